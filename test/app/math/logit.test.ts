import { expect, it } from 'vitest';
import { fitLogit } from '../../../app/math/logit.ts';

const group = (value, events, size) =>
  Array.from({ length: size }, (_, at) => ({ values: [value], event: at < events }));
const TABLE = [...group(0, 10, 100), ...group(1, 30, 50)];

it('gives the log odds ratio of a two-by-two table', () => {
  const [intercept, slope] = fitLogit(TABLE, [{ sign: 1, spread: 1e6 }]);
  expect(intercept).toBeCloseTo(Math.log(10 / 90), 5);
  expect(slope).toBeCloseTo(Math.log(30 / 20 / (10 / 90)), 5);
});

it('holds at zero a slope of the wrong sign', () => {
  expect(fitLogit(TABLE, [{ sign: -1, spread: 1e3 }])).toEqual([expect.closeTo(Math.log(40 / 110), 5), 0]);
});

it('stays finite where the events are separated from the rest', () => {
  const [, slope] = fitLogit([...group(0, 0, 50), ...group(1, 5, 5)], [{ sign: 1, spread: 5 }]);
  expect(slope).toBeGreaterThan(4);
  expect(slope).toBeLessThan(15);
});
