import * as fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { delimitedSheet } from '../../../app/import/files/delimited.ts';
import { readFile } from '../../../app/import/read-file.ts';
import { clean, dataOf, lines, read, troubleOf, workbook } from './read.ts';

const PRICES = lines('date,Société,Beta', '2020-01-02,1.5,20', '2020-01-03,1.6,21');
const DATA = {
  'Société price': { '2020-01-02': 1.5, '2020-01-03': 1.6 },
  'Beta price': { '2020-01-02': 20, '2020-01-03': 21 },
};
const SHEET = [
  ['date', 'Société', 'Beta'],
  [new Date('2020-01-02'), 1.5, 20],
  [new Date('2020-01-03'), 1.6, 21],
];

/** A workbook with its XML changed, to stand for other programs' output. */
async function rewritten(change) {
  const parts = Object.entries(unzipSync(await workbook({ Prices: SHEET })));
  return zipSync(
    Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(change(Buffer.from(xml).toString()))])),
  );
}

afterEach(() => vi.unstubAllEnvs());

describe('delimited text', () => {
  it('reads back what Papa Parse writes', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'ab1 ,;\t|"\né€'), maxLength: 8 })
      .map((text) => text.trim());
    await fc.assert(
      fc.property(
        fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { maxLength: 6 }),
        fc.constantFrom(',', ';', '\t', '|'),
        fc.constantFrom('\n', '\r\n', '\r'),
        (rows, delimiter, newline) => {
          const text = `sep=${delimiter}${newline}${Papa.unparse(rows, { delimiter, newline })}`;
          expect([...delimitedSheet('a.csv', Buffer.from(text), 'utf-8').rows()].slice(1)).toEqual(rows);
        },
      ),
      { seed: 3, numRuns: 300 },
    );
  });

  it('keeps quoted line ends and wide characters whole across its chunks', () => {
    const rows = Array.from({ length: 30_000 }, (_, at) => [
      String(at),
      `€ "${at}"\n${'é'.repeat(at % 17)}x`,
    ]);
    const sheet = delimitedSheet('a.csv', Buffer.from(Papa.unparse(rows)), 'utf-8');
    expect(JSON.stringify([...sheet.rows()])).toBe(JSON.stringify(rows));
  });

  it('lets no stray quote swallow the rows below', async () => {
    const { entities } = await clean(
      'a.csv',
      lines('firm,date,name,rwa', 'A,2020Q1,"Big" Bank,1', 'B,2020Q1,"Open,2', 'C,2020Q1,"Third",3'),
    );
    expect(Object.values(entities).map(({ name }) => name)).toEqual(['"Big" Bank', '"Open', 'Third']);
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${PRICES}`)],
    ['UTF-16', Buffer.from(`\ufeff${PRICES}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(PRICES, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${PRICES}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(PRICES, 'latin1')],
    ['decomposed accents', PRICES.normalize('NFD')],
    ['columns lined up with spaces', PRICES.replaceAll(',', '     ')],
  ])('reads %s', async (_, content) => expect(await dataOf('prices.csv', content)).toEqual(DATA));

  it('reads the euro sign of Windows, and asks about mixed encodings', async () => {
    const { series } = await clean(
      'a.csv',
      Buffer.from(lines('firm;date;Bilanzsumme (Mrd. \x80)', 'A;2020Q1;1,5'), 'latin1'),
    );
    expect(series).toMatchObject([{ currency: 'EUR', values: Float64Array.of(1500) }]);
    expect(
      await troubleOf(
        'prices.csv',
        Buffer.concat([Buffer.from(PRICES), Buffer.from('Cr\xe9dit\n', 'latin1')]),
      ),
    ).toMatch(/^encoding\? mixes/);
  });
});

describe('workbooks and archives', () => {
  it('reads sheets by their names, and says which it left', async () => {
    const { data, notes } = await clean(
      'bank.xlsx',
      await workbook({
        Prices: SHEET,
        'Bilanzsumme (Mio. EUR)': [
          ['Quartal', 'Beta'],
          ['Q4 2019', 900],
        ],
        Other: SHEET,
      }),
    );
    expect(data).toEqual({ ...DATA, 'Beta total_assets': { '2019-12-31': 900 } });
    expect(notes).toContain('Other');
  });

  it('reads a sheet for each firm, and a workbook under a wrong extension', async () => {
    const quotes = (close) => [
      ['Date', 'Close'],
      ['2020-01-02', close],
      ['2020-01-03', close],
    ];
    expect(
      Object.keys(await dataOf('banks.csv', await workbook({ AAA: quotes(1), BBB: quotes(2) }))),
    ).toEqual(['AAA price', 'BBB price']);
  });

  it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
    'reads every kind of date cell alike in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      const from1904 = await rewritten((xml) =>
        xml
          .replace(/<workbookPr ?\/>|(?=<sheets>)/, '<workbookPr date1904="1"/>')
          .replace('43832', '42370')
          .replace('43833', '42371'),
      );
      const asText = await rewritten((xml) =>
        xml.replace(/<c (r="A\d")[^>]*><v>4383(\d)/g, '<c $1 t="d"><v>2020-01-0$2T00:00:00'),
      );
      for (const bytes of [await workbook({ Prices: SHEET }), from1904, asText])
        expect(await dataOf('a.xlsx', bytes)).toEqual(DATA);
    },
  );

  it('reads the tables in an archive, and passes over the rest', async () => {
    const bytes = zipSync({
      'q1/prices.csv': strToU8(PRICES),
      'b.xlsx': await workbook({ Prices: SHEET }),
      'Readme.txt': strToU8('Hello.'),
      'a.pdf': strToU8('%PDF'),
      '__MACOSX/._b.xlsx': strToU8('x'),
    });
    const readings = await readFile({ file: { name: 'all.zip', bytes } });
    expect(
      Object.fromEntries(
        readings.map(({ name, content, leftOut }) => [name, leftOut ?? content.series.length]),
      ),
    ).toEqual({
      'all.zip/q1/prices.csv': 2,
      'all.zip/b.xlsx': 2,
      'all.zip/Readme.txt': true,
      'all.zip/a.pdf': true,
    });
  });
});

describe('files that cannot be imported', () => {
  const zipClaiming = (size) => {
    const zip = Buffer.from(zipSync({ 'prices.csv': strToU8(PRICES.repeat(50)) }));
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return zip;
  };
  const fixedDecimals = lines(
    'date,A',
    ...Array.from({ length: 20 }, (_, at) => `2020-01-${10 + at},${(100 + at / 4).toFixed(3)}`),
  );

  it.each([
    ['an empty file', () => '', /is empty/],
    ['headings alone', () => 'date,A,B\n', /headings but no data/],
    ['prose', () => 'Dear all,\nthe figures follow.\n', /no table/],
    ['a cut XLS', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /damaged.*save it again as XLSX/],
    ['new Stata', () => '<stata_dta><header><release>118', /a Stata file.*export delimited/],
    ['SPSS', () => '$FL2@(#) SPSS DATA FILE', /an SPSS file/],
    ['a PDF', () => '%PDF-1.7\n', /a PDF/],
    ['a web page', () => '<!DOCTYPE html><html>', /web page/],
    [
      'binary data',
      () => Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256)),
      /not a table/,
    ],
    ['a Word file', () => zipSync({ '[Content_Types].xml': strToU8('x') }), /office document/],
    ['text cut in a row', () => PRICES.slice(0, -5), /cut off/],
    ['text cut in its last number', () => fixedDecimals.slice(0, -6), /cut off/],
    [
      'a cut workbook',
      async () => (await workbook({ Prices: SHEET })).subarray(0, -200),
      /damaged or cut off/,
    ],
    [
      'a changed byte',
      () =>
        Buffer.from(zipSync({ 'prices.csv': strToU8(PRICES) }, { level: 0 }))
          .toString('latin1')
          .replace('1.6', '1.7'),
      /damaged/,
      'latin1',
    ],
    [
      'an archive that unpacks too large',
      () => zipClaiming(3 * 2 ** 30),
      /unpacks to 3,072 MB, and the limit is 1,024 MB/,
    ],
    ['an archive that is larger than it says', () => zipClaiming(100), /damaged/],
    [
      'too many columns',
      () => lines(`date${',A'.repeat(20_000)}`, `2020-01-02${',1'.repeat(20_000)}`),
      /20,001 columns, and the limit is 20,000/,
    ],
    ['too long a cell', () => `${PRICES}${'x'.repeat(40_000)}\n`, /row 4.*too long/],
    ['too long a line', () => 'x'.repeat(9 * 2 ** 20), /line.*too long/],
    [
      'a stray cell far away',
      () =>
        rewritten((xml) =>
          xml.replace('</sheetData>', '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData>'),
        ),
      /spans .* cells, and the limit/,
    ],
    [
      'a formula with no value',
      () => rewritten((xml) => xml.replace(/<c r="B2".*?<\/c>/, '<c r="B2"><f>1+1</f><v/></c>')),
      /cell B2: is a formula/,
    ],
  ])('refuses %s', async (_, make, message, encoding?) =>
    expect(await troubleOf('prices.csv', Buffer.from(await make(), encoding))).toMatch(message),
  );

  it('never throws or stores a value that is not finite, however a file is mangled', async () => {
    const edit = fc.tuple(
      fc.nat(PRICES.length),
      fc.nat(6),
      fc.constantFrom('', ',', '"', '\n', ';', '-', 'x', '9', '%', '\0', ' '),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 5 }), async (edits) => {
        const text = edits.reduce(
          (own, [at, cut, added]) => own.slice(0, at) + added + own.slice(at + cut),
          PRICES,
        );
        const { series = [], trouble } = await read('prices.csv', text);
        expect(series.length > 0 || trouble !== '', text).toBe(true);
        expect(series.every(({ values }) => values.every(Number.isFinite))).toBe(true);
      }),
      { seed: 3, numRuns: 400 },
    );
  });
});
