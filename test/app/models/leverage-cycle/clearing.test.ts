import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OrderBook } from '../../../../app/models/leverage-cycle/clearing.ts';
import { firstZero } from '../../../../app/models/leverage-cycle/cubic.ts';
import { firstCrossing, fundAt, trialOf } from './plain.ts';

const between = (min, max) =>
  fc.integer({ min: 0, max: 10_000 }).map((n) => min + ((max - min) * n) / 10_000);

describe('the first zero of a cubic', () => {
  it('is the least of its roots in the interval, even where the ends have one sign', async () => {
    const roots = fc.uniqueArray(fc.integer({ min: -30, max: 60 }), { minLength: 3, maxLength: 3 });
    await fc.assert(
      fc.property(roots, (tenths) => {
        const [a, b, c] = tenths.map((tenth) => (tenth + 0.5) / 10);
        const sign = Math.sign(-a * b * c);
        const zero = firstZero(
          -sign * a * b * c,
          sign * (a * b + b * c + a * c),
          -sign * (a + b + c),
          sign,
          0,
          3,
        );
        const inside = [a, b, c].filter((root) => root > 0 && root < 3);
        if (inside.length) expect(zero).toBeCloseTo(Math.min(...inside), 10);
        else expect(zero).toBeNaN();
      }),
      { numRuns: 1000, seed: 7 },
    );
  });

  it('copes with a parabola and a line', () => {
    expect(firstZero(2, -3, 1, 0, 0, 5)).toBeCloseTo(1, 12);
    expect(firstZero(2, -4, 0, 0, 0, 5)).toBeCloseTo(0.5, 12);
    expect(firstZero(2, 1, -1, 0, 0, 5)).toBeCloseTo(2, 12);
  });
});

describe('the clearing price', () => {
  it('is the first that a fine walk meets, in markets that often have several', async () => {
    const fund = fc.record({
      wealth: between(1e6, 2e8),
      performance: between(-0.3, 0.3),
      cost: between(0, 2e6),
    });
    const market = fc.record({
      funds: fc.array(fund, { minLength: 3, maxLength: 3 }),
      last: between(0.7, 1.3),
      limit: between(1, 20),
      shock: between(-0.1, 0.1),
      flowSensitivity: between(0, 5),
    });
    let several = 0;
    await fc.assert(
      fc.property(market, ({ funds: drawn, last, limit, shock, flowSensitivity: b }) => {
        const { parameters } = trialOf('unregulated', 20, { aggression: [10, 30, 50], flowSensitivity: b });
        const book = new OrderBook(parameters);
        const funds = drawn.map((each, index) => {
          const aggression = parameters.aggression[index];
          const shares = (Math.max(1 - limit, Math.min(limit, aggression * (1 - last))) * each.wealth) / last;
          book.equity[index] = each.wealth - each.cost;
          book.shares[index] = shares;
          book.flowFactor[index] = 1 + b * (0.9 * each.performance - 0.003);
          book.flowSlope[index] = (b * 0.1 * shares) / each.wealth;
          return { ...each, aggression, shares };
        });
        const held = funds.reduce((total, { shares }) => total + shares, 0);
        const noise = Math.max(1e8, 1e9 - held) * last * Math.exp(shock);
        const excess = (price) =>
          funds.reduce(
            (total, each) => total + fundAt(parameters, each, last, price, limit).shares,
            noise / price - 1e9,
          );
        fc.pre(excess(last) !== 0);

        const price = book.clearingPrice(last, noise, 1 - limit, limit);
        expect(price).toBeCloseTo(firstCrossing(excess, last, 1e-4), 9);
        const signs = Array.from({ length: 300 }, (_, index) => Math.sign(excess(0.05 + index / 100)));
        if (signs.filter((sign, index) => index > 0 && sign !== signs[index - 1]).length > 1) several++;
      }),
      { numRuns: 300, seed: 7 },
    );
    expect(several).toBeGreaterThan(30);
  });
});
