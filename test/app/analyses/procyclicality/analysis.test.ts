import { describe, expect, it } from 'vitest';
import { explainShedding } from '../../../../app/analyses/procyclicality/explain.ts';
import { RandomStream } from '../../../../app/math/random.ts';
import { correlation, mean, standardDeviation } from '../../../../app/math/statistics.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { monthEnd } from '../../../../app/series/dates.ts';
import { seriesFrom } from '../../../../app/series/series.ts';
import { analyse, dated, engineOn, sampleWorkspace } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { engineWith, filing } from '../leverage/banks.ts';

/** A bank's quarterly series from 2001, from one `{ total_assets, ... }` a quarter. */
const quarterly = (entity, reports, first = 0) =>
  Object.keys(reports[0]).map((measure) => ({
    entity,
    measure,
    ...seriesFrom(reports.map((report, q) => [monthEnd(2001, 3 * (first + q + 1)), report[measure]])),
  }));

/** Banks of unequal lives, whose log leverage is `slope` × log unit VaR, plus `control` × implied volatility, plus noise. */
function simulated({ banks = 6, slope = -1, control = 0, noise = 0 } = {}) {
  const random = new RandomStream(1);
  return Array.from({ length: banks }, (_, bank) =>
    Array.from({ length: 40 - 2 * (bank % 5) }, (_, quarter) => {
      const unitVar = 0.04 * Math.exp(0.3 * random.normal());
      const implied = 0.2 + 0.2 * random.uniform();
      const equity = 100 * (bank + 1) * 1.01 ** quarter;
      const assets = equity * unitVar ** slope * Math.exp(control * implied + noise * random.normal());
      return {
        total_assets: assets,
        book_equity: equity,
        var_99: unitVar * assets,
        implied_volatility: implied,
      };
    }),
  );
}

const engineOf = (banks) => engineWith(banks.flatMap((reports, i) => quarterly(`B${i}`, reports)));
const study = (engine, options = {}, asOf?) => analyse(engine, 'procyclicality', options, asOf);
const texts = ({ findings }) => findings.map(({ text }) => text).join(' ');

describe('the VaR rule', () => {
  it('gives a slope of −1 on a panel that follows it exactly', async () => {
    const result = await study(engineOf(simulated()), {}, '2008-12-31');
    expect(result.table('regressions')).toHaveLength(4);
    for (const row of result.table('regressions'))
      expect(row).toMatchObject({ slope: expect.closeTo(-1, 10), p_against_minus_one: 1, p_against_zero: 0 });
    for (const row of result.rows) {
      expectNear(row.assets_shed_var_rule, row.assets / 3, 1e-12);
      expectNear(row.assets_shed_estimated, row.assets / 3, 1e-9);
    }
    for (const row of result.table('risk').filter((each) => each.annual_leverage_growth !== null))
      expect(row.annual_leverage_growth).toBeCloseTo(-row.annual_unit_var_growth, 10);
    expect(
      result
        .table('correlations')
        .map((row) => row.correlation)
        .slice(0, 3),
    ).toEqual([null, expect.closeTo(-1, 10), null]);
    expect(texts(result)).toMatch(/behave as the VaR rule says.*only 6 banks/);
  });

  it('gives −1 when each bank keeps its own ratio of VaR to equity', async () => {
    const banks = simulated().map((reports, i) =>
      reports.map((each) => ({ ...each, var_99: each.var_99 * (1 + i) })),
    );
    const [, ...withEffects] = (await study(engineOf(banks))).table('regressions');
    for (const { slope } of withEffects) expect(slope).toBeCloseTo(-1, 3);
  });

  it('tells a weaker response from both 0 and −1, and controls for implied volatility', async () => {
    const engine = engineOf(simulated({ banks: 40, slope: -0.4, control: 0.5, noise: 0.05 }));
    const result = await study(engine, { implied_volatility: true });
    for (const row of result.table('regressions')) {
      expect(Math.abs(row.slope + 0.4)).toBeLessThan(3 * row.standard_error);
      expect(Math.abs(row.implied_volatility_slope - 0.5)).toBeLessThan(3 * row.implied_volatility_error);
      expectNear(row.t_against_minus_one, (row.slope + 1) / row.standard_error, 1e-12);
    }
    expect(texts(result)).toContain('by less than the VaR rule says');
    expect(texts(result)).not.toContain('clusters');
  });

  it('names in its chart only a bank that would cut back', async () => {
    const titleAt = async (slope) =>
      (await study(engineOf(simulated({ slope })))).charts.find(({ name }) => name === 'shedding').title;
    expect(await titleAt(-1)).toMatch(/B\d would shed the most assets on its estimated slope/);
    expect(await titleAt(0.3)).toMatch(/no bank would cut back/);
  });

  it('leaves empty what one bank cannot give', async () => {
    const rows = (await study(engineOf(simulated({ noise: 0.1 })), { banks: 'B2' })).table('regressions');
    expect(rows.map(({ slope }) => slope === null)).toEqual([false, false, true, true]);
  });

  it('brings ten-day VaR to one day', async () => {
    const series = simulated().flatMap((reports, i) =>
      quarterly(`B${i}`, reports).map((each) =>
        each.measure === 'var_99' && i % 2
          ? { ...each, horizonDays: 10, values: each.values.map((v) => v * Math.sqrt(10)) }
          : each,
      ),
    );
    expect((await study(engineWith(series))).table('regressions')[0].slope).toBeCloseTo(-1, 10);
  });

  it('standardises on the base period, and weights by lagged assets', async () => {
    const banks = simulated({ banks: 2, noise: 0.2 });
    const { table } = await study(
      engineOf(banks),
      { base_start: '2002-01-01', base_end: '2004-12-31' },
      '2008-12-31',
    );
    const leverage = banks.map((reports) => reports.map((each) => each.total_assets / each.book_equity));
    const weighted = (q, value) =>
      (banks[0][q - 1].total_assets * value(0) + banks[1][q - 1].total_assets * value(1)) /
      (banks[0][q - 1].total_assets + banks[1][q - 1].total_assets);
    const score = (i) =>
      (leverage[i][31] - mean(leverage[i].slice(4, 16))) / standardDeviation(leverage[i].slice(4, 16));
    expect(table('risk')[0]).toMatchObject({
      date: '2008-12-31',
      leverage: expect.closeTo(weighted(31, score), 10),
    });

    const quarters = Array.from({ length: 30 }, (_, i) => i + 2);
    const expected = correlation(
      quarters.map((q) => weighted(q, (i) => Math.log(leverage[i][q] / leverage[i][q - 1]))),
      quarters.map((q) =>
        weighted(q, (i) => banks[i][q - 1].implied_volatility - banks[i][q - 2].implied_volatility),
      ),
    );
    expect(table('correlations')[3]).toMatchObject({
      correlation: expect.closeTo(expected, 10),
      quarters: 30,
    });
  });
});

describe('balance sheets', () => {
  const sheets = (assets, equityOf) =>
    assets.map((total_assets) => ({ total_assets, book_equity: equityOf(total_assets) }));
  const sizes = [100, 130, 120, 170, 160, 220];
  const engine = engineWith(
    [
      ...quarterly(
        'BORROWS',
        sheets(sizes, () => 10),
      ),
      ...quarterly(
        'RETAINS',
        sheets(sizes, (assets) => assets - 90),
      ),
      ...quarterly(
        'JOINS',
        sheets([5000, 5000, 5000], () => 400),
        3,
      ),
      ...quarterly(
        'TOTAL',
        sheets(
          sizes.map((size) => 1000 * size),
          () => 7,
        ),
      ),
      ...quarterly(
        'SUNK',
        sheets(
          sizes.map(() => 50),
          () => -5,
        ),
      ),
      ...filing('NO EQUITY', { total_assets: 5 }, '2002-06-30'),
    ],
    { BORROWS: { group: 'Dealers' }, TOTAL: { role: 'series' } },
  );

  it('splits each change in assets between debt and equity, by bank, group and sector', async () => {
    const { rows, table, exclusions } = await study(engine);
    const bank = Object.fromEntries(rows.map((row) => [row.firm, row]));
    const near = (value) => expect.closeTo(value, 10);
    expect(bank.BORROWS).toMatchObject({
      debt_slope: near(1),
      equity_slope: near(0),
      book_leverage_slope: near(1),
    });
    expect(bank.RETAINS).toMatchObject({ debt_slope: near(0), equity_slope: near(1) });
    expect(bank.JOINS).toMatchObject({ debt_slope: null, changes: 2 });
    expect(bank.SUNK).toMatchObject({
      leverage: null,
      assets_shed_var_rule: null,
      note: expect.stringContaining('no positive equity'),
    });
    expect(table('groups')).toMatchObject([
      { group: 'Sector', banks: 4, debt_slope: near(0.5), equity_slope: near(0.5) },
      { group: 'Dealers', debt_slope: near(1) },
    ]);
    expect(exclusions.map(({ entity }) => entity)).toEqual(['NO EQUITY']);
  });

  it('counts neither a new bank nor a sector total as growth', async () => {
    expect((await study(engine)).table('changes').map((row) => row.assets_change)).toEqual([
      120, -20, 100, -20, 60,
    ]);
  });

  it('starts where asked, and skips a missing quarter', async () => {
    expect((await study(engine, { start: '2002-01-01' })).table('changes')).toHaveLength(2);
    const assets = {
      '2001-03-31': 10,
      '2001-06-30': 11,
      '2001-09-30': 13,
      '2002-03-31': 90,
      '2002-06-30': 94,
    };
    const gapped = engineWith([dated('A', 'total_assets', assets), dated('A', 'total_liabilities', assets)]);
    expect((await study(gapped)).table('changes').map((row) => row.assets_change)).toEqual([4, 2, 1]);
  });

  it('says that the VaR rule cannot be tested without VaR', async () => {
    const result = await study(engine);
    expect(result.table('regressions')).toEqual([]);
    expect(texts(result)).toContain('cannot be tested');
  });

  it.each([
    [{ risk_rise: -1 }, 'from 0 to 10'],
    [{ banks: 'Nobody' }, 'neither a firm nor a group'],
    [{ banks: 'RETAINS', group: 'Dealers' }, 'None of the chosen banks'],
    [{ base_start: '2002-01-01', base_end: '2001-01-01' }, 'on or after 2002-01-01'],
  ])('refuses %o', (options, message) => expect(study(engine, options)).rejects.toThrow(message));
});

describe('procyclicality on the sample', () => {
  const sample = engineOn(sampleWorkspace());

  it('labels the stand-in wherever VaR is shown, and only then', async () => {
    expect(JSON.stringify((await study(sample)).run.result)).not.toContain('market-implied');
    const { findings, charts, tables } = await study(sample, { var_source: 'market' });
    expect(findings).toContainEqual(
      expect.objectContaining({ tone: 'warning', text: expect.stringContaining('by construction') }),
    );
    const shown = [...charts, ...tables]
      .map((each) => JSON.stringify(each))
      .filter((text) => text.replaceAll('VaR rule', '').includes('VaR'));
    expect(shown.length).toBeGreaterThan(5);
    for (const text of shown) expect(text).toMatch(/market-implied/i);
  });

  it("gives a bank without VaR the panel's slope, and explains it", async () => {
    const { rows, table, run } = await study(sample, { risk_rise: 1 });
    const row = rows.find(({ firm }) => firm === 'HLWK');
    const borrowed = rows.find(({ firm }) => firm === 'DNMW');
    expect(borrowed).toMatchObject({ slope_from: 'Panel', var_slope: table('regressions')[1].slope });
    expectNear(row.assets - row.assets_shed_estimated, row.assets * 2 ** row.var_slope, 1e-12);
    const { catalog } = sample.workspace.view();
    const { steps, inputs } = explainShedding(row, run.options, new Dataset(catalog, catalog.defaultAsOf));
    expect(steps[1].working).toContain('its own quarters');
    expect(inputs.map(({ label }) => label)).toEqual(['Total assets', 'Book equity', 'Value at risk, 99%']);
  });
});
