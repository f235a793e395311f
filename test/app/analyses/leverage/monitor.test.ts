import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explainBank } from '../../../../app/analyses/leverage/explain.ts';
import { standardDeviation } from '../../../../app/math/statistics.ts';
import { exceeds, remedy } from '../../../../app/models/leverage/assess.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { parseIsoDate } from '../../../../app/series/dates.ts';
import { analyse, dated, engineOn, sampleWorkspace } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { AS_OF, engineWith, filing, normals, returnsOf } from './banks.ts';

const Z99 = 2.3263478740408408;
const RETURNS = normals(200, 0.05);
const DEVIATION = standardDeviation(RETURNS.subarray(75));

const engine = engineWith(
  [
    ...filing('LISTED', {
      total_assets: 1000,
      book_equity: 50,
      market_cap: 100,
      tier1_capital: 40,
      leverage_exposure: 1200,
      rwa: 400,
    }),
    returnsOf('LISTED', RETURNS),
    ...filing('NO CAP', { total_assets: 1000, total_liabilities: 900 }),
    returnsOf('NO CAP', RETURNS),
    ...filing('INSOLVENT', { total_assets: 500, book_equity: -20, market_cap: 30 }),
    returnsOf('INSOLVENT', RETURNS),
    ...filing('EMPTY', { total_assets: 500, book_equity: 0 }),
    ...filing('STILL', { total_assets: 100, book_equity: 10, market_cap: 10 }),
    returnsOf('STILL', new Array(200).fill(0)),
    ...filing('DEALER', { total_assets: 2000, book_equity: 100 }),
    dated('DEALER', 'var_99', { [AS_OF]: 30 }, { horizonDays: 10 }),
    ...filing('NO RWA', { total_assets: 400, book_equity: 10, tier1_capital: 10 }),
    ...filing('HEAVY RWA', {
      total_assets: 100,
      book_equity: 6,
      tier1_capital: 6,
      total_capital: 6,
      rwa: 90,
    }),
    ...filing('AT LIMIT', { total_assets: 100, book_equity: 3 }),
    ...filing('NEW', { total_assets: 100, book_equity: 10, market_cap: 12 }),
    returnsOf('NEW', normals(30, 0.01)),
    ...filing('TIER 1 ONLY', { leverage_exposure: 200, tier1_capital: 10 }),
    ...filing('OLD', { total_assets: 100, book_equity: 10 }, '2018-12-31'),
    ...filing('STALE', { total_assets: 100, book_equity: 10 }, '2020-03-31'),
    ...filing('NO EQUITY', { total_assets: 100 }),
    dated('MISMATCHED', 'total_assets', { '2020-09-30': 100, [AS_OF]: 900 }),
    dated('MISMATCHED', 'book_equity', { '2020-09-30': 10 }),
  ],
  { 'NO RWA': { group: 'Small' }, 'HEAVY RWA': { group: 'Small' } },
);

async function monitor(options = {}) {
  const result = await analyse(engine, 'leverage', options, AS_OF);
  return { ...result, bank: Object.fromEntries(result.rows.map((row) => [row.firm, row])) };
}

describe('the leverage monitor', () => {
  it("sets the limit on the share's volatility, scaled by E / (E + D)", async () => {
    const { LISTED } = (await monitor()).bank;
    const limit = 0.1 / (DEVIATION * (100 / 1050) * Z99);
    expect(LISTED).toMatchObject({
      status: 'Over the limit',
      leverage: 10.5,
      volatility_source: 'Share price',
    });
    expectNear(LISTED.max_leverage, limit, 1e-10);
    expectNear(LISTED.headroom, limit - 10.5, 1e-10);
    expectNear(LISTED.capital_to_raise, 1050 / limit - 100, 1e-10);
    expectNear(LISTED.assets_to_shed, 1050 - 100 * limit, 1e-10);
  });

  it('gives as loss probability the tolerance at which the bank would be just at its limit', async () => {
    const { loss_probability } = (await monitor()).bank.LISTED;
    expectNear((await monitor({ loss_probability })).bank.LISTED.max_leverage, 10.5, 1e-9);
  });

  it('measures leverage on each basis', async () => {
    expect((await monitor({ basis: 'market' })).bank.LISTED.leverage).toBe(10.5);
    expect((await monitor({ basis: 'book' })).bank.LISTED.leverage).toBe(20);
    const { bank, exclusions } = await monitor({ basis: 'regulatory' });
    expect(bank.LISTED).toMatchObject({ leverage: 30, ratio: 'Exposure / Tier 1' });
    expect(bank['NO RWA']).toMatchObject({ leverage: 40, ratio: 'Assets / Tier 1' });
    expect(exclusions).toContainEqual({
      entity: 'DEALER',
      reason: expect.stringMatching(/^Tier 1 capital is missing/),
    });
  });

  it('names each source of volatility', async () => {
    const { bank, findings } = await monitor({
      annual_volatility: 0.02,
      volatilities: 'NO RWA:0.3,Small:0.1',
    });
    expect(bank.DEALER.volatility_source).toBe('Disclosed VaR');
    expectNear(bank.DEALER.max_leverage, 0.1 / (30 / Math.sqrt(10) / 2000), 1e-10);
    expect(findings.map(({ text }) => text).join()).toContain('trading book alone');
    expect(bank['NO CAP'].volatility_source).toBe('Share price, book weight');
    expectNear(bank['NO CAP'].annual_volatility, DEVIATION * Math.sqrt(252) * 0.1, 1e-10);
    const assumed = ['AT LIMIT', 'HEAVY RWA', 'NO RWA'].map((key) => bank[key].annual_volatility);
    expect(assumed).toEqual([0.02, 0.1, 0.3]);
    expect((await monitor({ source: 'user', annual_volatility: 0.02 })).bank.LISTED.volatility_source).toBe(
      'Assumed',
    );
  });

  it('shows negative and zero equity as breaches, first and with no book ratio', async () => {
    expect((await monitor()).rows[0]).toMatchObject({
      status: 'Negative equity',
      book_leverage: null,
      assets_to_shed: null,
    });
    const { rows } = await monitor({ basis: 'book' });
    expect(rows[0]).toMatchObject({
      firm: 'INSOLVENT',
      status: 'Negative equity',
      leverage: null,
      loss_probability: null,
      assets_to_shed: null,
    });
    expectNear(rows[0].capital_to_raise, 500 / rows[0].max_leverage + 20, 1e-12);
    expect(rows[1]).toMatchObject({ firm: 'EMPTY', status: 'Zero equity', leverage: null });
  });

  it('tells zero volatility, an unbounded limit and a limit under 1 apart', async () => {
    expect((await monitor()).bank.STILL).toMatchObject({
      status: 'Zero volatility',
      max_leverage: null,
      loss_probability: 0,
    });
    expect((await monitor({ annual_mean: 4 })).bank.LISTED).toMatchObject({
      status: 'No limit',
      max_leverage: null,
      capital_to_raise: 0,
    });
    expect((await monitor({ loss_threshold: 0.001 })).bank.LISTED.note).toContain('hold cash');
  });

  it('checks a bank with no risk data against the fixed limits', async () => {
    const { bank } = await monitor();
    expect(bank['NO RWA']).toMatchObject({
      status: 'Over a fixed limit',
      max_leverage: null,
      volatility_source: 'No risk data',
      rwa_check: 'No RWA',
      rwa_leverage: null,
      capital_for_fixed_limits: expect.closeTo(2),
    });
    expect(bank['HEAVY RWA']).toMatchObject({
      status: 'Over a fixed limit',
      fixed_check: 'Within',
      rwa_check: 'Over',
      capital_for_fixed_limits: expect.closeTo(1.2),
      shed_for_fixed_limits: expect.closeTo(100 / 6),
    });
    expect(bank['AT LIMIT'].status).toBe('Within fixed limits');
    expect((await monitor({ preset: 'capital-8' })).bank['AT LIMIT'].status).toBe('Over a fixed limit');
    expect(bank.NEW.note).toContain('30 of the 125 returns');
  });

  it('accounts for every bank, and never divides figures of two dates', async () => {
    const { bank, rows, exclusions } = await monitor();
    expect(rows).toHaveLength(13);
    expect(exclusions).toEqual([
      { entity: 'OLD', reason: 'Its last balance sheet, of 2018-12-31, is too old to use.' },
      { entity: 'NO EQUITY', reason: 'Book equity is missing on or before 2020-12-31.' },
    ]);
    expect(bank.STALE.note).toContain('2020-03-31');
    expect(bank.MISMATCHED).toMatchObject({ leverage: 10, balance_sheet_date: '2020-09-30' });
    expect(bank['TIER 1 ONLY']).toMatchObject({
      leverage: 20,
      note: expect.stringContaining('Tier 1 capital stands in'),
    });
  });

  it('explains every row with its numbers and files', async () => {
    const { rows, bank, run } = await monitor();
    const data = new Dataset(engine.workspace.view().catalog, parseIsoDate(AS_OF));
    for (const row of rows)
      expect(JSON.stringify(explainBank(row, run.options, data))).not.toMatch(/NaN|undefined|∞/);
    const { steps, inputs } = explainBank(bank.LISTED, run.options, data);
    expect(steps[0].working).toBe('1,050 m / 100 m = 10.5×');
    expect(steps[3].working).toContain(`= ${bank.LISTED.max_leverage.toFixed(1)}×`);
    expect(inputs).toContainEqual({
      label: 'Market capitalisation',
      value: '100 m',
      date: AS_OF,
      source: 'synthetic.csv',
    });
  });

  it.each([
    [{ loss_probability: 0.7 }, 'from 1e-9 to 0.499'],
    [{ loss_threshold: 10 }, 'from 0.0001 to 1'],
    [{ window: 5 }, 'from 20 to 5000'],
    [{ at_least: 9 }, 'from 1 to 2'],
    [{ series: 'Nobody' }, 'neither a firm nor a group'],
    [{ series: 'Small' }, 'not the group'],
    [{ series: 'EMPTY' }, 'no volatility to follow'],
    [{ volatilities: 'Nobody:0.1' }, 'neither a firm nor a group'],
    [{ source: 'user' }, 'set annual_volatility'],
    [{ start: '2030-01-01' }, 'on or before 2020-12-31'],
  ])('refuses %o with what would do', (options, message) =>
    expect(monitor(options)).rejects.toThrow(message),
  );

  it('restores the limit by either cure, and by no less', async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.property(between(1, 1e6), between(1.01, 50), between(0.1, 40), (capital, excess, limit) => {
        const assets = capital * limit * excess;
        const { capitalToRaise, assetsToShed } = remedy({ base: assets, capital }, limit);
        expectNear(assets / (capital + capitalToRaise), limit, 1e-9);
        expectNear((assets - assetsToShed) / capital, limit, 1e-9);
        expect(exceeds({ base: assets, capital: capital + 0.999 * capitalToRaise }, limit)).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

describe('the monitor on the sample', () => {
  const sample = engineOn(sampleWorkspace());

  it('finds banks that pass the fixed limits and fail the risk-based one', async () => {
    const over = (await analyse(sample, 'leverage')).rows.filter(({ status }) => status === 'Over the limit');
    expect(over.map(({ firm }) => firm).sort()).toEqual(['MRWH', 'NTHC']);
    expect(over.every(({ fixed_check }) => fixed_check === 'Within')).toBe(true);
  });

  it.each(['rolling', 'garch'])(
    'shows each past quarter as a run on that date does, under %s',
    async (estimator) => {
      const later = await analyse(sample, 'leverage', { estimator }, '2019-01-15');
      const then = await analyse(sample, 'leverage', { estimator }, '2018-09-30');
      const past = later.table('bank_quarters').filter(({ date }) => date === '2018-09-30');
      expect(past.map(({ firm }) => firm)).toContain('BRKQ');
      expect(past).toHaveLength(then.rows.length);
      for (const { date: _, ...row } of past)
        expect(then.rows.find(({ firm }) => firm === row.firm)).toMatchObject(row);
    },
  );
});
