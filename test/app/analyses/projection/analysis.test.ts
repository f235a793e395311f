import { describe, expect, it } from 'vitest';
import { projection } from '../../../../app/analyses/projection/analysis.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { parseIsoDate } from '../../../../app/series/dates.ts';
import { analyse } from '../../../support/engine.ts';
import { FILING, filings, HISTORY, projecting, scenarioFile, SLUMP } from './banks.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 10));
const column = (rows, key) => rows.map((row) => row[key]);
const ONE = filings({ A: FILING });
const FILES = { 'slump.csv': scenarioFile('Supervisory Severely Adverse', SLUMP), 'history.csv': HISTORY };

describe('a worked example', () => {
  // Losses are (1,000 × 4% + 200 × 20%) / 4 = 20 a quarter in the first year, and 5 in the second. Revenue is 8.
  const RATES =
    'year,class,loss_rate\n2026,business,4%\n2026,shipping,20%\n2027,business,1%\n2027,shipping,5%\n';

  it('agrees with the working by hand', async () => {
    const run = await projecting(ONE, { 'storm.csv': RATES });
    const { rows, table } = await run({ tax_rate: 0.25 });
    const path = table('paths').slice(1);
    expect(column(path, 'loan_losses')).toEqual(near([20, 20, 20, 20, 5, 5, 5, 5]));
    // The next four quarters' losses, and never under the 16 that it had.
    expect(column(path, 'allowance')).toEqual(near([65, 50, 35, 20, 16, 16, 16, 16]));
    expect(column(path, 'provisions')).toEqual(near([69, 5, 5, 5, 1, 5, 5, 5]));
    // It never earns back the first quarter's loss, so no tax is due.
    expect(column(path, 'net_income')).toEqual(near([-61, 3, 3, 3, 7, 3, 3, 3]));
    // The buffer runs from 5%, where Tier 1 is 6%, to 7.5%. Its quarters end at 56.25, 62.5, 68.75 and 75.
    // 62 is in the second, and may pay 20% of its profit; 64.4 is in the third, and may pay 40%; and so on.
    expect(column(path, 'dividends')).toEqual(near([0, 0.6, 1.2, 1.2, 2, 1.8, 1.8, 1.8]));
    expect(column(path, 'capital')).toEqual(near([59, 61.4, 63.2, 65, 70, 71.2, 72.4, 73.6]));
    expect(rows[0]).toMatchObject({
      status: 'In buffer',
      loan_losses: expect.closeTo(100, 10),
      loan_loss_rate: expect.closeTo(100 / 1200, 12),
      losses_shipping: expect.closeTo(50, 10),
      cet1_start: 0.12,
      cet1_min: expect.closeTo(0.059, 12),
      cet1_end: expect.closeTo(0.0736, 12),
      low_quarter: 1,
      low_date: '2026-03-31',
      capital_needed: 0,
      // 120 + 8 + 16 − 85 m falls under 50 at m = 1.106.
      breaking_multiple: 1.11,
    });
  });

  it('needs what the tightest minimum lacks, and explains it', async () => {
    const run = await projecting(ONE, { 'storm.csv': RATES });
    const { rows, run: made, findings } = await run({ severity: 1.5 });
    // CET1 is 144 − 127.5, and Tier 1 is 10 more: 33.5 short of 6% of RWA, and of 3% of exposure.
    expect(rows[0]).toMatchObject({ status: 'Breach', capital_needed: expect.closeTo(33.5, 10) });
    expect(findings[0].text).toBe(
      'Under 1.5 times the scenario “storm”, A’s CET1 ratio would fall from 12.0% to 1.7% by 2026 Q1; it would be below a minimum, and need 33.5 m.',
    );
    const data = new Dataset(run.engine.workspace.view().catalog, parseIsoDate(made.asOf));
    const { steps } = projection.explain(rows[0], made.options, data);
    expect(column(steps, 'working')).toContain('120 m + 8.0 m − 112 m − 0.0 m − 0.0 m − 0.0 m = 16.5 m');
  });

  it('keeps a class’s other years when one is edited', async () => {
    const run = await projecting(ONE, { 'even.csv': 'year,class,loss_rate\n2026,all,2%\n2027,all,2%\n' });
    expect((await run({ edits: 'shipping.2:0.05' })).rows[0].losses_shipping).toBeCloseTo(200 * 0.07, 10);
  });

  it('gives a bank’s own rates to the bank with that key, not to one with that certificate', async () => {
    const batch = filings({ 37: FILING, 99: FILING });
    batch.entities[1].identifiers = { fdic: '37' };
    const run = await projecting(batch, { 'r.csv': 'bank,class,loss_rate\n,all,1%\n37,all,5%\n' });
    const losses = Object.fromEntries((await run()).rows.map((row) => [row.firm, row.loan_losses]));
    expect([losses[37], losses[99]]).toEqual(near([60, 12]));
  });

  it('says what it took as nothing', async () => {
    const run = await projecting(
      filings({ A: { ...FILING, noninterest_expense: undefined, dividends: undefined } }),
    );
    const { rows, text } = await run({ trading_loss: 0.1 });
    expect(rows[0].notes).toContain('taken as nothing: tax, provisions, dividends');
    expect(text).toContain('No bank reports trading assets');
  });

  it('taxes profit, and adds other losses and growth', async () => {
    const run = await projecting(filings({ A: { ...FILING, trading_assets: 100 } }));
    const options = {
      loss_rates: 'all:0',
      quarters: 4,
      tax_rate: 0.25,
      trading_loss: 0.04,
      operational_loss: 0.002,
    };
    const { rows } = await run({ ...options, rwa_growth: 0.25 });
    expect(rows[0]).toMatchObject({
      other_losses: 8,
      tax: 6,
      dividends: 8,
      capital_end: 130,
      low_quarter: 4,
    });
    expect(rows[0].cet1_end).toBeCloseTo(130 / 1250, 12);
  });
});

describe('an economic scenario', () => {
  it('is a replay of 2008 with no file, beside an economy that stands still', async () => {
    const { rows, text, table } = await (await projecting(ONE))();
    expect(text).toMatch(/^Under a replay of 2008/);
    expect(text).toContain('There is no equation for shipping');
    expect(rows[0].baseline_min).toBeGreaterThan(rows[0].cet1_min);
    expect(table('system').at(9).date).toBe('2028-03-31');
  });

  it('is picked by a part of its name, and of several years the nearest', async () => {
    const run = await projecting(ONE, {
      ...FILES,
      'old.csv': scenarioFile('Supervisory Severely Adverse', SLUMP, 13, 2019),
      'mild.csv': scenarioFile('Supervisory Adverse', SLUMP),
      'base.csv': scenarioFile('Supervisory Baseline', { ...SLUMP, 'Unemployment rate': () => 4 }),
      'abroad.csv': scenarioFile('Supervisory Severely Adverse', { 'Euro area inflation': () => 1 }),
    });
    const names = async (scenario) => [
      ...new Set(column((await run({ scenario })).table('system'), 'scenario')),
    ];
    expect(await names(null)).toEqual(['Supervisory Severely Adverse 2026', 'Supervisory Baseline 2026']);
    expect((await names('severely adverse'))[0]).toBe('Supervisory Severely Adverse 2026');
    expect((await names('adverse'))[0]).toBe('Supervisory Adverse 2026');
    expect(await names('2019')).toEqual(['Supervisory Severely Adverse 2019', 'No change in the economy']);
    await expect(run({ scenario: 'war' })).rejects.toThrow(/no scenario "war".*Replay of 2008/);
  });

  it('takes edits, and variables of the user’s own', async () => {
    const run = await projecting(ONE, FILES);
    const [plain] = (await run()).rows;
    expect((await run({ edits: 'unemployment.3:12' })).rows[0].loan_losses).toBeGreaterThan(
      plain.loan_losses,
    );
    expect((await run({ edits: 'BBB corporate yield.1:9' })).rows[0].revenue).toBeLessThan(plain.revenue);
    // 40 units down for one quarter, at 0.1 points a year each, on 200 of loans.
    const [own] = (await run({ edits: 'freight.0:100,freight.2:60', effects: 'freight/shipping:-0.001' }))
      .rows;
    expect(own.losses_shipping - plain.losses_shipping).toBeCloseTo(2, 10);
    expect(own.losses_business).toBe(plain.losses_business);
    await expect(run({ edits: 'freight.2:60' })).rejects.toThrow('edits=freight.0:100');
    await expect(run({ edits: 'unemployment.14:5' })).rejects.toThrow('from 0 to 13');
  });

  it('lets a loss before provisions halve each year', async () => {
    const run = await projecting(filings({ A: { ...FILING, noninterest_expense: 112 } }));
    const revenue = column((await run({ loss_rates: 'all:0' })).table('paths'), 'revenue');
    expect([revenue[4], revenue[8]]).toEqual(near([-4, -2]));
  });

  it('keeps the baseline through an edit, and not through another option', async () => {
    const run = await projecting(ONE, FILES);
    const end = async (options) => (await run(options)).table('system').at(-1).capital;
    const plain = await end({});
    expect(await end({ edits: 'unemployment.2:15' })).toBe(plain);
    expect(await end({ payouts: 'none' })).toBeCloseTo(plain + 18, 9);
  });

  it('scales a bank’s losses by its own, within bounds', async () => {
    const banks = { LOW: -1, MID: 4, HIGH: 9, WILD: 500, SILENT: undefined };
    const run = await projecting(
      filings(
        Object.fromEntries(
          Object.entries(banks).map(([key, net_charge_offs]) => [key, { ...FILING, net_charge_offs }]),
        ),
      ),
    );
    const losses = Object.fromEntries((await run()).rows.map((row) => [row.firm, row.loan_losses]));
    expect([losses.LOW / losses.SILENT, losses.WILD / losses.SILENT, losses.HIGH / losses.MID]).toEqual(
      near([0.5, 2, 1.5]),
    );
    expect(column((await run({ loss_rates: 'all:0.1' })).rows, 'loan_losses')).toEqual(
      near([120, 120, 120, 120, 120]),
    );
  });

  it('is estimated again on a history of the user’s own', async () => {
    const oil = (quarter) => 50 + 20 * Math.sin(quarter / 3);
    let rate = 0.01;
    const past = Array.from({ length: 60 }, (_, at) => {
      rate = 0.004 + 0.6 * rate - 0.0001 * (oil(at + 1) - oil(at - 3));
      return `${2000 + Math.floor(at / 4)} Q${(at % 4) + 1},shipping,${rate.toFixed(14)}\n`;
    });
    const run = await projecting(ONE, {
      'industry.csv': `quarter,class,industry_loss_rate\n${past.join('')}`,
      'history.csv': scenarioFile('Actual', { Oil: oil }, 60, 2000),
      'glut.csv': scenarioFile('Glut', { Oil: (quarter) => 60 - quarter }),
    });
    const { table, text } = await run({ scenario: 'glut', calibration: 'own', drivers: 'oil' });
    expect(text).toContain('no losses for business, so the built-in US equations');
    const terms = table('equations').filter(({ equation }) => equation === 'shipping');
    expect(column(terms, 'coefficient')).toEqual(near([0.004, 0.6, -0.0001]));
    await expect(run({ scenario: 'glut', calibration: 'own' })).rejects.toThrow('has no "Unemployment rate"');
  });
});

describe('what is missing is named', () => {
  const { 'House Price Index (Level)': _, ...noHouses } = SLUMP;
  const said = async (files, options?, batch = ONE) => (await (await projecting(batch, files))(options)).text;

  it('in a scenario', async () => {
    expect(await said(FILES)).not.toMatch(/no path for|is not known|too short|starts in/);
    expect(await said({ 'a.csv': scenarioFile('A', noHouses) })).toContain('has no path for house prices');
    expect(await said({ 'a.csv': scenarioFile('A', SLUMP) })).toContain('Import the history that goes with');
    expect(await said({ 'a.csv': scenarioFile('A', SLUMP, 13, 2030) })).toContain(
      'starts in 2030 Q1, but the filings are of 31 December 2025',
    );
    const short = { 'a.csv': scenarioFile('A', SLUMP, 4) };
    expect(await said(short)).toContain('too short for 9 quarters, so the projection stops after 4');
    await expect(said(short, { quarters: 9 })).rejects.toThrow('covers 4 of the 9 quarters');
    await expect(
      said({ 'a.csv': scenarioFile('Oil', { Oil: () => 5 }) }, { scenario: 'Oil' }),
    ).rejects.toThrow('none of the variables that drive losses');
    const holed = { ...SLUMP, 'Unemployment rate': (quarter) => (quarter === 3 ? '' : 5) };
    await expect(said({ 'a.csv': scenarioFile('A', holed) })).rejects.toThrow(
      '"Unemployment rate" in its quarter 3',
    );
    await expect(said({}, { calibration: 'fed' })).rejects.toThrow('import its results file');
  });

  it('in loss rates', async () => {
    expect(await said({}, { loss_rates: 'business:0.09' })).toContain(
      'No loss rate is given for shipping, so 17%',
    );
    await expect(said({}, { loss_rates: 'bussiness:0.09' })).rejects.toThrow(
      '"bussiness", which is no class of loans',
    );
    const text = await said({ 'r.csv': 'bank,class,loss_rate\n,all,2%\nZ,all,3%\n,aircraft,4%\n' });
    expect(text).toMatch(/not in the workspace: Z\.\n.*no bank reports: aircraft/);
  });

  it('in a bank, which is projected on what it has and never passes untested', async () => {
    const bare = { total_assets: 1000, book_equity: 60 };
    const run = await projecting(
      filings({
        FULL: FILING,
        BARE: bare,
        LOANS: { ...bare, loans: 400 },
        TIER1: { total_assets: 1000, tier1_capital: 90 },
      }),
    );
    const { rows, text } = await run({ loss_rates: 'all:0.04,shipping:0.1' });
    expect(
      Object.fromEntries(rows.map((row) => [row.firm, [row.status, Math.round(row.loan_losses), row.ratio]])),
    ).toEqual({
      BARE: ['Breach', 40, 'Ratio of equity to assets'],
      LOANS: ['Not assessed', 16, 'Ratio of equity to assets'],
      TIER1: ['Partly tested', 40, 'Tier 1 leverage ratio'],
      FULL: ['Passes', 60, 'CET1 ratio'],
    });
    expect(rows[0]).toMatchObject({ cet1_min: null, capital_needed: expect.closeTo(10, 9) });
    expect(text).toMatch(/has no income for .*, so no earnings are set against the losses/);
    expect(column((await run({ rough: false })).exclusions, 'entity')).toEqual(['BARE', 'LOANS', 'TIER1']);
  });

  it('where there are only assets and equity, which no briefing or bank’s page prints', async () => {
    const run = await projecting(filings({ A: { total_assets: 1000, book_equity: 60 } }));
    expect((await run()).findings[0]).toMatchObject({
      tone: 'warning',
      text: expect.stringMatching(/^This is only a sketch/),
    });
    await expect(run({ rough: false })).rejects.toMatchObject({
      kind: 'data',
      message: expect.stringContaining('no loans or income'),
    });
    expect(JSON.stringify((await analyse(run.engine, 'institution')).findings)).not.toContain('2008');
  });
});

it('gives no all-clear on the page of a bank with large losses on securities', async () => {
  const run = await projecting(filings({ A: { ...FILING, htm_cost: 500, htm_fair_value: 400 } }));
  const { findings } = await analyse(run.engine, 'institution', { loss_rates: 'all:0.001' });
  expect(findings).toContainEqual({
    tone: 'neutral',
    text: expect.stringMatching(/meet every regulatory minimum.*leaves out its unrealised losses/),
  });
});

it('gives a bank’s page the same path as the list of all banks', async () => {
  const run = await projecting(filings({ A: FILING, B: { ...FILING, loans_cards: 500 } }), FILES);
  const page = await analyse(run.engine, 'institution', { firm: 'B' });
  const listed = (await run()).table('paths').filter(({ firm }) => firm === 'B');
  expect(page.charts.find(({ name }) => name === 'capital_path').panels[0].traces[0].y).toEqual(
    column(listed.slice(0, 10), 'cet1_ratio'),
  );
});
