import * as fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { PROJECTION_TEMPLATES } from '../../../app/import/scenarios/templates.ts';
import { TEMPLATES } from '../../../app/import/templates.ts';
import { isoDate, MS_PER_DAY, parseIsoDate } from '../../../app/series/dates.ts';
import { isMeasure } from '../../../app/series/measures.ts';
import { clean, dataOf, lines, read } from './read.ts';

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

  // The projection's templates need several rows.
  it.each(TEMPLATES.filter((template) => !PROJECTION_TEMPLATES.includes(template)))(
    'imports the template $name once it is filled in',
    async ({ name, headings }) => {
      const cells = {
        date: '2020-03-31',
        start: '2020-02-20',
        end: '2020-03-23',
        currency: 'EUR',
        weight: '1',
        rssd: '12',
        total_assets: '0.1',
        months: '6',
        outcome: 'failed',
        kind: 'failed',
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
          filings: headings.filter(isMeasure).length,
          'exchange-rates': 2,
          institutions: 5,
        }[name] ?? 1;
      expect(series.length || documents.length || Object.keys(entities).length).toBe(expected);
    },
  );
});
