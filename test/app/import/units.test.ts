import { describe, expect, it } from 'vitest';
import { planImport } from '../../../app/import/plan.ts';
import { readFile } from '../../../app/import/read-file.ts';
import { clean, dataOf, lines, troubleOf } from './read.ts';

const TABLE = ['Bank,Date,Total Assets', 'A,2024-12-31,1000'];
const unitOf = ({ report }) => report.decisions.find(({ setting }) => setting === 'unit');

/** Words, the millions that 1,000 of them make, and their currency. */
const UNITS = [
  ['₹ in lakhs', 100, 'INR'],
  ['(Rs. in Crores)', 1e4, 'INR'],
  ['Rs lakh crore', 1e9, 'INR'],
  ["Rs '000 crore", 1e7, 'INR'],
  ['(₹ करोड़)', 1e4, 'INR'],
  ['単位:百万円', 1000, 'JPY'],
  ['（単位：億円）', 1e5, 'JPY'],
  ['(単位:千円)', 1, 'JPY'],
  ['単位:円', 0.001, 'JPY'],
  ['Unit: 100 million yen', 1e5, 'JPY'],
  ['单位：万元', 10, 'CNY'],
  ['单位：人民币百万元', 1000, 'CNY'],
  ['RMB 100 mn', 1e5, 'CNY'],
  ['RMB 10 thousand', 10, 'CNY'],
  ['單位:新台幣千元', 1, 'TWD'],
  ['(단위: 백만원)', 1000, 'KRW'],
  ['단위 : 십억원', 1e6, 'KRW'],
  ['Won in billions', 1e6, 'KRW'],
  ['in Mio. €', 1000, 'EUR'],
  ['Mrd. EUR', 1e6, 'EUR'],
  ['in 1.000 EUR', 1, 'EUR'],
  ['en milliers d’euros', 1, 'EUR'],
  ['miles de millones de euros', 1e6, 'EUR'],
  ['в тыс. рублей', 1, 'RUB'],
  ['млрд ₽', 1e6, 'RUB'],
  ['Bin TL', 1, 'TRY'],
  ['milyar TL', 1e6, 'TRY'],
  ['dalam jutaan Rupiah', 1000, 'IDR'],
  ['Rp triliun', 1e9, 'IDR'],
  ['Cifras en mdp', 1000, 'MXN'],
  ['Em milhares de reais', 1, 'BRL'],
  ['Valores em US$ mil', 1, 'USD'],
  ['mil. Kč', 1000, 'CZK'],
  ['بآلاف الريالات السعودية', 1, 'SAR'],
  ["R'000", 1, 'ZAR'],
  ['$ millions (CAD)', 1000, 'CAD'],
  ['Canadian $ in thousands', 1, 'CAD'],
  ['Dollar amounts in thousands', 1, 'USD'],
  ['GBp millions', 10, 'GBP'],
  ['$ in Thousands, shares in Millions', 1, 'USD'],
  ['£m, except share data in thousands', 1000, 'GBP'],
];

describe('units', () => {
  it.each(UNITS)('reads the title %s', async (title, value, currency) => {
    const result = await clean('a.csv', lines(`"${title}"`, ...TABLE));
    expect([...result.series[0].values, result.series[0].currency, unitOf(result).source]).toEqual([
      value,
      currency,
      'file',
    ]);
  });

  it('reads a unit alike above a table, under it and in its corner, whichever way its dates run', async () => {
    const places = [
      (words) => [...TABLE, `"${words}"`],
      (words) => [`"${words}",2024-12-31,2023-12-31`, 'Total assets,1000,900'],
      (words) => [`"${words}"`, 'Item,2024-12-31,2023-12-31', 'Total assets,1000,900'],
      (words) => ['Item,2024-12-31,2023-12-31', 'Total assets,1000,900', `"${words}"`],
    ];
    const misread = [];
    for (const [words, value] of UNITS)
      for (const place of places) {
        const data = await dataOf('a.csv', lines(...place(words)), { entity: 'A' });
        if (data['A total_assets']['2024-12-31'] !== value) misread.push(place(words));
      }
    expect(misread).toEqual([]);
  });

  it('reads a unit from the heading over the firms, and from columns of units', async () => {
    const assets = async (...rows) => (await dataOf('a.csv', lines(...rows)))['A total_assets']['2024-12-31'];
    expect(await assets('Bank (Rs crore),Date,Total assets', 'A,2024-12-31,5')).toBe(50);
    expect(await assets('bank,date,item,value,unit,scale', 'A,2024-12-31,Total assets,5,EUR,Billions')).toBe(
      5000,
    );
    expect(await assets('bank,date,total_assets,unit_mult', 'A,2024-12-31,5,3')).toBe(0.005);
    expect(await assets('bank,date,total_assets', 'A,2024-12-31,5億円')).toBe(500);
  });

  it('takes no unit from a column of figures that is not read', async () =>
    expect(
      await dataOf('a.csv', lines('Bank,Date,Assets,Sales (bn)', 'A,2024-12-31,5,1'), {
        columns: { 'Sales (bn)': 'ignore' },
      }),
    ).toEqual({ 'A total_assets': { '2024-12-31': 5 } }));

  it('says so when a word has two meanings, and goes by the language of the headings', async () => {
    expect(unitOf(await clean('a.csv', lines('USD mil', ...TABLE)))).toMatchObject({
      value: 'millions',
      source: 'guess',
    });
    expect(unitOf(await clean('a.csv', lines('USD mil', 'Banco,Data,Ativo Total', TABLE[1])))).toMatchObject({
      value: 'thousands',
      source: 'guess',
    });
  });

  it('shows a line that it did not understand, and asks if that line announces a unit', async () => {
    for (const title of ['千葉銀行', 'Source: Bank Indonesia (BI)', 'Zed Bank (TH)', 'Kwacha figures'])
      expect(unitOf(await clean('a.csv', lines(title, ...TABLE))).why).toBe(
        `no unit was recognised in "${title}"`,
      );
    expect(await troubleOf('a.csv', lines('Amounts in zillions', ...TABLE))).toMatch(
      /^unit\? .*"Amounts in zillions"/,
    );
  });

  it("gives a column the others' unit only if its figures agree", async () => {
    const data = await dataOf(
      'a.csv',
      lines('Bank,Date,Total assets (EUR bn),Equity,CET1', 'A,2024-12-31,860,45,41000'),
    );
    expect([data['A book_equity'], data['A cet1_capital']]).toEqual([
      { '2024-12-31': 45_000 },
      { '2024-12-31': 41_000 },
    ]);
  });

  it('asks about a huge column beside one in millions', async () =>
    expect(
      await troubleOf('a.csv', lines('Bank,Date,Total assets (EUR m),Equity', 'A,2024-12-31,860,72000000')),
    ).toMatch(/^unit\?/));

  it('does not question the market value of a bank that has all but failed', async () => {
    const readings = await Promise.all(
      Object.entries({ 'assets (m)': [9000, 9000, 9000], 'market cap': [800, 1, 1] }).map(
        ([heading, values]) => {
          const rows = values.map((value, at) => `A,${2007 + at}-12-31,${value}`);
          return readFile({
            file: { name: 'a.csv', bytes: Buffer.from(lines(`bank,date,${heading}`, ...rows)) },
          });
        },
      ),
    );
    expect(planImport(readings.flat(), undefined).map(({ status }) => status)).toEqual(['ready', 'ready']);
  });

  it("questions a guess that the bank's other figures contradict, but not a stated unit", async () => {
    const readingOf = async (name, heading, value) =>
      (
        await readFile({
          file: { name, bytes: Buffer.from(lines(`bank,date,${heading}`, `A,2024-12-31,${value}`)) },
        })
      )[0];
    const first = await readingOf('a.csv', 'assets (m)', 900);
    const doubtOf = async (heading, value) =>
      planImport([first, await readingOf('b.csv', heading, value)], undefined)[1].report.questions[0]?.text;
    expect(await doubtOf('equity', 72_000)).toContain('about 1,000 times too large');
    expect(await doubtOf('assets', 0.9)).toContain('too small');
    expect(await doubtOf('equity', 20)).toBeUndefined();
    expect(await doubtOf('equity (m)', 72_000)).toBeUndefined();
  });
});
