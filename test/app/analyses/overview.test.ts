import { describe, expect, it } from 'vitest';
import { analyse, dated, engineOn, sampleWorkspace, workspaceWith } from '../../support/engine.ts';

function filing(firm, date, assets, equity, cet1, rwa) {
  return Object.entries({ total_assets: assets, book_equity: equity, cet1_capital: cet1, rwa }).map(
    ([measure, value]) => dated(firm, measure, { [date]: value }),
  );
}

describe('the watchlist', () => {
  const engine = engineOn(
    workspaceWith({
      series: [
        filing('SOUND', '2020-12-31', 1000, 100, 90, 600),
        filing('BUFFER', '2020-12-31', 1000, 100, 42, 600),
        filing('BREACH', '2020-12-31', 1000, 100, 24, 600),
        filing('GEARED', '2020-12-31', 1000, 20, 18, 100),
        filing('BUST', '2020-12-31', 1000, -5, -5, 600),
        filing('LATE', '2020-03-31', 1000, 100, 90, 600),
      ].flat(),
    }),
  );
  const reasonsWith = async (options) =>
    Object.fromEntries(
      (await analyse(engine, 'overview', options)).rows.map(({ firm, reasons }) => [firm, reasons]),
    );

  it('names each reason, for banks that have only filings', async () => {
    expect(await reasonsWith({})).toEqual({
      BUST: expect.stringMatching(
        /^Negative equity of 5.0 m; below a minimum: CET1 ratio −0.8%, under the minimum of 4.5%/,
      ),
      GEARED: expect.stringMatching(/over a fixed limit, with book leverage of 50.0×$/),
      BUFFER: expect.stringMatching(/inside the buffer: CET1 ratio 7.0%/),
      BREACH: 'Below a minimum: CET1 ratio 4.0%, under the minimum of 4.5%',
      LATE: 'Stale balance sheet',
    });
  });

  it('follows its thresholds', async () => {
    expect(Object.keys(await reasonsWith({ watchCet1: 0.05, watchFilingAge: 365 })).sort()).toEqual([
      'BREACH',
      'BUST',
      'GEARED',
    ]);
  });
});

describe('summaries of the sample', () => {
  const engine = engineOn(sampleWorkspace());
  const [options, asOf] = [{ k: 0.055 }, '2018-12-31'];

  it('flag on request exactly the firms that SRISK finds short, and not the one that failed', async () => {
    const [{ rows, exclusions }, srisk] = [
      await analyse(engine, 'overview', { ...options, watch_shortfall: 0 }, asOf),
      await analyse(engine, 'srisk', options, asOf),
    ];
    const flagged = rows
      .filter(({ reasons }) => /shortfall/i.test(reasons))
      .map(({ firm, srisk }) => [firm, srisk]);
    expect(flagged.sort()).toEqual(
      srisk.rows
        .filter((row) => row.srisk > 0)
        .map(({ firm, srisk }) => [firm, srisk])
        .sort(),
    );
    expect(exclusions).toContainEqual({ entity: 'BRKQ', reason: 'Left the market on 2018-10-15.' });
  });

  it('give an institution the figures of each analysis, with its rank and files', async () => {
    const page = await analyse(engine, 'institution', { ...options, firm: 'Corvane Bank' }, asOf);
    const own = async (analysis, given) =>
      (await analyse(engine, analysis, given, asOf)).rows.find(({ firm }) => firm === 'CRVN');
    const line = (key) => page.rows.find((row) => row.key === key);
    const risk = await own('srisk', options);
    expect(line('srisk')).toMatchObject({
      value: risk.srisk,
      rank: expect.stringMatching(`^${risk.rank} of`),
    });
    expect(line('max_leverage').value).toBe((await own('leverage')).max_leverage);
    expect(line('capital_needed').value).toBe((await own('stress', options)).capital_needed);
    expect(page.charts.find(({ title }) => title.includes('SRISK')).panels[0].traces[0].y.at(-1)).toBe(
      risk.srisk,
    );
    expect(page.table('sources')).toContainEqual(
      expect.objectContaining({ measure: 'Total assets', date: asOf, file: 'Built-in sample (synthetic)' }),
    );
  });

  it('say why an unlisted bank has no SRISK', async () => {
    const { findings } = await analyse(engine, 'institution', { firm: 'LRKW' }, asOf);
    expect(findings.map(({ text }) => text)).toContain('No SRISK. It has no share prices.');
  });
});
