import { describe, expect, it } from 'vitest';
import { callMethod } from '../../../app/service/api.ts';
import { silentJob } from '../../../app/service/job.ts';
import { analyse, dated } from '../../support/engine.ts';
import { AS_OF, engineWith, filing, normals, returnsOf } from './leverage/banks.ts';

const market = normals(400, 0.01);
const INDEX = { IDX: { role: 'index' } };
const index = returnsOf('IDX', market);
const share = (firm, beta, noise) =>
  returnsOf(
    firm,
    normals(400, noise, 2).map((own, t) => own + beta * market[t]),
  );
const said = ({ findings }) => findings.map(({ text }) => text).join('\n');
const working = async (engine, { run }, label) => {
  const { steps } = await callMethod(
    engine,
    'explainRow',
    { fingerprint: run.fingerprint, row: 0 },
    silentJob(),
  );
  return steps.find((step) => step.label.startsWith(label)).working;
};
const numbersIn = (text) => text.match(/\d[\d,.]*/g).map((each) => Number(each.replaceAll(',', '')));

describe('one thinly capitalised firm that moves against the market', () => {
  const engine = engineWith(
    [
      index,
      share('HEDGE', -0.7, 0.01),
      ...filing('HEDGE', { total_assets: 300_000, book_equity: 6000, market_cap: 100 }),
    ],
    INDEX,
  );

  it('gains in the crisis, and is not said to lose a negative share', async () => {
    expect(said(await analyse(engine, 'institution'))).toMatch(/HEDGE would gain \d+% of its market value/);
    const srisk = await analyse(engine, 'srisk', { horizon: 1, d: 0.125, covarLevel: 0.999 });
    expect(said(srisk)).toContain('the one firm would need');
    expect(said(srisk)).toContain('A fall of 12.5% in 1 day is too remote');
    expect(srisk.tables.find(({ name }) => name === 'covar').note).toContain('99.9% level');
    expect(await working(engine, srisk, 'SRISK')).toMatch(/\(1 − \(−[\d.]+%\)\)/);
  });

  it('is over the fixed limit, which is not the risk-based one, and is given its cure', async () => {
    const page = await analyse(engine, 'institution');
    expect(page.figures.find(({ label }) => label === 'Market leverage').note).toBe('Over a fixed limit');
    // 3% of 300,000, less 6,000.
    expect(said(page)).toContain('3.0 bn of new capital');
  });

  it('has a leverage working that a calculator confirms', async () => {
    const result = await analyse(engine, 'leverage');
    const [equity, weight, assets] = numbersIn(await working(engine, result, 'Asset volatility'));
    expect((equity * weight) / assets).toBeCloseTo(1, 3);
    const [threshold, volatility, quantile, , limit] = numbersIn(await working(engine, result, 'Risk-based'));
    expect(threshold / (volatility * quantile) / limit).toBeCloseTo(1, 3);
  });

  it('is told when the cap on gains makes a sector crisis certain', async () => {
    expect(said(await analyse(engine, 'srisk-sector', { horizon: 5 }))).toContain('certain by construction');
  });

  it('has a history of one date, which is no record high', async () => {
    expect(said(await analyse(engine, 'srisk-history', { from: AS_OF }))).toMatch(/the only date/);
  });

  it('has an index that is no institution', async () => {
    await expect(analyse(engine, 'institution', { firm: 'IDX' })).rejects.toThrow(/no institution "IDX"/);
  });
});

describe('the overview', () => {
  it('keeps a fixed-limit breach, whatever the watch threshold', async () => {
    const engine = engineWith([
      share('GEARED', 1, 0.03),
      ...filing('GEARED', { total_assets: 1000, book_equity: 20, market_cap: 100 }),
      share('SOUND', 1, 0.01),
      ...filing('SOUND', { total_assets: 1000, book_equity: 100, market_cap: 100 }),
    ]);
    for (const watchLeverage of [0.01, 100]) {
      const { rows } = await analyse(engine, 'overview', { watchLeverage });
      expect(rows.find(({ firm }) => firm === 'GEARED').reasons).toMatch(/over a fixed limit/i);
    }
  });

  it('leaves a long-gone bank out of total assets', async () => {
    const engine = engineWith(
      [
        ...filing('HERE', { total_assets: 100, book_equity: 10 }),
        ...filing('GONE', { total_assets: 500, book_equity: 50 }, '2003-03-31'),
      ],
      { GONE: { name: 'Gone, Inc.' } },
    );
    const result = await analyse(engine, 'overview');
    expect(result.figures[3]).toMatchObject({ value: '100 m', note: '1 institution' });
    expect(said(result)).not.toContain('..');
  });
});

describe('banks that file regulatory capital and no assets', () => {
  const capital = (firm, facts?) =>
    Object.entries({ tier1_capital: 50, leverage_exposure: 1000 }).map(([measure, value]) =>
      dated(firm, measure, { [AS_OF]: value }, facts),
    );

  it('are given neither zero assets nor a book leverage', async () => {
    const engine = engineWith(capital('EURO'));
    const labels = async (analysis) => (await analyse(engine, analysis)).figures.map(({ label }) => label);
    expect(await labels('overview')).not.toContain('Total assets');
    expect(await labels('leverage')).toContain('Median regulatory leverage');
  });

  it('are left out for want of an exchange rate, when that is the cause', async () => {
    const dollars = ['A', 'B', 'C'].flatMap((firm) => capital(firm, { currency: 'USD' }));
    const engine = engineWith([...dollars, ...capital('EURO', { currency: 'EUR' })]);
    for (const analysis of ['overview', 'leverage'])
      expect((await analyse(engine, analysis)).exclusions).toEqual([
        { entity: 'EURO', reason: expect.stringContaining('import the exchange rate EURUSD') },
      ]);
  });
});

describe('when nothing can be assessed', () => {
  it('SRISK names what the listed bank lacks, not what the unlisted ones do', async () => {
    const sheets = ['A', 'B', 'LISTED'].flatMap((firm) => filing(firm, { total_liabilities: 900 }));
    const engine = engineWith([index, share('LISTED', 1, 0.01), ...sheets], INDEX);
    expect(said(await analyse(engine, 'leverage'))).toMatch(/^No bank has the figures/);
    const other = engineWith(
      [index, share('LISTED', 1, 0.01), ...sheets, ...filing('A', { market_cap: 9 })],
      INDEX,
    );
    await expect(analyse(other, 'srisk')).rejects.toThrow(/as with LISTED: market capitalisation is missing/);
  });

  it('a workspace of sector totals is told that it has no institution', async () => {
    const engine = engineWith(filing('SECTOR', { total_assets: 100, book_equity: 10 }), {
      SECTOR: { role: 'series' },
    });
    await expect(analyse(engine, 'institution')).rejects.toThrow(/holds no institution/);
    await expect(analyse(engine, 'overview')).rejects.toThrow(/only indices or sector totals/);
  });
});

describe('pages for a board, on unlisted banks', () => {
  const engine = engineWith(
    ['A', 'B', 'C'].flatMap((firm, i) => filing(firm, { total_assets: 100 + i, book_equity: 20 })),
  );

  it('give the cause of a gap, and no instructions', async () => {
    for (const analysis of ['overview', 'institution']) {
      const text = said(await analyse(engine, analysis));
      expect(text).toContain('share prices');
      expect(text).not.toMatch(/import|choose/);
    }
  });

  it('show a tie as a range of ranks', async () => {
    const { rows } = await analyse(engine, 'institution');
    const rank = (column) => rows.find(({ key }) => key === column).rank;
    expect([rank('total_assets'), rank('book_equity')]).toEqual(['1 of 3', '1–3 of 3']);
  });
});
