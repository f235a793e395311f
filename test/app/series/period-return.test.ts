import { expect, it } from 'vitest';
import { parseIsoDate } from '../../../app/series/dates.ts';
import { periodReturn } from '../../../app/series/period-return.ts';
import { dated } from '../../support/engine.ts';

const between = (measure, values, start, end) =>
  periodReturn(dated('A', measure, values), parseIsoDate(start), parseIsoDate(end));

it('runs from close to close, and only where prices reach both ends', () => {
  const prices = { '2020-01-02': 10, '2020-01-03': 8, '2020-01-06': 5, '2020-01-07': 6 };
  expect(between('price', prices, '2020-01-04', '2020-01-07')).toBe(-0.25);
  expect(between('price', prices, '2020-01-01', '2020-01-07')).toBeUndefined();
  expect(between('price', prices, '2020-01-02', '2020-03-01')).toBeUndefined();
  expect(between('price', prices, '2020-01-04', '2020-01-05')).toBeUndefined();
});

it('compounds returns, and takes no missing month for a flat one', () => {
  const returns = { '2020-01-31': 0.5, '2020-02-29': -0.5, '2020-03-31': 0.2, '2020-05-31': 0.1 };
  expect(between('return', returns, '2019-12-31', '2020-02-29')).toBe(-0.25);
  expect(between('return', returns, '2020-01-31', '2020-05-31')).toBeUndefined();
});
