import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RandomStream } from '../../../../app/math/random.ts';
import { correlation } from '../../../../app/math/statistics.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { hasShared, sharedCsv } from '../../../support/shared.ts';

const engine = engineOn();
const calculate = (options = {}) => analyse(engine, 'leverage-calculator', options);
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('the leverage calculator', () => {
  it.skipIf(!hasShared)('gives the reference grid, whole and a row at a time', async () => {
    const expected = sharedCsv('reference/leverage-limits.csv');
    const grid = (await calculate()).table('grid');
    expect(grid).toHaveLength(expected.length);
    for (const [index, { max_leverage, ...given }] of expected.entries()) {
      expect(grid[index]).toMatchObject(given);
      expectNear(grid[index].max_leverage, max_leverage, 1e-6);
      if (index % 13 === 0) expectNear((await calculate(given)).rows[0].max_leverage, max_leverage, 1e-6);
    }
  });

  // Lo and Brennan (2012), Table 6: the limit for a loss of 2, 5, 10 and 20 standard deviations.
  it.each([
    ['normal', 0.05, 0, [1.2, 3.0, 6.1, 12.2]],
    ['normal', 0.05, 10, [2.0, 4.9, 9.9, 19.7]],
    ['normal', 0.05, 20, [5.2, 13.0, 26.0, 52.0]],
    ['normal', 0.01, 0, [0.9, 2.1, 4.3, 8.6]],
    ['normal', 0.01, 2, [0.9, 2.3, 4.5, 9.1]],
    ['normal', 0.01, 20, [1.9, 4.7, 9.4, 18.8]],
    ['t2', 0.05, 0.5, [0.7, 1.7, 3.5, 6.9]],
    ['t2', 0.05, 20, [1.2, 3.0, 6.0, 12.0]],
    ['t2', 0.01, 5, [0.3, 0.8, 1.5, 3.0]],
    ['t2', 0.01, 20, [0.4, 0.9, 1.8, 3.5]],
  ])(
    'prints Table 6 for %s at %f with a Sharpe ratio of %f',
    async (distribution, probability, ratio, printed) => {
      const { table } = await calculate({
        distribution,
        loss_probability: probability,
        sharpe_ratio: ratio,
        kappa: 20,
      });
      const line = table('sharpe_grid').filter(
        (row) =>
          row.distribution === distribution &&
          row.loss_probability === probability &&
          row.sharpe_ratio === ratio,
      );
      expect(line.map((row) => Number(row.max_leverage.toFixed(1)))).toEqual(printed);
      expect(table('sharpe')[0].max_leverage).toBe(line[3].max_leverage);
    },
  );

  it('recovers each quantity from the other four', async () => {
    const cases = fc.record({
      annual_volatility: between(0.1, 1),
      annual_mean: between(0.01, 0.05),
      loss_threshold: between(0.01, 1),
      loss_probability: between(1e-5, 0.1),
      horizon: fc.integer({ min: 1, max: 252 }),
      distribution: fc.constantFrom('normal', 't2', 't'),
      degrees_of_freedom: between(1.5, 60),
    });
    const property = fc.asyncProperty(cases, async (given) => {
      const leverage = (await calculate(given)).rows[0].max_leverage;
      fc.pre(leverage >= 0.001);
      for (const solve of ['annual_volatility', 'annual_mean', 'loss_threshold', 'loss_probability']) {
        const [row] = (await calculate({ ...given, solve, leverage, [solve]: undefined })).rows;
        expectNear(row[solve], given[solve], 1e-6, solve);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each([
    [{ annual_volatility: 0.01, annual_mean: 0.5 }, 'No limit', 'expected return outweighs'],
    [{ annual_volatility: 0 }, 'No limit', 'zero volatility'],
    [{ annual_volatility: 0.25, distribution: 't2' }, 'Hold cash', 'holding 8.8% of capital in cash'],
    [
      { solve: 'annual_volatility', annual_mean: -1, leverage: 100 },
      'No solution',
      'No volatility is low enough',
    ],
    [{ solve: 'loss_threshold', annual_volatility: 0 }, 'No solution', 'no loss threshold'],
  ])('says what %o means', async (options, reading, sentence) => {
    const { rows, findings } = await calculate(options);
    expect(rows[0].reading).toBe(reading);
    expect(findings[0].text).toContain(sentence);
  });

  it('takes the square root that equation 10 omits', async () => {
    const weights = [0.5, 0.3, 0.2];
    const variance = weights
      .flatMap((a, i) => weights.map((b, j) => a * b * (i === j ? 1 : 0.4) * 0.15 ** 2))
      .reduce((a, b) => a + b);
    const [row] = (await calculate({ herfindahl: 0.38, correlation: 0.4 })).table('concentration');
    const [whole] = (await calculate({ annual_volatility: Math.sqrt(variance) })).rows;
    expectNear(row.max_leverage, whole.max_leverage, 1e-12);
    await expect(calculate({ holdings: 5, correlation: -0.3 })).rejects.toThrow('from -0.25 to 1');
  });

  it("gives the paper's phase-locking correlation of 0.0099", async () => {
    const [calm, locked, unconditional] = (await calculate()).table('phase_locking');
    expect(calm.correlation).toBe(0);
    expectNear(locked.correlation, 1 / 1.1, 1e-12);
    expectNear(unconditional.correlation, 0.001 / 0.101, 1e-12);
  });

  it('agrees with a simulation of phase-locking', async () => {
    const options = { holdings: 2, beta: 0.5, lock_probability: 0.03, lock_variance_ratio: 25 };
    const [, , unconditional, mixture] = (await calculate(options)).table('phase_locking');
    const random = new RandomStream(1);
    const shock = (scale) => (scale * 0.15 * random.normal()) / Math.sqrt(252);
    const common = Float64Array.from(
      { length: 400_000 },
      () => shock(0.5) + (random.uniform() < 0.03 ? shock(5) : 0),
    );
    const [a, b] = [0, 1].map(() => common.map((shared) => shared + shock(1)));
    expect(correlation(a, b)).toBeCloseTo(unconditional.correlation, 1.7);
    const breaches = a.filter((r, t) => (mixture.max_leverage * (r + b[t])) / 2 < -0.1).length;
    expectNear(breaches / a.length, 0.01, 0.05);
  });
});
