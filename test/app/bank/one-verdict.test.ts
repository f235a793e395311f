import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { LEVERAGE_STATUS } from '../../../app/models/leverage/status.ts';
import { isoDate, monthEnd } from '../../../app/series/dates.ts';
import { Workspace } from '../../../app/service/workspace.ts';
import { insertBatch } from '../../../db/batches.ts';
import { memoryDatabase } from '../../../db/connection.ts';
import { analyse, batchOf, dated, engineOn } from '../../support/engine.ts';
import { AS_OF, normals, returnsOf } from '../analyses/leverage/banks.ts';

const engine = engineOn(undefined, 1);
function load(batch) {
  const db = memoryDatabase();
  insertBatch(db, batchOf(batch));
  engine.use(new Workspace(db, 'synthetic'));
}

const DATES = [3, 6, 9, 12].map((month) => isoDate(monthEnd(2020, month)));
const sometimes = (min, max) => fc.option(fc.integer({ min, max }), { freq: 4, nil: undefined });
const FILING = fc.record({
  total_assets: sometimes(900, 1100),
  book_equity: sometimes(-10, 90),
  cet1_capital: sometimes(10, 60),
  tier1_capital: sometimes(20, 70),
  total_capital: sometimes(35, 90),
  rwa: sometimes(450, 650),
  average_assets: sometimes(900, 1100),
  leverage_exposure: sometimes(1000, 1400),
});
const BANK = fc.record({ us: fc.boolean(), filings: fc.array(FILING, { minLength: 4, maxLength: 4 }) });

/** A plain twin: the last filing known by then that has both items. */
function plainRatio(filings, known, capital, base) {
  const last = filings.findLast(
    (filing, at) => DATES[at] <= known && filing[capital] !== undefined && filing[base] !== undefined,
  );
  return last ? last[capital] / last[base] : null;
}

it('gives a bank with ragged filings the same ratios and the same verdict in every analysis', async () => {
  let breaches = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(BANK, { minLength: 6, maxLength: 6 }),
      fc.constantFrom(0, 45, 100),
      async (banks, lag) => {
        // One whole filer keeps every analysis from refusing the workspace.
        const whole = Object.entries({ total_assets: 1000, book_equity: 90 }).map(([measure, value]) =>
          dated('WHOLE', measure, Object.fromEntries(DATES.map((date) => [date, value]))),
        );
        const series = banks.flatMap(({ filings }, index) =>
          Object.keys(filings[0]).map((measure) =>
            dated(
              `B${index}`,
              measure,
              Object.fromEntries(
                filings.flatMap((filing, at) =>
                  filing[measure] === undefined ? [] : [[DATES[at], filing[measure]]],
                ),
              ),
            ),
          ),
        );
        load({
          entities: banks.map(({ us }, index) => ({ key: `B${index}`, filer: us ? 'bank' : undefined })),
          series: [...whole, ...series],
        });
        const run = (name, options) => analyse(engine, name, { lag, ...options }, AS_OF);
        const [list, leverage, stress, overview] = await Promise.all([
          run('institutions'),
          run('leverage'),
          run('stress', { asset_loss: 0 }),
          run('overview'),
        ]);
        const known = isoDate(monthEnd(2020, 12) - lag);
        for (const [index, { filings }] of banks.entries()) {
          const [own, limit, stressed, watched] = [list, leverage, stress, overview].map(({ rows }) =>
            rows.find(({ firm }) => firm === `B${index}`),
          );
          if (!stressed) {
            expect(limit).toBeUndefined();
            continue;
          }
          expect(own.cet1_ratio).toBe(plainRatio(filings, known, 'cet1_capital', 'rwa'));
          expect(own.exposure_leverage).toBe(
            plainRatio(filings, known, 'tier1_capital', 'leverage_exposure'),
          );
          for (const key of [
            'cet1_ratio',
            'tier1_ratio',
            'total_capital_ratio',
            'tier1_leverage',
            'exposure_leverage',
            'book_leverage',
            'category',
          ]) {
            const others = [
              stressed[`${key}_before`],
              stressed[`${key}_after`],
              ...[limit, watched].filter(Boolean).map((row) => row[key]),
            ];
            expect(others, key).toEqual(others.map(() => own[key]));
          }
          const isBreach = ['Breach', 'Insolvent'].includes(stressed.status);
          if (limit) expect(limit.status !== 'Within fixed limits').toBe(isBreach);
          if (limit) expect(limit.capital_for_fixed_limits).toBeCloseTo(stressed.capital_needed, 9);
          if (/Below a minimum|ndercapitalised/.test(own.category)) {
            expect([isBreach, !!watched]).toEqual([true, true]);
            breaches++;
          }
          if (index > 0) continue;
          const page = await run('institution', { firm: 'B0' });
          expect(page.rows.find(({ key }) => key === 'cet1_ratio')?.value ?? null).toBe(own.cet1_ratio);
        }
      },
    ),
    { seed: 2008, numRuns: 25 },
  );
  expect(breaches).toBeGreaterThan(20);
});

it('never improves a bank’s default leverage verdict when its share price falls', async () => {
  const worstFirst = Object.values(LEVERAGE_STATUS);
  const moved = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 60 }),
      fc.oneof(fc.integer({ min: 1, max: 90 }), fc.constantFrom(99, 99.8)),
      fc.integer({ min: 1, max: 10 }),
      async (noise, fall, days) => {
        // The same year of trading, and then the same last days with no change or with a fall.
        const firm = (key, daily) => {
          const returns = normals(200, noise / 1000).fill(daily, 200 - days);
          return [
            dated(key, 'total_assets', { '2020-09-30': 1000 }),
            dated(key, 'book_equity', { '2020-09-30': 50 }),
            {
              ...returnsOf(
                key,
                returns.map((_, at) => 80 * (1 + daily) ** Math.max(0, at - 199 + days)),
              ),
              measure: 'market_cap',
            },
            returnsOf(key, returns),
          ];
        };
        load({ series: [...firm('FLAT', 0), ...firm('FALLS', (1 - fall / 100) ** (1 / days) - 1)] });
        const { rows } = await analyse(engine, 'leverage', {}, AS_OF);
        const [flat, falls] = ['FLAT', 'FALLS'].map((key) => rows.find(({ firm }) => firm === key).status);
        expect(worstFirst.indexOf(falls)).toBeLessThanOrEqual(worstFirst.indexOf(flat));
        moved.add(flat === falls);
      },
    ),
    { seed: 915, numRuns: 40 },
  );
  expect(moved.size).toBe(2);
});
