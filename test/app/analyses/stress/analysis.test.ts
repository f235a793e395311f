import { describe, expect, it } from 'vitest';
import { stress } from '../../../../app/analyses/stress/analysis.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { dayOf } from '../../../../app/series/dates.ts';
import { workbookWorkspace } from '../../../support/cli.ts';
import { analyse, dated, engineOn, sampleWorkspace, workspaceWith } from '../../../support/engine.ts';
import { hasShared, sharedCsv } from '../../../support/shared.ts';

const filings = (key, figures, date = '2020-12-31') =>
  Object.entries(figures).map(([measure, value]) => dated(key, measure, { [date]: value }));
const near = (figures) =>
  Object.fromEntries(
    Object.entries(figures).map(([key, value]) => [
      key,
      typeof value === 'number' ? expect.closeTo(value, 10) : value,
    ]),
  );
const firm = (rows, key) => rows.find((row) => row.firm === key);
const texts = ({ findings }) => findings.map(({ text }) => text).join(' ');

/** Synthetic: a listed bank with every figure, an unlisted one with few, and two that cannot be stressed. */
const BANKS = {
  entities: [
    { key: 'A', group: 'Large' },
    { key: 'B', group: 'Small' },
    { key: 'OLD' },
    { key: 'BARE' },
    { key: 'IDX', role: 'index' },
  ],
  series: [
    ...filings('A', {
      total_assets: 1000,
      book_equity: 80,
      market_cap: 120,
      tier1_capital: 70,
      leverage_exposure: 1200,
      cet1_capital: 60,
      total_capital: 85,
      rwa: 500,
    }),
    ...filings('B', { total_assets: 200, total_liabilities: 180, tier1_capital: 18, cet1_capital: 18 }),
    ...filings('OLD', { total_assets: 50, book_equity: 5 }, '2015-12-31'),
    ...filings('BARE', { total_assets: 50 }),
    dated('A', 'price', { '2021-01-29': 50, '2021-02-26': 20 }),
    dated('IDX', 'price', { '2021-01-29': 100, '2021-02-26': 70 }),
  ],
  documents: [
    { kind: 'crisis', name: 'February panic', body: { start: dayOf(2021, 1, 29), end: dayOf(2021, 2, 26) } },
    { kind: 'scenario', name: 'Slump', body: { assetLoss: 0.01, losses: { Small: 0.05 } } },
    { kind: 'scenario', name: 'Stale names', body: { losses: { Gone: 0.05 } } },
  ],
};
const run = (options = {}) => analyse(engineOn(workspaceWith(BANKS)), 'stress', options, '2020-12-31');

describe('banks under a scenario', () => {
  it('takes a loss on assets as worked out on paper', async () => {
    const { rows, exclusions, table } = await run({ assetLoss: 0.04, rwaGrowth: 0.1 });
    expect(firm(rows, 'A')).toMatchObject(
      near({
        loss: 40,
        market_ratio_before: 120 / 1040,
        market_ratio_after: 80 / 1000,
        market_shortfall_after: 0,
        book_leverage_before: 12.5,
        book_leverage_after: 24,
        tier1_leverage_after: 30 / 960,
        exposure_leverage_after: 30 / 1160,
        cet1_ratio_after: 20 / 550,
        needed_market: 0,
        needed_tier1: 4.8,
        needed_cet1: 4.75,
        needed_buffer: 18.5,
        capital_needed: 4.8,
        retained_share: 1,
        status: 'Breach',
        breaches: 'CET1 ratio; Tier 1 ratio; Leverage ratio on exposure',
      }),
    );
    expect(firm(rows, 'B')).toMatchObject(
      near({
        tier1_leverage_after: 10 / 192,
        cet1_ratio_after: null,
        market_ratio_after: null,
        status: 'Partly tested',
      }),
    );
    expect(firm(rows, 'B').notes).toMatch(/stand in for the base of the leverage ratio.*no RWA/);
    expect(exclusions).toEqual([
      { entity: 'OLD', reason: expect.stringContaining('2015-12-31, is too old') },
      { entity: 'BARE', reason: expect.stringContaining('Book equity is missing') },
    ]);
    expect(firm(table('reverse'), 'A')).toMatchObject(
      near({
        asset_loss: 34 / 0.97 / 1000,
        asset_loss_cet1: 0.03525,
        asset_loss_threshold: 'Leverage ratio on exposure',
      }),
    );
  });

  it('counts a CET1 ratio of exactly 4.5% as inside the buffer, and less as a breach', async () => {
    const statusAt = async (assetLoss) =>
      firm((await run({ assetLoss, minTier1Leverage: 0.01 })).rows, 'A').status;
    expect([
      await statusAt(0.0249),
      await statusAt(0.025),
      await statusAt(0.0375),
      await statusAt(0.03751),
      await statusAt(0.08),
    ]).toEqual(['Passes', 'In buffer', 'In buffer', 'Breach', 'Insolvent']);
  });

  it('replays a later period by a bank’s own return, else through beta, and says so', async () => {
    const result = await run({ crisis: 'february', assumedBeta: 2, passThrough: 0.5 });
    expect(firm(result.rows, 'A')).toMatchObject(
      near({ equity_return: -0.6, market_cap_after: 48, loss: 24, return_source: 'Own return' }),
    );
    expect(firm(result.rows, 'B')).toMatchObject(
      near({ equity_return: -0.51, loss: 5.1, return_source: 'Assumed beta' }),
    );
    expect(texts(result)).toMatch(/uses hindsight.*beta of 2.00 is assumed for B/);
  });

  it('lets options change a saved scenario, and a bank’s loss win over its group’s', async () => {
    const lossesUnder = async (options) =>
      (await run(options)).rows.map((row) => [row.firm, row.loss]).sort();
    expect(await lossesUnder({ scenario: 'Slump' })).toEqual([
      ['A', 10],
      ['B', 10],
    ]);
    expect(await lossesUnder({ scenario: 'Slump', losses: 'B:0.02,large:0.03' })).toEqual([
      ['A', 30],
      ['B', 4],
    ]);
  });

  it('compares scenarios without hindsight unless asked, and gives a broken one its reason', async () => {
    expect((await run()).table('scenarios')).toMatchObject([
      { scenario: '3% of assets lost', loss: 36 },
      { scenario: 'Slump', loss: 20 },
      { scenario: 'Stale names', loss: null, description: expect.stringContaining('"Gone"') },
    ]);
    expect((await run({ compare: 'February panic' })).table('comparison')).toHaveLength(4);
  });

  it('explains a row with its own numbers and sources', async () => {
    const engine = engineOn(workspaceWith(BANKS));
    const {
      rows,
      run: { options },
    } = await analyse(engine, 'stress', { assetLoss: 0.04, rwaGrowth: 0.1 }, '2020-12-31');
    const { steps, inputs } = stress.explain(
      firm(rows, 'A'),
      options,
      new Dataset(engine.workspace.view().catalog, dayOf(2020, 12, 31)),
    );
    expect(steps.find(({ label }) => label === 'CET1 ratio').working).toContain(
      '20.0 ÷ 550.0 = 3.64%, from 12.00%',
    );
    expect(inputs).toHaveLength(8);
  });

  it.each([
    [{ marketFall: 0.2, crisis: 'February panic' }, 'not both'],
    [{ crisis: 'Tulips' }, 'no crisis "Tulips": the workspace has "February panic"'],
    [{ losses: 'Medium:0.1' }, 'and the groups are Large and Small'],
    [{ from: '2021-01-29' }, 'both of its ends'],
    [{ from: '1999-01-01', to: '1999-06-30' }, 'no prices for 1999-01-01 to 1999-06-30'],
  ])('refuses %j', async (options, message) => {
    await expect(run(options)).rejects.toThrow(message);
  });
});

describe('the sample', () => {
  let opened;
  const sample = (options) =>
    analyse((opened ??= engineOn(sampleWorkspace())), 'stress', options, '2024-12-31');

  it.each([{ marketFall: 0 }, { assetLoss: 0, rwaGrowth: 0 }])(
    'is unchanged by the zero shock %j',
    async (options) => {
      const { rows, table } = await sample({ ...options, fireSales: true });
      expect(rows).toHaveLength(224);
      for (const row of rows)
        for (const key of Object.keys(row).filter((each) => each.endsWith('_before')))
          expect(row[key]).toBe(
            key.replace('_before', '_after') in row
              ? row[key.replace('_before', '_after')]
              : row[key.replace('_before', '')],
          );
      expect(table('rounds')).toEqual([]);
    },
  );

  it('lands on each threshold when the reverse stress is run forward', async () => {
    const { table } = await sample({ assetLoss: 0.01, rwaGrowth: 0.05 });
    const forward = (option, size) => sample({ [option]: size, rwaGrowth: 0.05 });
    for (const [option, key] of [
      ['assetLoss', 'asset_loss'],
      ['marketFall', 'market_fall'],
    ]) {
      const reached = table('sector').filter((row) => row[key] > 0);
      expect(reached.length).toBeGreaterThan(2);
      for (const row of reached) {
        const again = (await forward(option, row[key]))
          .table('sector')
          .find(({ threshold }) => threshold === row.threshold);
        expect(again.ratio_after).toBeCloseTo(row.floor, 10);
      }
      const size = firm(table('reverse'), 'HLWK')[`${key}_cet1`];
      expect(firm((await forward(option, size)).rows, 'HLWK').cet1_ratio_after).toBeCloseTo(0.045, 10);
    }
  });
});

describe.skipIf(!hasShared)('the workbook', () => {
  let opened;
  const workbook = (options, asOf) =>
    analyse((opened ??= engineOn(workbookWorkspace())), 'stress', options, asOf);

  it('replays the subprime crisis from June 2007', async () => {
    const { rows, table } = await workbook({ crisis: 'Subprime Mortgage' }, '2007-06-29');
    expect(rows.filter((row) => row.market_ratio_after < row.market_ratio_before)).toHaveLength(20);
    expect(firm(rows, 'LEH')).toMatchObject({ equity_return: -1, market_cap_after: 0, status: 'Insolvent' });
    expect(
      table('reverse').filter((row) => row.asset_loss !== null && row.market_fall !== null),
    ).toHaveLength(20);
  });

  it('has the reference SRISK as its shortfall after a fall of 40%', async () => {
    const { rows } = await workbook({}, '2008-08-29');
    const [, ...firms] = sharedCsv('reference/srisk-2008-08-29.csv');
    for (const { firm: key, srisk_beta, market_cap } of firms)
      expect(Math.abs(firm(rows, key).market_shortfall_after - srisk_beta)).toBeLessThan(0.001 * market_cap);
  });
});
