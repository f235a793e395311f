import { expect, it } from 'vitest';
import { fitPeaks } from '../../../../app/models/leverage-cycle/peaks.ts';

/** From t = 350 to 1,000, with its peak of `height` at t = 500. */
const burst = (height, rise, decay) =>
  Array.from({ length: 651 }, (_, i) => height * ((350 + i) / 500) ** (i < 150 ? rise : decay));

it('recovers the exponents of each large peak, and passes over a small one', () => {
  const peaks = fitPeaks(
    Float64Array.from([...burst(1, 9, -5), ...burst(0.15, 3, -1), ...burst(0.8, 16, -2)]),
  );
  expect(peaks.map(({ step }) => step)).toEqual([150, 1452]);
  expect(peaks.flatMap(({ rise, decay }) => [rise.exponent, decay.exponent])).toEqual(
    [9, -5, 16, -2].map((k) => expect.closeTo(k, 9)),
  );
});

it('finds no peak in a constant, and fits no side that is too short', () => {
  expect(fitPeaks(new Float64Array(50).fill(0.02))).toEqual([]);
  expect(fitPeaks(Float64Array.of(1, 2, 9, 2, 1))).toEqual([
    { step: 2, height: 9, rise: undefined, decay: undefined },
  ]);
});
