import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { importedWorkspace, workbookWorkspace } from '../../support/cli.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';
import { hasShared, shared } from '../../support/shared.ts';

const rowOf = ({ rows }, key) => rows.find(({ firm }) => firm === key);
const said = ({ findings }) => findings.map(({ text }) => text).join(' ');
const filesIn = (folder, pattern) =>
  readdirSync(shared(folder))
    .filter((name) => pattern.test(name))
    .map((name) => shared(`${folder}/${name}`));

describe.skipIf(!hasShared)('the crisis of 2008', () => {
  let engine;
  beforeAll(() => void (engine = engineOn(workbookWorkspace())));

  it('puts Fannie Mae, Freddie Mac, Lehman and AIG first, three days before Lehman failed', async () => {
    const result = await analyse(engine, 'leverage', {}, '2008-09-12');
    expect(
      result.rows
        .slice(0, 4)
        .map(({ firm }) => firm)
        .sort(),
    ).toEqual(['AIG', 'FMCC', 'FNMA', 'LEH']);
    expect(rowOf(result, 'LEH').status).toBe('Over the limit');
    expect(rowOf(await analyse(engine, 'overview', {}, '2008-09-12'), 'LEH').reasons).toMatch(
      /over its leverage limit/i,
    );
  });

  it('warns, on the book basis, that the market basis disagrees', async () => {
    const result = await analyse(engine, 'leverage', { basis: 'book' }, '2008-09-12');
    expect(rowOf(result, 'LEH')).toMatchObject({
      status: 'Within the limit',
      note: expect.stringMatching(/At market value.*over the limit/),
    });
    expect(result.findings).toContainEqual(
      expect.objectContaining({
        tone: 'warning',
        text: expect.stringMatching(/market basis disagrees.*Lehman/),
      }),
    );
  });

  it('has Citigroup over its limit at the bottom of the market', async () => {
    expect(rowOf(await analyse(engine, 'leverage', {}, '2009-03-09'), 'C').status).toBe('Over the limit');
  });

  it('gives Wells Fargo one shortfall for one fall, under a lag', async () => {
    const { rows } = await analyse(engine, 'institution', { firm: 'WFC', lag: 60 }, '2008-12-31');
    const valueOf = (wanted) => rows.find(({ key }) => key === wanted).value;
    expect(valueOf('srisk') / 1000).toBeCloseTo(6.1, 1);
    expect(valueOf('capital_needed')).toBeCloseTo(valueOf('srisk'), 6);
  });

  it('uses Freddie Mac’s March filing in June under a lag, and says when a filing was not yet public', async () => {
    const [lagged, prompt] = await Promise.all(
      [60, 0].map((lag) => analyse(engine, 'overview', { lag }, '2008-06-30')),
    );
    const march = await analyse(engine, 'institutions', {}, '2008-03-31');
    expect(rowOf(lagged, 'FMCC').book_leverage).toBe(rowOf(march, 'FMCC').book_leverage);
    expect([lagged, prompt].map((result) => /negative equity/i.test(rowOf(result, 'FMCC').reasons))).toEqual([
      false,
      true,
    ]);
    expect([lagged, prompt].map((result) => said(result).includes('not yet public'))).toEqual([false, true]);
  });

  it('claims no precision for a sector crisis in calm markets, and warns of them', async () => {
    const result = await analyse(engine, 'srisk-sector', {}, '2006-12-29');
    expect(result.figures[0].value).toBe('under 0.1%');
    expect(said(result)).toMatch(/calm markets understate/);
  });

  it('does not say from the market-implied stand-in whether banks cut leverage, or who would', async () => {
    const result = await analyse(engine, 'procyclicality', {}, '2008-08-29');
    expect(said(result)).toMatch(/does not show how banks respond/);
    expect(said(result)).not.toMatch(/cut back|Banks cut leverage|Banks behave|has risen with risk/);
  });
});

describe.skipIf(!hasShared)('Call Reports of two quarters, with capital in the first alone', () => {
  let stress;
  beforeAll(async () => {
    stress = await analyse(engineOn(importedWorkspace(...filesIn('data/files/call', /txt$/))), 'stress');
  });

  it('size a loss on the filing that the capital comes from', () => {
    const { tier1_leverage_before: before, tier1_leverage_after: after } = rowOf(stress, '444556');
    // A loss of 3% of assets takes a little under three points off the ratio. March's assets would take eight.
    expect(before - after).toBeCloseTo(0.028, 3);
    expect(after).toBeCloseTo(0.07, 3);
  });

  it('keep the two leverage ratios apart', () => {
    expect(rowOf(stress, '852218')).toMatchObject({
      tier1_leverage_before: expect.closeTo(0.0879, 4),
      exposure_leverage_before: expect.closeTo(0.0679, 4),
    });
  });
});

describe.skipIf(!hasShared)('holding companies from 2018 to 2024', () => {
  let engine, stress;
  beforeAll(async () => {
    engine = engineOn(importedWorkspace(...filesIn('data/files/y9c', /^bhcf\d{4}\.txt$/)));
    stress = await analyse(engine, 'stress', { asset_loss: 0.03 });
  });
  const keyOf = (name) =>
    engine.workspace.view().catalog.directory.entities.find((entity) => entity.name.includes(name)).key;

  it('have SMBC’s CET1 from the column that it fills in', async () => {
    expect(
      rowOf(await analyse(engine, 'institutions', {}, '2020-03-31'), keyOf('SMBC')).cet1_ratio,
    ).toBeCloseTo(0.1579, 4);
  });

  it('hold a community bank to its own ratio', () => {
    expect(rowOf(stress, '1048894')).toMatchObject({
      status: 'Breach',
      deciding: 'Tier 1 leverage ratio 7.4%, under the community bank ratio of 9%',
    });
  });

  it('spare Ameriprise’s separate accounts, and show the figure that decides', async () => {
    const row = rowOf(stress, keyOf('AMERIPRISE'));
    const [filed] = (await analyse(engine, 'institution', { firm: row.firm })).table('balance-sheet');
    expect(filed.separate_accounts).toBeGreaterThan(70_000);
    expect(row.loss).toBeCloseTo(0.03 * (filed.total_assets - filed.separate_accounts), 6);
    expect(row.deciding).toMatch(/^Book leverage [\d.]+×, over the limit/);
  });

  it('list SunTrust as having left, and not on the watchlist', async () => {
    const overview = await analyse(engine, 'overview');
    expect(rowOf(overview, keyOf('SUNTRUST'))).toBeUndefined();
    expect(overview.exclusions).toContainEqual({
      entity: keyOf('SUNTRUST'),
      reason: expect.stringMatching(/not filed since 2018-09-30/),
    });
  });
});

describe.skipIf(!hasShared)('ragged filings', () => {
  let engine;
  beforeAll(() => void (engine = engineOn(importedWorkspace(shared('data/cases/ragged-filings.csv')))));

  it.each(['LAGCET', 'LAGRWA'])('give %s one ratio and one verdict', async (key) => {
    expect(rowOf(await analyse(engine, 'overview'), key)).toMatchObject({
      cet1_ratio: 0.04,
      category: 'Below a minimum',
    });
    expect(rowOf(await analyse(engine, 'stress', { asset_loss: 0 }), key)).toMatchObject({
      cet1_ratio_after: 0.04,
      status: 'Breach',
    });
  });

  it.each([
    [{}, 'Within', 0],
    [{ book_leverage_limit: 33 }, 'Over', 1],
  ])('hold book leverage of 33.2 to one limit, with %o', async (options, check, breaches) => {
    expect(rowOf(await analyse(engine, 'leverage', options), 'EDGE').fixed_check).toBe(check);
    expect(
      Number(
        rowOf(await analyse(engine, 'stress', { ...options, asset_loss: 0 }), 'EDGE').status === 'Breach',
      ),
    ).toBe(breaches);
  });
});

it('names a sum of liabilities for what it is', async () => {
  const engine = engineOn(
    workspaceWith({
      series: ['A', 'B'].map((key) => dated(key, 'total_liabilities', { '2020-12-31': 400 })),
    }),
  );
  const { figures } = await analyse(engine, 'overview');
  expect(figures).toContainEqual(expect.objectContaining({ label: 'Total liabilities', value: '800 m' }));
  expect(figures.map(({ label }) => label)).not.toContain('Total assets');
});

describe('a test that could not be made', () => {
  const filed = (key, figures) =>
    Object.entries(figures).map(([measure, [before, now]]) =>
      dated(key, measure, {
        ...(before !== null && { '2020-06-30': before }),
        ...(now !== null && { '2020-12-31': now }),
      }),
    );
  const SHEET = { total_assets: [1000, 1000], book_equity: [80, 80], tier1_capital: [90, 90] };
  const engine = engineOn(
    workspaceWith({
      entities: [{ key: 'SILENT', filer: 'holding company' }],
      series: [
        ...filed('FALLEN', { ...SHEET, cet1_capital: [80, 10], rwa: [600, null] }),
        ...filed('NO BASE', { ...SHEET, cet1_capital: [20, 20], rwa: [600, 0] }),
        ...filed('SILENT', { total_assets: [1000, 1000], book_equity: [80, 80] }),
      ],
    }),
  );

  it('is no pass, whether newer capital refutes an old ratio or a US filer reports none', async () => {
    const result = await analyse(engine, 'stress', { asset_loss: 0 });
    expect(['FALLEN', 'SILENT'].map((key) => rowOf(result, key).status)).toEqual([
      'Partly tested',
      'Partly tested',
    ]);
  });

  it('does not erase an earlier breach, which keeps its date', async () => {
    expect(rowOf(await analyse(engine, 'institutions'), 'NO BASE').deciding).toMatch(
      /^CET1 ratio 3.3% on 2020-06-30, under/,
    );
  });
});
