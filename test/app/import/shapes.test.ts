import * as fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { TEMPLATES } from '../../../app/import/templates.ts';
import { isoDate, MS_PER_DAY, parseIsoDate } from '../../../app/series/dates.ts';
import { clean, dataOf, lines, read, troubleOf } from './read.ts';

const ASSETS = {
  'AAA total_assets': { '2019-12-31': 1200.5, '2020-03-31': 1300 },
  'BBB total_assets': { '2019-12-31': 80, '2020-03-31': 90 },
};

describe('shapes', () => {
  it('gives the same data however a table is laid out and saved', async () => {
    const value = fc.option(
      fc.integer({ min: 1, max: 1e9 }).map((cents) => cents / 100),
      { freq: 8 },
    );
    const table = fc
      .array(fc.tuple(value, value), { minLength: 2, maxLength: 8 })
      .map((rows) => [[1234.5, 7.25], ...rows]);
    const style = fc.record({
      shape: fc.constantFrom('wide', 'long', 'items', 'across'),
      locale: fc.constantFrom('en-US', 'en-GB', 'de-DE', 'fr-FR', 'nl-NL'),
      dateStyle: fc.constantFrom('short', 'medium'),
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      newline: fc.constantFrom('\n', '\r\n', '\r'),
      encoding: fc.constantFrom('utf8', 'utf16le'),
      missing: fc.constantFrom('', 'NA', '#N/A', '-'),
      quotes: fc.boolean(),
      titled: fc.boolean(),
      newestFirst: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(
        table,
        style,
        async (values, { shape, locale, dateStyle, missing, titled, newestFirst, encoding, ...csv }) => {
          const firms = ['Crédit Alpha', 'Beta, Ltd'];
          const days = values.map((_, at) => parseIsoDate('2019-12-31') + 9 * at);
          const expected = {};
          values.forEach((row, at) =>
            row.forEach(
              (own, f) =>
                own !== null && ((expected[`${firms[f]} market_cap`] ??= {})[isoDate(days[at])] = own),
            ),
          );
          const wide = values.map((row, at) => [
            new Date(days[at] * MS_PER_DAY).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }),
            ...row.map((own) => own?.toLocaleString(locale) ?? missing),
          ]);
          if (newestFirst) wide.reverse();
          const body = {
            wide: [['Date', ...firms], ...wide],
            long: [
              ['Bank', 'Datum', 'Market Cap'],
              ...wide.flatMap(([date, ...own]) => firms.map((firm, f) => [firm, date, own[f]])),
            ],
            items: [
              ['DATE', 'FIRM', 'MEASURE', 'VALUE'],
              ...wide.flatMap(([date, ...own]) => firms.map((firm, f) => [date, firm, 'market_cap', own[f]])),
            ],
            across: ['Bank', ...firms].map((stub, column) => [stub, ...wide.map((row) => row[column])]),
          }[shape];
          const rows = titled
            ? [['Supervisory extract'], ['Printed', '2024-05-17'], [], ...body, [], ['Source: synthetic']]
            : body;
          expect(
            await dataOf('market caps.csv', Buffer.from(`\ufeff${Papa.unparse(rows, csv)}`, encoding)),
          ).toEqual(expected);
        },
      ),
      { seed: 3, numRuns: 200 },
    );
  });

  it.each([
    [
      'a title with the measure and unit',
      'q.csv',
      lines('Total assets in EUR thousands', ',AAA,BBB', '2019Q4,1200500,80000', '2020Q1,1300000,90000'),
    ],
    [
      'a row of units',
      'assets.csv',
      lines('date,AAA,BBB', ',USD bn,USD m', '2019Q4,1.2005,80', '2020Q1,1.3,90'),
    ],
    [
      'totals',
      'assets.csv',
      lines(
        'date,AAA,BBB,Total',
        '2019Q4,1200.5,80,1280.5',
        '2020Q1,1300,90,1390',
        'Average,1250.25,85,1335.25',
      ),
    ],
    [
      'the unit in a footer',
      'assets.csv',
      lines('Datum;AAA;BBB', '31.12.19;1.200.500;80.000', '31.03.20;1.300.000;90.000', 'Angaben in Tsd. EUR'),
    ],
    [
      'a threshold in the title',
      'assets.csv',
      lines('Top 1000 banks above $10 billion', 'date,AAA,BBB', '2019Q4,1200.5,80', '2020Q1,1300,90'),
    ],
    [
      'tickers and names down, and dates across',
      'assets.csv',
      lines('Ticker,Name,2019-12-31,2020-03-31', 'AAA,Alpha,1200.5,1300', 'BBB,Beta,80,90'),
    ],
    [
      'a column of weekdays',
      'assets.csv',
      lines('date,weekday,AAA,BBB', '2019-12-31,Tue,1200.5,80', '2020-03-31,Tue,1300,90'),
    ],
    ['row numbers', 'assets.csv', lines(',date,AAA,BBB', '0,2019Q4,1200.5,80', '1,2020Q1,1300,90')],
    [
      'no heading over the dates',
      'assets.csv',
      lines('AAA,BBB', '2019-12-31,1200.5,80', '2020-03-31,1300,90'),
    ],
    [
      'repeated headings',
      'assets.csv',
      lines('date,AAA,BBB', '2019Q4,1200.5,80', 'date,AAA,BBB', '2020Q1,1300,90'),
    ],
    [
      'year and quarter apart',
      'a.csv',
      lines(
        'Bank,Jahr,Quartal,Bilanzsumme',
        'AAA,2019,4,1200.5',
        'AAA,2020,1,1300',
        'BBB,2019,4,80',
        'bbb,2020,1,90',
      ),
    ],
    [
      'French headings',
      'a.csv',
      lines(
        'Établissement;Période;Total actif (M€)',
        'AAA;T4 2019;1 200,5',
        'AAA;T1 2020;1 300',
        'BBB;T4 2019;80',
        'BBB;T1 2020;90',
      ),
    ],
    [
      'a unit in each row',
      'a.csv',
      lines(
        'firm,date,item,value,unit',
        'AAA,2019Q4,Total assets,1.2005,EUR bn',
        'AAA,2020Q1,Total assets,1300,EUR m',
        'BBB,2019Q4,assets,80000,thousands',
        'BBB,2020Q1,assets,90,',
        'BBB,2020Q1,Staff,7,',
      ),
    ],
    [
      'firm and measure in one heading',
      'a.csv',
      lines('date,AAA total assets,BBB total assets', '2019Q4,1200.5,80', '2020Q1,1300,90'),
    ],
    [
      'firms over measures',
      'a.csv',
      lines(
        ',AAA,,BBB,',
        'date,Total assets,Staff,Total assets,Staff',
        '2019Q4,1200.5,1,80,1',
        '2020Q1,1300,1,90,1',
      ),
    ],
    [
      'items down and serial dates across',
      'a.csv',
      lines('bank,item,43830,43921', 'AAA,Total assets,1200.5,1300', 'BBB,Total assets,80,90'),
    ],
    ['serial dates from 1904', 'assets.csv', lines('date,AAA,BBB', '42368,1200.5,80', '42459,1300,90')],
    [
      'years first in two digits',
      'assets.csv',
      lines('date,AAA,BBB', '19-12-31,1200.5,80', '20-03-31,1300,90'),
      { dateOrder: 'ymd' },
    ],
    [
      'an unknown heading for the firms',
      'a.csv',
      lines('Melder,date,assets', 'AAA,2019Q4,1200.5', 'AAA,2020Q1,1300', 'BBB,2019Q4,80', 'BBB,2020Q1,90'),
    ],
    [
      'a column named by the user',
      'a.csv',
      lines(
        'bank,wann,BS01,BS02',
        'AAA,2019Q4,1200.5,1',
        'AAA,2020Q1,1300,1',
        'BBB,2019Q4,80,1',
        'BBB,2020Q1,90,1',
      ),
      { columns: { bs01: 'total_assets' } },
    ],
  ])('reads %s', async (_, name, text, choices?) =>
    expect(await dataOf(name, text, choices)).toEqual(ASSETS),
  );

  it('takes tickers and numbers that look like headings for firms', async () => {
    expect(
      Object.keys(await dataOf('prices.csv', lines('date,KEY,LOW', '2020-01-02,1.5,2', '2020-01-03,1.6,3'))),
    ).toEqual(['KEY price', 'LOW price']);
    expect(
      Object.keys(await dataOf('prices.csv', lines('date,10001,NA,CAP,ALL', '2020-01-02,1.5,2,3,4'))),
    ).toEqual(['10001 price', 'NA price', 'CAP price', 'ALL price']);
  });

  it.each([
    [
      'id,date,return,market_return',
      '1,2020-01-02,0.01,0.03',
      '2,2020-01-02,0.02,0.03',
      '1 return,2 return,market return',
    ],
    ['date,mkt_ret,A_ret,B_ret', '2020-01-02,0.01,0.02,0.03', '', 'mkt return,A return,B return'],
    ['date,weekday,close', '2020-01-02,Thu,1.5', '2020-01-03,Fri,1.6', 'AAA price'],
  ])('finds whose the values are under %s', async (headings, first, second, keys) => {
    expect(Object.keys(await dataOf('AAA.csv', lines(headings, first, second))).join()).toBe(keys);
  });

  it('checks the cells of a long file that follow its survey', async () => {
    const rows = Array.from({ length: 600 }, (_, at) => `${isoDate(18_000 + at)},1.5`);
    const { trouble, data } = await read(
      'prices.csv',
      lines('date,A', ...rows, '13/02/2030,2.5', '01/02/2030,2.5', '2030-03-01,"2,5"'),
    );
    expect([data['A price']['2030-02-13'], ...trouble.match(/row \d+/g)]).toEqual([
      2.5,
      'row 603',
      'row 604',
    ]);
  });

  it('dates a table of one day by its name, unless it has dates itself', async () => {
    expect(await dataOf('banks 2020Q1.csv', lines('bank,rwa', 'AAA,5'))).toEqual({
      'AAA rwa': { '2020-03-31': 5 },
    });
    expect(await dataOf('banks 2020Q1.csv', lines('bank,date,rwa', 'AAA,2019Q4,5'))).toEqual({
      'AAA rwa': { '2019-12-31': 5 },
    });
  });

  it.each([
    ['AAA.csv', 'AAA'],
    ['^GSPC (1).csv', 'GSPC'],
    ['aaa_us_d.csv', 'aaa'],
    ['BRK-B_prices_2020-01-31.csv', 'BRK-B'],
    ['Bank of Alpha Stock Price History.csv', 'Bank of Alpha'],
    ['Alpha Bank - Données Historiques.csv', 'Alpha Bank'],
    ['Datos históricos de IBEX 35.csv', 'IBEX 35'],
  ])('takes %s to be about %s', async (name, key) =>
    expect(Object.keys((await clean(name, lines('Date,Close', '2020-01-02,5'))).entities)).toEqual([key]),
  );

  it.each(TEMPLATES)('imports the template $name once it is filled in', async ({ name, headings }) => {
    const cells = {
      date: '2020-03-31',
      start: '2020-02-20',
      end: '2020-03-23',
      currency: 'EUR',
      weight: '1',
      rssd: '12',
    };
    const row = headings.map(
      (heading) =>
        cells[heading] ??
        (/^(firm|entity|name|group|ticker|lei|alias|event|asset)$/.test(heading) ? `x${heading}` : '0.05'),
    );
    const { series, documents, entities } = await clean(`${name}.csv`, lines(headings.join(), row.join()));
    const expected =
      {
        prices: 4,
        returns: 4,
        'market-caps': 3,
        liabilities: 3,
        'balance-sheets': 9,
        'exchange-rates': 2,
        institutions: 5,
      }[name] ?? 1;
    expect(series.length || documents.length || Object.keys(entities).length).toBe(expected);
  });
});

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
    expect((await read(name, text)).account.questions.map((question) => question.setting)).toEqual([setting]);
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
    const { data, account } = await clean(
      'a.csv',
      lines('firm,date,rwa', 'A,2020Q1,1', 'A,2020Q1,2', 'B,2020Q1,3', 'B,2020Q1,3'),
    );
    expect([data['A rwa'], account.conflicts]).toMatchObject([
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

describe('lists', () => {
  const documentsOf = async (name, ...rows) => (await clean(name, lines(...rows))).documents;

  it('reads stress events, wide or long', async () => {
    const expected = [
      { kind: 'stress-event', name: '9/11', body: { returns: { bills: 0.002, stocks: -0.15 } } },
    ];
    expect(await documentsOf('a.csv', 'event,bills,stocks', '9/11,0.002,-0.15')).toEqual(expected);
    expect(await documentsOf('a.csv', 'Event;Asset;Return', '9/11;bills;0,2%', '9/11;stocks;-15%')).toEqual(
      expected,
    );
  });

  it('reads books of weights or amounts, and refuses weights that do not add up', async () => {
    expect(await documentsOf('desk.csv', 'asset,weight', 'bills,125', 'stocks,-25', 'Total,100')).toEqual([
      { kind: 'book', name: 'desk', body: { basis: 'weights', positions: { bills: 1.25, stocks: -0.25 } } },
    ]);
    expect(await documentsOf('a.csv', 'book,asset,amount (bn)', 'X,bills,1.5', 'Y,bills,2')).toMatchObject([
      { name: 'X', body: { basis: 'amounts', positions: { bills: 1500 } } },
      { name: 'Y' },
    ]);
    expect(await troubleOf('a.csv', lines('asset,weight', 'bills,0.5', 'stocks,0.3'))).toContain(
      'sum to 80.0%',
    );
  });

  it('reads aliases, and refuses one code for two institutions', async () => {
    const { entities } = await clean('a.csv', lines('ticker,RSSD ID,name', 'AAA,0001234,Alpha'));
    expect(entities).toMatchObject({
      AAA: { name: 'Alpha', identifiers: { rssd: '1234' } },
      1234: { sameAs: 'AAA' },
    });
    expect(await troubleOf('a.csv', lines('ticker,rssd', 'AAA,1', 'BBB,1'))).toContain(
      'an earlier row gives it to AAA',
    );
  });
});
