import { describe, expect, it } from 'vitest';
import { isoDate } from '../../../app/series/dates.ts';
import { clean, dataOf, lines, read, troubleOf } from './read.ts';

describe('what a file leaves open', () => {
  it.each([
    ['measure', 'data.csv', lines('date,A,B', '2020-01-02,1,2'), { measure: 'rwa' }, { '2020-01-02': 1 }],
    [
      'entity',
      'HistoricalQuotes.csv',
      lines('date,close', '2020-01-02,1'),
      { entity: 'A' },
      { '2020-01-02': 1 },
    ],
    [
      'dateOrder',
      'prices.csv',
      lines('date,A', '01/02/2020,1', '02/02/2020,2'),
      { dateOrder: 'mdy' },
      { '2020-01-02': 1, '2020-02-02': 2 },
    ],
    [
      'dateOrder',
      'prices.csv',
      lines('date,A', '08-09-15,1', '08-09-16,2', '08-09-17,3'),
      { dateOrder: 'ymd' },
      { '2008-09-15': 1, '2008-09-16': 2, '2008-09-17': 3 },
    ],
    ['decimal', 'assets.csv', lines('date;A', '2020Q1;1.234'), { decimal: 'comma' }, { '2020-03-31': 1234 }],
    ['unit', 'assets.csv', lines('date,A', '2020Q1,2500000000'), { unit: 'ones' }, { '2020-03-31': 2500 }],
    [
      'rateUnit',
      'returns.csv',
      lines('date,A', '2020Q1,0.4'),
      { rateUnit: 'percent' },
      { '2020-03-31': 0.004 },
    ],
    ['date', 'banks.csv', lines('bank,rwa', 'A,5'), { date: '2020-03-31' }, { '2020-03-31': 5 }],
    [
      'columns',
      'a.csv',
      lines('bank,date,x,y', 'A,2020Q1,1,2'),
      { columns: { y: 'rwa' } },
      { '2020-03-31': 2 },
    ],
  ])('asks for %s in %s, and takes the answer', async (setting, name, text, answer, values) => {
    expect((await read(name, text)).report.questions.map((question) => question.setting)).toEqual([setting]);
    expect(Object.values(await dataOf(name, text, answer))[0]).toEqual(values);
  });

  it('decides date order and decimal mark from a cell far down', async () => {
    const rows = Array.from({ length: 900 }, (_, at) => `F${at};01/02/2020;1.234`);
    const data = await dataOf('a.csv', lines('firm;date;rwa', ...rows, 'Last;13/02/2020;1.234,5'));
    expect(data['F0 rwa']).toEqual({ '2020-02-01': 1234 });
  });

  it.each([
    [['2020-01-03,oops,2'], 'row 3, column B: "oops" is not a number'],
    [['2020-02-30,1,2'], 'row 3, column A: "2020-02-30" is not a date'],
    [[',1,2'], 'row 3, column A: has figures but no date'],
    [['2020-01-03,1,5,2'], 'row 3: has 4 cells under 3 headings'],
    [['2020-01-03,"1,5",2'], 'row 3, column B: "1,5" does not have a decimal point'],
    [['2020-01-03,-1,2'], 'row 3, column B: "-1" is negative'],
    [['2020-01-03,1%,2'], 'row 3, column B: "1%" is in percent'],
    [['2020-01-03;1;2'], 'is not split into columns'],
    [['date,C,D'], 'row 3: is text in the middle of the table'],
  ])('reports %j by its place', async (rows, message) => {
    expect(
      await troubleOf('prices.csv', lines('date,A,B', '2020-01-02,1.5,2.5', ...rows, '2020-01-06,1.5,2.5')),
    ).toContain(message);
  });

  it('loses no first row with a bad date, no unheaded column, and no column that starts with words', async () => {
    const days = Array.from({ length: 60 }, (_, at) => isoDate(18_000 + at));
    expect(
      await troubleOf('prices.csv', lines(',A', '2020-13-01,1.5', '2020-01-02,1.5', '2020-01-03,1.5')),
    ).toContain('row 2');
    expect(await troubleOf('prices.csv', lines('date,A,,B', '2020-01-02,1.5,2.5,3.5'))).toContain(
      'no heading',
    );
    expect(
      await troubleOf(
        'prices.csv',
        lines('date,A,B,C', ...days.map((day, at) => `${day},1,1,${at < 50 ? 'unlisted' : 2}`)),
      ),
    ).toContain('"unlisted" is not a number');
  });
});

describe('meaning', () => {
  it('stores returns as simple fractions', async () => {
    const first = async (name, ...cells) =>
      (await dataOf(name, lines('date;A', ...cells.map((cell, at) => `2020-01-1${at};${cell}`))))['A return'][
        '2020-01-10'
      ];
    expect(await first('returns.csv', '1,5%')).toBe(0.015);
    expect(await first('returns.csv', '1,5', '-2,1', '0,7')).toBe(0.015);
    expect(await first('returns (%).csv', '0,5')).toBe(0.005);
    expect(await first('log_returns.csv', '0,0953101798043249', '-1,5', '0,01')).toBeCloseTo(0.1, 14);
  });

  it('refuses prices given as returns, but takes an index in levels beside returns', async () => {
    const table = (name) =>
      lines(
        `date,${name},A`,
        ...Array.from({ length: 12 }, (_, at) => `2020-01-${10 + at},${3000 + at},0.01`),
      );
    expect(await troubleOf('returns.csv', table('B'))).toContain('like prices');
    const { data, entities } = await clean('returns.csv', table('S&P 500'));
    expect([Object.keys(data), entities['S&P 500'].role]).toEqual([['S&P 500 price', 'A return'], 'index']);
  });

  it('scales 95% VaR by normal quantiles, and keeps its horizon', async () => {
    const { series, notes } = await clean(
      'a.csv',
      lines('firm,date,10-day VaR 95% (USD m)', 'A,2020Q1,-164.48536'),
    );
    expect(series).toMatchObject([{ measure: 'var_99', horizonDays: 10, currency: 'USD' }]);
    expect(series[0].values[0]).toBeCloseTo(232.63479, 4);
    expect(notes).toContain('scaled to 99%');
  });

  it('keeps each currency apart', async () => {
    const { series } = await clean(
      'a.csv',
      lines('firm,date,ccy,rwa', 'A,2019Q4,HRK,750', 'A,2020Q1,EUR,100'),
    );
    expect(series.map(({ currency, values }) => [currency, ...values]).sort()).toEqual([
      ['EUR', 100],
      ['HRK', 750],
    ]);
  });

  it('tells leaving, gaps and negative equity from one another', async () => {
    const { data, entities } = await clean(
      'a.csv',
      lines(
        'firm,date,price,assets,equity',
        'A,2020-01-02,,,',
        'A,2020-01-03,5,9,-1',
        'A,2020-01-06,0,9,0',
        'A,2020-01-07,4,9,1',
        'A,2020-01-08,0,0,0',
        'A,2020-01-09,0,0,0',
      ),
    );
    expect(data['A price']).toEqual({ '2020-01-03': 5, '2020-01-07': 4 });
    expect(data['A book_equity']).toEqual({ '2020-01-03': -1, '2020-01-06': 0, '2020-01-07': 1 });
    expect(isoDate(entities.A.leftOn)).toBe('2020-01-08');
  });

  it('keeps the last of two values and says so, but refuses a file full of them', async () => {
    const { data, report } = await clean(
      'a.csv',
      lines('firm,date,rwa', 'A,2020Q1,1', 'A,2020Q1,2', 'B,2020Q1,3', 'B,2020Q1,3'),
    );
    expect([data['A rwa'], report.conflicts]).toMatchObject([
      { '2020-03-31': 2 },
      [{ entity: 'A', count: 1 }],
    ]);
    expect(
      await troubleOf(
        'a.csv',
        lines('firm,date,case,rwa', ...[1, 2, 3, 4, 5].map((n) => `A,2020Q1,c${n},${n}`)),
      ),
    ).toContain('different values for one firm and date');
  });
});
