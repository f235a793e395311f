import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { capitalNeeded, ratioOf } from '../../../../app/bank/ratios.ts';
import { afterLoss, bearableLoss, MINIMUMS } from '../../../../app/models/stress/capital.ts';
import { fireSale } from '../../../../app/models/stress/fire-sale.ts';

describe('a threshold', () => {
  it('is reached exactly by the bearable loss, and regained exactly by the capital needed', async () => {
    const share = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.property(
        fc.constantFrom(...MINIMUMS),
        share(0.1, 0.3),
        share(0.01, 0.09),
        share(0, 0.1),
        (threshold, ratio, floor, growth) => {
          const cushion = { capital: 1000 * ratio, base: 1000 };
          const after = (loss) => afterLoss(threshold, cushion, loss, growth);
          const bearable = bearableLoss(threshold, cushion, floor, growth);
          expect(ratioOf(after(bearable))).toBeCloseTo(floor, 12);
          expect(capitalNeeded(after(bearable), floor)).toBe(0);
          const short = after(bearable + 20);
          expect((short.capital + capitalNeeded(short, floor)) / short.base).toBeCloseTo(floor, 12);
        },
      ),
      { seed: 9 },
    );
  });
});

describe('fire sales', () => {
  const bank = { assets: 1000, equity: 100, directLoss: 10 };

  it('begin as worked out on paper, and settle at the first leverage', () => {
    const { ending, rounds, sold, losses } = fireSale([bank], 1, 0.005);
    // Equity of 90 carries 900 of the 990 left. Selling 90 lowers the price by 0.05 × 90 / 990.
    expect(rounds[0]).toEqual({
      sales: 90,
      price: expect.closeTo(1 - 4.5 / 990, 14),
      loss: expect.closeTo(4.5, 12),
    });
    expect(ending).toBe('settles');
    // Each round is under 45% of the last, so the geometric sum is a ceiling.
    expect(losses[0]).toBeLessThan(4.5 / 0.55);
    const proceeds = rounds.reduce(
      (total, { sales, price }, i) => total + (sales * price) / (rounds[i - 1]?.price ?? 1),
      0,
    );
    expect((990 - losses[0] - proceeds) / (90 - losses[0])).toBeCloseTo(10, 7);
    expect(sold[0]).toBeGreaterThan(proceeds);
  });

  it('hurt a bank that had no direct loss, and do nothing without a loss or an impact', () => {
    expect(fireSale([bank, { ...bank, directLoss: 0 }], 1, 0.005).losses[1]).toBeGreaterThan(0);
    expect(fireSale([{ ...bank, directLoss: 0 }], 1, 0.005)).toMatchObject({
      ending: 'settles',
      rounds: [],
      losses: [0],
    });
    expect(fireSale([bank], 1, 0)).toMatchObject({ ending: 'settles', sold: [90], losses: [0] });
  });

  it('diverge when each sale forces a larger one, and stop when nothing is left', () => {
    expect(fireSale([bank], 1, 0.02).ending).toBe('diverges');
    expect(fireSale([bank], 0.05, 0.001)).toMatchObject({ ending: 'sold out', sold: [49.5] });
  });
});
