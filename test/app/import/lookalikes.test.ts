// Tables that resemble what Plimsoll wants, and hold something else.
import { describe, expect, it } from 'vitest';
import { clean, dataOf, lines, read, troubleOf } from './read.ts';

const WIDE = lines('date,A', '2020-01-02,2');
const keysOf = async (name, ...rows) => Object.keys(await dataOf(name, lines(...rows)));

describe('figures that are not a measure', () => {
  it.each([
    'CET1 ratios',
    'price_to_book',
    'price changes',
    'other assets',
    'cash flow',
    'loans to deposits',
    'LiabilitiesAndStockholdersEquity',
    'equity (%)',
    'log_prices',
    'cumulative returns',
    'excess returns',
  ])('asks what a file named "%s" measures', async (name) =>
    expect(await troubleOf(`${name}.csv`, WIDE)).toMatch(/^measure\?/),
  );

  it('does not take ratios or logarithms for amounts', async () => {
    expect(
      await keysOf('a.csv', 'bank,date,RWA,CET1 %,Tier 1 (%),Log assets', 'A,2020Q1,50,12.5,13.5,4.6'),
    ).toEqual(['A rwa']);
  });

  it.each([
    ['Debt', 20, undefined],
    ['Debt', 90, 90],
    ['Total passif', 100, undefined],
    ['Total passif', 90, 90],
  ])('reads %s of %d as liabilities only if they leave room for equity', async (label, value, stored) => {
    const { data, notes } = await clean(
      'a.csv',
      lines(`bank,date,assets,equity,${label}`, `A,2020Q1,100,10,${value}`),
    );
    expect(data['A total_liabilities']?.['2020-03-31']).toBe(stored);
    expect(notes.includes('not read as total liabilities')).toBe(!stored);
  });
});

describe('columns that are not a firm', () => {
  it('leaves out every total after the firms, but not a firm called Total', async () => {
    expect(await keysOf('rwa.csv', 'date,All banks,Total,B,Sum,Average', '2020Q1,3,1,2,3,1.5')).toEqual([
      'Total rwa',
      'B rwa',
    ]);
  });

  it.each([
    ['^BKX.csv', 'BKX', 'series'],
    ['^BVSP.csv', 'BVSP', 'index'],
    ['JPY=X.csv', 'USDJPY', 'series'],
    ['Marktrenditen.csv', 'Marktrenditen', 'index'],
    ['CAP.PA.csv', 'CAP.PA', undefined],
    ['Alpha Historique des cours.csv', 'Alpha', undefined],
  ])('knows what %s is about', async (name, key, role) => {
    const { entities } = await clean(name, lines('date,close', '2020-01-02,2'));
    expect(Object.values(entities).map((facts) => [facts.key, facts.role])).toEqual([[key, role]]);
  });

  it('does not take figures carried forward under KEY for codes', async () => {
    expect(await keysOf('rwa.csv', 'date,AAA,KEY', '2020-01-02,40,9', '2020-01-03,40,9')).toEqual([
      'AAA rwa',
      'KEY rwa',
    ]);
  });
});

describe('units and currencies in a title', () => {
  it.each([
    ['T€', 'EUR', 0.002],
    ['MrdEUR', 'EUR', 2000],
    ['in miljarden euro', 'EUR', 2000],
    ['R$ bilhões', 'BRL', 2000],
    ['HK$ m', 'HKD', 2],
    ['US$ m', 'USD', 2],
    ['millions of Canadian dollars', 'CAD', 2],
    ['thousands of pounds', 'GBP', 0.002],
    ['w tysiącach zł', 'PLN', 0.002],
  ])('reads %s', async (words, currency, value) => {
    const { series } = await clean('a.csv', `Market cap (${words})\n${WIDE}`);
    expect([series[0].currency, ...series[0].values]).toEqual([currency, value]);
  });
});

describe('dates that mislead', () => {
  const daysOf = async (...dates) =>
    Object.keys(
      (await dataOf('prices.csv', lines('date;A', ...dates.map((date) => `${date};2`))))['A price'],
    );

  it('reads firsts of months over several years in either order, but asks about one year', async () => {
    const months = [2019, 2020].flatMap((year) => [1, 4, 7, 10].map((month) => [year, month]));
    const days = months.map(([year, month]) => `${year}-${String(month).padStart(2, '0')}-01`);
    expect(await daysOf(...months.map(([year, month]) => `${month}/1/${year}`))).toEqual(days);
    expect(await daysOf(...months.map(([year, month]) => `1/${month}/${year}`))).toEqual(days);
    await expect(daysOf('1/1/2019', '2/1/2019', '3/1/2019')).rejects.toThrow('dateOrder?');
  });

  it('reads year ends with two-digit years day first', async () => {
    expect(await daysOf('31.12.19', '31.12.20')).toEqual(['2019-12-31', '2020-12-31']);
  });

  it('moves a midnight written in UTC to its own day, but not an evening close', async () => {
    const evenings = (...days) => days.map((day) => `${day} 23:00:00+00:00`);
    expect(await daysOf(...evenings('2020-01-02', '2020-01-05'))).toEqual(['2020-01-03', '2020-01-06']);
    expect(await daysOf(...evenings('2020-01-03', '2020-01-06'))).toEqual(['2020-01-03', '2020-01-06']);
  });

  it.each(['1er trimestre 2008', 'I kw. 2008', '1° trim. 2008', '2008年3月31日'])('reads %s', async (date) =>
    expect(await daysOf(date)).toEqual(['2008-03-31']),
  );

  it('reports days without a year, and does not take one of them for the headings', async () => {
    const { trouble } = await read('rwa.csv', lines('Date,A,B', '2-Jan,1,2', '3-Jan,1,2', '14-Jan,1,2'));
    expect(trouble).toContain('"2-Jan" is not a date');
  });
});

describe('stray quotes', () => {
  it('lose no row between them, while a quoted line break stays in its cell', async () => {
    const rows = [
      'bank^date^rwa^remark^page',
      'A^2020Q1^1^"open^1',
      'B^2020Q1^2^^1',
      'C^2020Q1^3^shut"^1',
      'D^2020Q1^4^"two\nlines"^1',
    ];
    expect(await keysOf('a.txt', ...rows)).toEqual(['A rwa', 'B rwa', 'C rwa', 'D rwa']);
  });
});

describe('a table from no known publisher', () => {
  const ASSETS = ['bank,date,total_assets', 'A,2020-12-31,100'];

  it('stores actual figures, and no projection', async () => {
    const table = lines(
      'bank,date,Scenario,total_assets',
      'A,2020-12-31,Actual,100',
      'A,2021-12-31,Adverse,80',
    );
    expect(await dataOf('a.csv', table)).toEqual({ 'A total_assets': { '2020-12-31': 100 } });
  });

  it('does not take a threshold in its title for a scale', async () => {
    expect(await keysOf('a.csv', 'Banks above $100 million', ...ASSETS)).toEqual(['A total_assets']);
  });
});
