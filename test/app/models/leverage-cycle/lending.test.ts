import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logPutPrice, putPrice } from '../../../../app/models/leverage-cycle/black-scholes.ts';
import { Lending } from '../../../../app/models/leverage-cycle/lending.ts';
import { blackScholes, plainLimit, trialOf } from './plain.ts';

const lendingOf = ({ rule, parameters }) => new Lending(rule, parameters);
const logUniform = (min, max) =>
  fc.integer({ min: 0, max: 10_000 }).map((n) => min * (max / min) ** (n / 10_000));

describe('the price of a put', () => {
  it('is 7.9656% at the money, at a volatility of 20%', () => {
    expect(putPrice(0, 0.2)).toBeCloseTo(0.079656, 6);
  });

  it('agrees with the textbook formula, far into the tail', async () => {
    await fc.assert(
      fc.property(logUniform(0.01, 30), logUniform(0.01, 3), (deviations, volatility) => {
        const depth = deviations * volatility;
        const expected = blackScholes('put', 1, Math.exp(-depth), volatility);
        expect(Math.abs(putPrice(depth, volatility) - expected)).toBeLessThan(1e-9 * expected + 1e-18);
        expect(logPutPrice(depth, volatility)).toBeCloseTo(Math.log(expected), 7);
      }),
      { numRuns: 500, seed: 7 },
    );
  });
});

describe('the limit on leverage', () => {
  it('halves under Basel II when volatility is twice the benchmark, and stops at 1', () => {
    const basel = lendingOf(trialOf('basel', 15));
    expect([0, 0.01175, 0.0235, 0.5].map((volatility) => basel.limit(volatility))).toEqual([15, 15, 7.5, 1]);
  });

  it('is, under the perfect hedge, what bisection on the price of the put gives', async () => {
    await fc.assert(
      fc.property(logUniform(1.3, 100), logUniform(0.001, 0.5), (cap, volatility) => {
        const trial = trialOf('hedge', cap);
        expect(lendingOf(trial).limit(volatility) / plainLimit(trial, volatility)).toBeCloseTo(1, 9);
      }),
      { numRuns: 500, seed: 7 },
    );
  });

  it('falls with volatility and stays from 1 to the cap, at the ends of every range', async () => {
    const settings = [
      logUniform(1.0001, 100),
      logUniform(0.1, 20),
      logUniform(0.0001, 0.25),
      logUniform(1e-5, 5),
    ];
    await fc.assert(
      fc.property(fc.tuple(...settings), ([cap, optionVolatilityFactor, benchmarkVolatility, volatility]) => {
        const hedge = lendingOf(trialOf('hedge', cap, { optionVolatilityFactor, benchmarkVolatility }));
        expect(hedge.limit(volatility)).toBeLessThanOrEqual(cap);
        expect(hedge.limit(1.1 * volatility)).toBeLessThanOrEqual(hedge.limit(volatility) * (1 + 1e-9));
        expect(hedge.limit(1.1 * volatility)).toBeGreaterThanOrEqual(1);
      }),
      { numRuns: 2000, seed: 7 },
    );
  });

  it('is tighter under the perfect hedge than under Basel II, as in Figure 3', () => {
    const [hedge, basel] = ['hedge', 'basel'].map((policy) => lendingOf(trialOf(policy, 15)));
    for (const volatility of [0.015, 0.03, 0.06])
      expect(hedge.limit(volatility)).toBeLessThan(basel.limit(volatility));
  });
});
