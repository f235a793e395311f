import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { kolmogorovSmirnov, rankSum } from '../../../app/math/two-sample.ts';

const below = (sample, x) => sample.filter((each) => each <= x).length / sample.length;
const distance = (a, b) => Math.max(...[...a, ...b].map((x) => Math.abs(below(a, x) - below(b, x))));

/** Every way to deal the pooled values into samples of the same sizes. */
function deals(pooled, size) {
  const masks = Array.from({ length: 2 ** pooled.length }, (_, mask) => mask);
  return masks
    .map((mask) => [1, 0].map((bit) => pooled.filter((_, i) => ((mask >> i) & 1) === bit)))
    .filter(([first]) => first.length === size);
}

describe('two-sample tests', () => {
  it('gives the Kolmogorov-Smirnov p-value that counting every deal does', async () => {
    await fc.assert(
      fc.property(
        fc.uniqueArray(fc.integer({ min: 0, max: 99 }), { minLength: 5, maxLength: 10 }),
        fc.integer({ min: 1, max: 4 }),
        (pooled, size) => {
          const [first, second] = [pooled.slice(0, size), pooled.slice(size)];
          const { statistic, pValue } = kolmogorovSmirnov(first, second);
          const all = deals(pooled, size);
          expect(statistic).toBeCloseTo(distance(first, second), 12);
          expect(pValue).toBeCloseTo(
            all.filter(([a, b]) => distance(a, b) >= statistic - 1e-12).length / all.length,
            12,
          );
        },
      ),
      { seed: 3, numRuns: 40 },
    );
  });

  it('scores the rank sum by its mean and variance over every deal, with ties', () => {
    const [first, second] = [
      [1, 2, 2, 7],
      [2, 3, 7, 8, 9],
    ];
    const wins = (a, b) =>
      a.reduce((total, x) => total + b.reduce((own, y) => own + (x > y ? 1 : x === y ? 0.5 : 0), 0), 0);
    const all = deals([...first, ...second], 4).map(([a, b]) => wins(a, b));
    const variance = all.reduce((total, each) => total + (each - 10) ** 2, 0) / all.length;
    expect(rankSum(first, second).statistic).toBeCloseTo(
      (wins(first, second) - 10) / Math.sqrt(variance),
      12,
    );
    // Ranks 1 to 3 of 6: z = −4.5 / √5.25.
    expect(rankSum([1, 2, 3], [4, 5, 6]).pValue).toBeCloseTo(0.049535, 6);
  });

  it('finds no difference between samples that are all one value', () => {
    expect(rankSum([0, 0], [0, 0])).toEqual({ statistic: 0, pValue: 1 });
    expect(kolmogorovSmirnov([0, 0], [0, 0])).toEqual({ statistic: 0, pValue: 1 });
  });
});
