import * as fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { isBreach } from '../../../../app/bank/rulebook.ts';
import { sum } from '../../../../app/math/statistics.ts';
import {
  project,
  PROJECTION_OPTIONS,
  quartersOf,
  verdictIn,
} from '../../../../app/models/projection/index.ts';
import { readOptions } from '../../../../app/results/options.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { parseIsoDate } from '../../../../app/series/dates.ts';
import {
  FILING,
  filings,
  HISTORY,
  projecting,
  scenarioFile,
  SLUMP,
} from '../../analyses/projection/banks.ts';

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + (step * (max - min)) / 1000);
const BANK = fc
  .record({
    cet1_capital: between(50, 140),
    loans_business: between(0, 800),
    loans_cards: between(0, 300),
    loans_first_lien: between(0, 800),
    loans_construction: between(0, 300),
    loan_allowance: fc.option(between(0, 60), { nil: undefined }),
    noninterest_expense: between(20, 90),
    net_charge_offs: between(-1, 30),
    dividends: between(0, 20),
  })
  .map((own) => ({
    ...FILING,
    ...own,
    tier1_capital: own.cet1_capital + 15,
    total_capital: own.cet1_capital + 35,
  }));
const OPTIONS = fc.record({
  payouts: fc.constantFrom('restricted', 'unchanged', 'none'),
  severity: between(0, 3),
  tax_rate: between(0, 0.5),
  operational_loss: between(0, 0.01),
  asset_growth: fc.constantFrom(0, -0.05, 0.1),
  rwa_growth: fc.constantFrom(0, 0.08),
  quarters: fc.integer({ min: 1, max: 13 }),
});
const RUNS = { seed: 14, numRuns: 40 };

describe('for any bank and options', () => {
  let data;
  const paths = (options) =>
    project(readOptions(PROJECTION_OPTIONS, options), data)
      .banks.map((path) => ({ ...path, quarters: quartersOf(path) }))
      .sort((a, b) => (a.entity.key < b.entity.key ? -1 : 1));

  /** The quarters, by bank, in which the worse scenario leaves more of something. */
  const gains = (worse, better, valuesOf = ({ changes }) => changes) =>
    worse.flatMap((path, bank) =>
      valuesOf(path).flatMap((value, at) =>
        value > valuesOf(better[bank])[at] + 1e-9 ? [`${path.entity.key} ${at}`] : [],
      ),
    );
  const faulty = (options, isFault) =>
    paths(options)
      .filter(isFault)
      .map(({ entity }) => entity.key);

  beforeAll(async () => {
    const banks = (await fc.sample(BANK, { seed: 14, numRuns: 60 })).map((bank, at) => [`B${at}`, bank]);
    const files = { 'slump.csv': scenarioFile('Slump', SLUMP), 'history.csv': HISTORY };
    const { engine } = await projecting(filings(Object.fromEntries(banks)), files);
    data = new Dataset(engine.workspace.view().catalog, parseIsoDate('2025-12-31'));
  });

  it('capital and the allowance roll forward exactly', async () => {
    const slips = ({ quarters, position, changes }) =>
      quarters.some((own, at) => {
        const held = at ? quarters[at - 1].allowance : (position.allowance ?? 0);
        const coming = sum(quarters.slice(at + 1, at + 5).map(({ loanLosses }) => loanLosses));
        return (
          changes[at + 1] !== changes[at] + (own.netIncome - own.dividends) ||
          own.netIncome !== own.revenue - own.provisions - own.otherLosses - own.tax ||
          Math.abs(held + own.provisions - own.loanLosses - own.allowance) > 1e-9 ||
          (position.allowance !== undefined && own.allowance < coming - 1e-9)
        );
      });
    await fc.assert(
      fc.property(OPTIONS, (options) => {
        expect(faulty(options, slips)).toEqual([]);
      }),
      RUNS,
    );
  });

  it('the rulebook agrees on the capital needed and on the dividends allowed', async () => {
    const disagrees = (path) => {
      const verdicts = path.changes.map((_, quarter) => verdictIn(path, quarter));
      const needed = Math.max(...verdicts.map(({ capitalNeeded }) => capitalNeeded));
      const paysTooMuch = path.quarters.some(({ dividends, netIncome }, at) => {
        const { retained, level } = verdicts[at + 1];
        return (
          dividends > 0 &&
          (isBreach(level) || (retained > 0 && dividends > (1 - retained) * netIncome + 1e-9))
        );
      });
      return (
        Math.abs(needed - path.capitalNeeded) > 1e-8 ||
        isBreach(path.verdict.level) !== needed > 0 ||
        paysTooMuch
      );
    };
    await fc.assert(
      fc.property(OPTIONS, (options) => {
        expect(faulty({ ...options, payouts: 'restricted' }, disagrees)).toEqual([]);
      }),
      RUNS,
    );
  });

  it('a larger multiple of the scenario never gives more capital', async () => {
    await fc.assert(
      fc.property(OPTIONS, between(0.001, 1), (options, more) => {
        expect(gains(paths({ ...options, severity: options.severity + more }), paths(options))).toEqual([]);
      }),
      RUNS,
    );
  });

  it('nor do higher unemployment, lower prices and wider spreads', async () => {
    await fc.assert(
      fc.property(
        OPTIONS,
        fc.array(between(0, 1), { minLength: 4, maxLength: 4 }),
        (options, [jobs, houses, offices, spread]) => {
          const edits = {};
          for (let quarter = 1; quarter <= 13; quarter++) {
            edits[`unemployment.${quarter}`] = SLUMP['Unemployment rate'](quarter) + (jobs * quarter) / 3;
            edits[`house prices.${quarter}`] = (200 - 5 * quarter) * (1 - houses / 30) ** quarter;
            edits[`CRE prices.${quarter}`] = (300 - 10 * quarter) * (1 - offices / 30) ** quarter;
            edits[`BBB yield.${quarter}`] = SLUMP['BBB corporate yield'](quarter) + spread;
          }
          expect(gains(paths({ ...options, edits }), paths(options))).toEqual([]);
        },
      ),
      RUNS,
    );
  });

  // A bank that had to skip a dividend keeps that money when its allowance is released, so the dividends are added back.
  it('nor does a higher loss rate, but for the dividends that it stops', async () => {
    const beforeDividends = ({ changes, quarters }) =>
      changes.map((change, at) => change + sum(quarters.slice(0, at).map(({ dividends }) => dividends)));
    await fc.assert(
      fc.property(OPTIONS, between(0, 0.1), between(0.0001, 0.05), (options, rate, more) => {
        const [better, worse] = [rate, rate + more].map((cards) =>
          paths({ ...options, loss_rates: { all: 0.02, cards } }),
        );
        expect(gains(worse, better, options.payouts === 'restricted' ? beforeDividends : undefined)).toEqual(
          [],
        );
        expect(gains(worse, better, ({ capitalNeeded }) => [-capitalNeeded])).toEqual([]);
      }),
      RUNS,
    );
  });

  it('the reverse stress gives the first multiple that breaks a bank', () => {
    const found = [...project(readOptions(PROJECTION_OPTIONS, {}), data).multiples].filter(
      ([, multiple]) => multiple,
    );
    expect(found.length).toBeGreaterThan(20);
    for (const [{ entity }, multiple] of found) {
      const [before, at] = [multiple - 0.01, multiple].map(
        (severity) => paths({ severity, firms: [entity.key] })[0].capitalNeeded,
      );
      expect([before, at > 0]).toEqual([0, true]);
    }
  });
});
