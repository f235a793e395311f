import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { banksOn } from '../../../app/bank/banks.ts';
import { marketRatiosOn } from '../../../app/bank/market-position.ts';
import { failed } from '../../../app/outcome.ts';
import { seriesFrom } from '../../../app/series/series.ts';
import { dataOf } from '../../support/engine.ts';

/** Days far enough apart for a filing to grow too old, and values that may be unusable. */
const points = (most) =>
  fc.uniqueArray(
    fc.tuple(
      fc.nat(30).map((step) => 40 * step),
      fc.integer({ min: -1, max: 9 }),
    ),
    {
      selector: ([day]) => day,
      maxLength: most,
      size: 'max',
    },
  );

it('gives a run of days the market ratios that each day has on its own', async () => {
  const days = Int32Array.from({ length: 62 }, (_, at) => 20 * at);
  const items = {
    market_cap: points(30),
    total_liabilities: points(4),
    total_assets: points(4),
    book_equity: points(20),
    separate_accounts: points(2),
  };
  let ratios = 0;
  await fc.assert(
    fc.property(fc.record(items), fc.constantFrom(0, 45), (values, lag) => {
      const series = Object.entries(values).map(([measure, own]) => ({
        entity: 'A',
        measure,
        ...seriesFrom(own),
      }));
      const [bank] = banksOn(dataOf({ entities: [{ key: 'A' }], series }), { lag });
      const plain = Array.from(days, (day) => bank.on(day).market).map((market) =>
        failed(market) ? NaN : market.capital / market.base,
      );
      ratios += plain.filter(Number.isFinite).length;
      expect([...marketRatiosOn(bank, days)]).toEqual(plain);
    }),
  );
  expect(ratios).toBeGreaterThan(500);
});
