import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findAnalysis } from '../../../../app/analyses/index.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { parseIsoDate } from '../../../../app/series/dates.ts';
import { outcomeDocument } from '../../../../app/series/outcomes.ts';
import { analyse } from '../../../support/engine.ts';
import { byFirm, filing, only, TROUBLED, usBanks } from './banks.ts';

const outcome = (firm, date, kind = 'failed') => outcomeDocument({ firm, kind, day: parseIsoDate(date) });
const large = (items) =>
  Object.fromEntries(Object.entries(items).map(([item, value]) => [item, 100 * value]));

describe('the tiers', async () => {
  const community = (tier1_capital) => ({ tier1_capital, community_bank_election: 1 });
  const engine = usBanks([
    [
      filing('SOUND'),
      filing('TROUBLED', TROUBLED),
      filing('GUARANTEED', { noncurrent_loans: 300, guaranteed_noncurrent_loans: 294 }),
      filing('GOODWILL', { pretax_income: -38, goodwill_impairment: 50 }),
      filing('BONDS', { htm_fair_value: 110 }),
      filing('BONDS RUNNABLE', { htm_fair_value: 110, uninsured_deposits: 400 }),
      filing('BONDS INSURED', { htm_fair_value: 110, uninsured_deposits: 60 }),
      filing('BONDS PATIENT', { htm_fair_value: 130, uninsured_deposits: 60 }),
      filing('BONDS INSOLVENT', { htm_fair_value: 95, uninsured_deposits: 60 }),
      filing('RUNNABLE', { htm_fair_value: 170, uninsured_deposits: 800 }),
      filing('GRACE', community(85)),
      filing('PAST GRACE', community(75)),
      filing('COMMUNITY BREACH', community(39)),
      filing('TRUST', { ...TROUBLED, loans: 0, noncurrent_loans: 0, tier1_capital: 51, pretax_income: -40 }),
      only('THIN', '2022-12-31', { total_assets: 1000, book_equity: 40 }),
      only('LARGE', '2022-12-31', large({ total_assets: 1000, book_equity: 40 })),
      only('NO CAPITAL', '2022-12-31', { total_assets: 1000 }),
    ].flat(),
  ]);
  const result = await analyse(engine, 'early-warning');
  const rows = byFirm(result.rows);

  it.each([
    ['SOUND', null],
    ['TROUBLED', 'critical'],
    ['BONDS', 'critical'],
    ['BONDS RUNNABLE', 'critical'],
    ['BONDS INSURED', 'watch'],
    ['BONDS PATIENT', null],
    ['BONDS INSOLVENT', 'watch'],
    ['RUNNABLE', 'watch'],
    ['GRACE', null],
    ['PAST GRACE', 'watch'],
    ['COMMUNITY BREACH', 'critical'],
    ['TRUST', null],
    ['THIN', 'critical'],
  ])('put %s in %s', (firm, tier) => {
    expect(rows[firm]).toMatchObject({ tier, assessed: true });
  });

  it('give each reason its figure', () => {
    expect(rows.BONDS.reasons).toBe(
      'Unrealised securities losses of 90% of Tier 1 leave a leverage ratio of 1.0%',
    );
    expect(rows.RUNNABLE.reasons).toBe('A run of 40% of its uninsured deposits would break it');
    expect(rows.TROUBLED.reasons).toMatch(
      /^Chance of failure \d+% \(net bad assets 11.4%.*Tier 1 leverage ratio 4.5%/,
    );
  });

  it('hold neither guaranteed loans nor a write-off of goodwill against a bank', () => {
    for (const firm of ['GUARANTEED', 'GOODWILL'])
      expect(rows[firm].failure_probability).toBeCloseTo(rows.SOUND.failure_probability, 12);
  });

  it('follow the published coefficients', () => {
    const ratios = {
      intercept: 1,
      tier1_leverage: 0.045,
      bad_assets: 0.114,
      earnings: -0.03,
      brokered: 0,
      construction: 0.03,
    };
    const terms = result.table('model').filter(({ model }) => model === 'full');
    const score = terms.reduce((total, { term, coefficient }) => total + coefficient * ratios[term], 0);
    expect(rows.TROUBLED.failure_probability).toBeCloseTo(1 / (1 + Math.exp(-score)), 12);
    expect(rows.THIN.model).toBe('equity');
  });

  it('say where the model is outside its sample', () => {
    expect(rows.TRUST.model_note).toMatch(/few loans/);
    expect(rows.LARGE.model_note).toMatch(/very large.*does not count/);
    expect(rows.SOUND.model_note).toBeNull();
  });

  it('say how many banks are listed for their bonds with no figure for uninsured deposits', () => {
    expect(result.findings.map(({ text }) => text).join()).toMatch(/not known for 1 bank listed/);
  });

  it('never call a bank sound that has too little data', async () => {
    for (const firm of ['LARGE', 'NO CAPITAL'])
      expect(rows[firm]).toMatchObject({
        rank: null,
        assessed: false,
        reasons: expect.stringMatching(/^Not assessed/),
      });
    const { exclusions, findings } = await analyse(engine, 'overview');
    expect(exclusions.map(({ entity }) => entity).sort()).toEqual(['LARGE', 'NO CAPITAL']);
    expect(findings.map(({ text }) => text).join()).toMatch(/2 institutions have too little data/);
  });

  it('are the same on the Overview and on a bank’s page', async () => {
    const pairs = (some) => some.filter(({ tier }) => tier).map(({ firm, tier }) => [firm, tier]);
    expect(pairs((await analyse(engine, 'overview')).rows)).toEqual(pairs(result.rows));
    const page = await analyse(engine, 'institution', { firm: 'BONDS' });
    expect(page.findings[0].text).toBe(`BONDS is critical. ${rows.BONDS.reasons}.`);
  });

  it('follow the thresholds, and refuse them in the wrong order', async () => {
    const changed = await analyse(engine, 'early-warning', { critical_marked: 0.005 });
    expect(byFirm(changed.rows).BONDS.tier).toBe('watch');
    await expect(analyse(engine, 'overview', { watch_probability: 0.2 })).rejects.toThrow(
      /critical_probability \(0.1\) must be above watch_probability/,
    );
  });

  it('are explained by the same figures', () => {
    const data = new Dataset(engine.workspace.view().catalog, parseIsoDate('2022-12-31'));
    const { steps, inputs } = findAnalysis('early-warning').explain(rows.BONDS, result.run.options, data);
    expect(steps.at(-2).working).toBe('(100.0 − 90.0) / 1,000.0 = 1.00%');
    expect(steps.at(-1).working).toMatch(/^2.50 for unrealised losses/);
    expect(inputs.map(({ label }) => label)).toContain('Noncurrent loans');
  });
});

it('gives no all-clear on a stale filing', async () => {
  const engine = usBanks([[...filing('LATE', {}, '2022-03-31'), ...filing('PROMPT')]]);
  const verdict = async (firm) => (await analyse(engine, 'institution', { firm })).findings[0];
  expect(await verdict('LATE')).toMatchObject({
    tone: 'neutral',
    text: expect.stringContaining('on its old filing of 31 March 2022'),
  });
  expect((await verdict('PROMPT')).tone).toBe('good');
});

it('shows who entered, moved and left, and lists apart those that have gone', async () => {
  const [watch, critical] = [{ htm_fair_value: 130 }, { htm_fair_value: 110 }];
  const paths = {
    IN: [{}, watch],
    UP: [watch, critical],
    DOWN: [critical, watch],
    OUT: [watch, {}],
    STAYS: [watch, watch],
    CALM: [{}, {}],
  };
  const quarter = (date, at) => Object.entries(paths).flatMap(([firm, path]) => filing(firm, path[at], date));
  const engine = usBanks(
    [[...quarter('2022-09-30', 0), ...filing('GONE', critical, '2022-09-30')], quarter('2022-12-31', 1)],
    [outcome('GONE', '2022-11-04')],
  );
  const { rows, table } = await analyse(engine, 'overview');
  const changes = (some) => Object.fromEntries(some.map(({ firm, change }) => [firm, change]));
  expect(changes(rows)).toEqual({ UP: 'worse', IN: 'entered', DOWN: 'better', STAYS: 'same' });
  expect(changes(table('moves'))).toEqual({ UP: 'worse', IN: 'entered', DOWN: 'better', OUT: 'cleared' });
  expect(table('departed')).toMatchObject([
    { firm: 'GONE', how: 'failed', date: '2022-11-04', previous_tier: 'critical' },
  ]);
  expect(table('trend')).toMatchObject([
    { date: '2022-09-30', assessed: 7, critical: 2 },
    { date: '2022-12-31', assessed: 6, critical: 1, tier1_leverage: 0.1 },
  ]);
});

it('changes no warning for anything dated after the as-of date', async () => {
  const dates = ['2019-12-31', '2021-12-31', '2022-06-30', '2022-09-30', '2022-12-31'];
  const state = fc.record({
    tier1_capital: fc.integer({ min: -10, max: 120 }),
    noncurrent_loans: fc.integer({ min: 0, max: 150 }),
    htm_fair_value: fc.integer({ min: 100, max: 210 }),
    pretax_income: fc.integer({ min: -40, max: 20 }),
  });
  const bank = fc.record({
    states: fc.array(fc.option(state), { minLength: 5, maxLength: 5 }),
    ends: fc.option(fc.constantFrom('2021-03-05', '2022-08-05', '2022-11-04', '2023-03-10')),
  });
  let warned = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(bank, { minLength: 10, maxLength: 10 }),
      fc.constantFrom('2022-06-30', '2022-09-30', '2022-11-15'),
      fc.constantFrom(0, 45),
      async (banks, asOf, lag) => {
        const seenUntil = async (last) => {
          const batches = dates.map((date, at) =>
            date > last
              ? []
              : [
                  filing('ANCHOR', {}, date),
                  ...banks.map(({ states }, n) => (states[at] ? filing(`B${n}`, states[at], date) : [])),
                ].flat(),
          );
          const outcomes = banks.flatMap(({ ends }, n) =>
            ends && ends <= last ? outcome(`B${n}`, ends) : [],
          );
          const engine = usBanks(batches, outcomes);
          const results = [];
          for (const name of ['overview', 'early-warning']) {
            const { figures, findings, tables } = await analyse(engine, name, { lag }, asOf);
            warned += tables[0].rows.filter(({ tier }) => tier).length;
            results.push({ figures, findings, tables });
          }
          await engine.close();
          return results;
        };
        expect(await seenUntil('2099-12-31')).toEqual(await seenUntil(asOf));
      },
    ),
    { numRuns: 6 },
  );
  expect(warned).toBeGreaterThan(50);
});

describe('with outcomes', () => {
  // Capital rises with the number. Ten of the thinnest twelve fail, and so does one strong bank.
  const firms = Array.from({ length: 60 }, (_, at) => `B${at}`);
  const failing = [0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 50];
  const engine = usBanks(
    [
      firms.flatMap((firm, at) =>
        filing(firm, { tier1_capital: 20 + 2 * at, book_equity: 20 + 2 * at }, '2015-12-31'),
      ),
      firms.flatMap((firm, at) => (failing.includes(at) ? [] : filing(firm, {}, '2018-12-31'))),
    ],
    [
      ...failing.map((at) => outcome(`B${at}`, '2016-12-30')),
      outcome('B8', '2019-06-28'),
      outcome('B10', '2016-03-31', 'merged'),
    ],
  );

  it('names hits, misses and false alarms, and counts only failures within the quarters', async () => {
    const { table, rows, findings } = await analyse(engine, 'track-record', {}, '2015-12-31');
    // Tier 1 under 5% is less than well capitalised: B0 to B14.
    expect(findings[0].text).toMatch(
      /warned of 10 of the 11 firms that failed within 8 quarters, with 5 false alarms/,
    );
    expect(table('outcomes')[0]).toMatchObject({ firm: 'B50', result: 'miss', lead_days: null });
    expect(table('outcomes')[1]).toMatchObject({ result: 'hit', lead_days: 365 });
    expect(table('false-alarms').map(({ firm }) => firm)).toEqual(['B8', 'B10', 'B12', 'B13', 'B14']);
    // Survivors with less capital: one for B9, two for B11 and 40 for B50.
    expect(rows.find(({ signal }) => signal === 'equity_ratio').auc).toBeCloseTo(1 - 43 / (11 * 49), 12);
  });

  it('lets the Overview quote a record only once its quarters have passed', async () => {
    const line = async (asOf) =>
      (await analyse(engine, 'overview', {}, asOf)).findings.find(({ code }) => code === 'track_record').text;
    expect(await line('2016-12-31')).toMatch(/for US banks: the list of 31 December 2012/);
    expect(await line('2019-12-31')).toMatch(
      /in this workspace: the list of 31 December 2015 held 10 of the 11/,
    );
  });

  it('estimates the model again, from outcomes known by the as-of date unless told otherwise', async () => {
    const own = { failure_model: 'workspace' };
    await expect(analyse(engine, 'early-warning', own, '2015-12-31')).rejects.toThrow(/set fit_until/);
    const hindsight = { ...own, fit_until: '2015-12-31' };
    const { rows, findings } = await analyse(engine, 'early-warning', hindsight, '2015-12-31');
    // With a free intercept, a logit predicts as many events as its sample has.
    expect(rows.reduce((total, row) => total + row.failure_probability, 0)).toBeCloseTo(11, 3);
    expect(findings.map(({ text }) => text).join()).toMatch(/uses outcomes from after the as-of date/);
    expect((await analyse(engine, 'track-record', hindsight, '2015-12-31')).findings[0].text).toMatch(
      /in sample/,
    );
  });

  it('says so when they are too few', async () => {
    const { findings, figures, rows } = await analyse(engine, 'track-record', { first_date: '2018-01-01' });
    expect(findings[0].text).toMatch(/too few outcomes/);
    expect([figures, rows.filter(({ auc }) => auc !== null)]).toEqual([[], []]);
  });
});
