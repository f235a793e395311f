// The layouts are the FFIEC's, and the banks and numbers are invented.
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { bundled } from '../../../app/import/filings/schedules.ts';
import { readFile } from '../../../app/import/read-file.ts';
import { allSeries } from '../../../app/series/filings.ts';
import { clean, lines, read } from './read.ts';

/** A schedule's text from each bank's items. */
function schedule(banks) {
  const codes = [...new Set(Object.values(banks).flatMap(Object.keys))];
  const rows = Object.entries(banks).map(([key, items]) => [key, ...codes.map((code) => items[code] ?? '')]);
  return lines(
    ...[['"IDRSSD"', ...codes], ['', ...codes.map(() => 'CAPTION')], ...rows].map(
      (row) => `${row.join('\t')}\t`,
    ),
  );
}

const nameOf = (code, date) => `FFIEC CDR Call ${code === 'POR' ? 'Bulk' : 'Schedule'} ${code} ${date}.txt`;

const archive = (date, schedules) =>
  zipSync({
    'Readme.txt': strToU8('Some words.'),
    ...Object.fromEntries(
      Object.entries(schedules).map(([code, own]) => [
        nameOf(code, date),
        strToU8(typeof own === 'string' ? own : schedule(own)),
      ]),
    ),
  });

/** `{ '1 loans': 5 }`. */
const valuesOf = ({ data }) =>
  Object.fromEntries(Object.entries(data).map(([key, own]) => [key, Object.values(own)[0]]));

describe('a quarter of Call Reports', () => {
  it('is one import, with names, places and certificates, that counts the schedules it does not use', async () => {
    const POR = {
      1: {
        'Financial Institution Name': 'ALPHA BANK',
        'FDIC Certificate Number': 77,
        'Financial Institution City': 'ASHBY',
        'Financial Institution State': 'ZZ',
      },
    };
    const bytes = archive('06302021', {
      POR,
      RC: { 1: { RCON2170: 9000 } },
      RCH: { 1: { RCON2170: 1 } },
      NARR: '"',
    });
    const readings = await readFile({ file: { name: 'q.zip', bytes } });
    expect(readings).toHaveLength(1);
    expect(readings[0].content.entities).toMatchObject([
      { name: 'ALPHA BANK', place: 'ASHBY, ZZ', filer: 'bank', identifiers: { rssd: '1', fdic: '77' } },
    ]);
    expect(allSeries(readings[0].content).map(({ values }) => values[0])).toEqual([9]);
    expect(readings[0].report.notes[0]).toBe(
      'Read 2 schedule files; 2 others hold nothing that Plimsoll uses.',
    );
  });

  it('reads the split capital schedule of 2014, and keeps unrealised losses out until 2015', async () => {
    const schedules = {
      RCRIA: { 1: { RCON8274: 800, RCONL138: 10_000, RCON7204: '0.0800' }, 2: {} },
      RCRIB: { 1: {}, 2: { RCFA8274: 9000, RCFAA224: 100_000, RCFA7204: '9.0000%', RCOAP838: 0 } },
      RCRII: { 1: { RCONA223: 6000 }, 2: { RCFDA223: 70_000 } },
    };
    expect(valuesOf(await clean('q.zip', archive('09302014', schedules)))).toEqual({
      '1 tier1_capital': 0.8,
      '1 average_assets': 10,
      '1 reported_leverage_ratio': 0.08,
      '1 rwa': 6,
      '1 unrealised_losses_excluded': 1,
      '2 tier1_capital': 9,
      '2 average_assets': 100,
      '2 reported_leverage_ratio': 0.09,
      '2 rwa': 70,
      '2 unrealised_losses_excluded': 1,
    });
    expect(
      valuesOf(await clean('q.zip', archive('03312015', schedules)))['2 unrealised_losses_excluded'],
    ).toBe(0);
  });

  it("passes over a zero in another approach's column, and stores a true zero", async () => {
    const RCRI = {
      1: { RCFAP859: 0, RCFWP859: 7000, RCOALE74: 'false' },
      2: { RCOA3792: 0, RCOAA223: 0, RCOALE74: 1 },
    };
    expect(valuesOf(await clean('q.zip', archive('03312020', { RCRI, RC: { 2: { RCON2150: 0 } } })))).toEqual(
      {
        '1 cet1_capital': 7,
        '1 community_bank_election': 0,
        '2 community_bank_election': 1,
        '2 foreclosed_assets': 0,
      },
    );
  });

  it("follows CECL's items, and never takes a large bank's domestic item for the whole", async () => {
    const { data, filings } = await clean(
      'q.zip',
      archive('09302023', {
        RC: { 1: { RCONJJ34: 990 }, 2: { RCFD2170: 50_000, RCON2200: 30_000, RCFN2200: 4000 } },
        RCB: { 1: { RCON1754: 1000 }, 2: { RCON1773: 5 } },
        RI: { 1: { RIADJJ33: -30 } },
      }),
    );
    expect(valuesOf({ data })).toEqual({
      '1 htm_cost': 1,
      '1 provisions': -0.03,
      '2 total_assets': 50,
      '2 deposits': 34,
    });
    expect(filings[0].items.find(({ measure }) => measure === 'provisions').months).toBe(9);
  });

  it('estimates uninsured deposits only where they are not reported, and marks the estimate', async () => {
    const large = { RCONF051: 5000, RCONF052: 10, RCONF047: 600, RCONF048: 2 };
    const content = await clean(
      'q.zip',
      archive('06302018', { RCO: { 1: large, 2: { ...large, RCON5597: 1500 } } }),
    );
    expect(allSeries(content).map(({ values, estimated }) => [values[0], estimated])).toEqual([
      [2.6, true],
      [1.5, undefined],
    ]);
  });

  it('stores no sum with a part missing or unreadable', async () => {
    const RCCI = {
      1: { RCONF158: 10 },
      2: { RCFD1763: 'oops', RCFD1764: 1, RCON1766: 9, RCONB538: '1,500' },
    };
    const result = await read('q.zip', archive('06302018', { RCCI }));
    expect(valuesOf(result)).toEqual({ '2 loans_cards': 1.5 });
    expect(result.trouble).toBe(`${nameOf('RCCI', '06302018')}, row 4, column C: "oops" is not a number`);
  });

  it('reports a row that has lost a cell, whose figures would fall under the wrong items', async () => {
    const banks = Object.fromEntries(
      Array.from({ length: 30 }, (_, at) => [at + 1, { RCON2170: 9000, RCON3210: 800, RCON2150: '' }]),
    );
    const RC = schedule(banks).replace('\n7\t9000\t800\t\t', '\n7\t800\t');
    const { data, trouble } = await read('q.zip', archive('06302018', { RC }));
    expect([data['7 total_assets'], trouble]).toEqual([
      undefined,
      expect.stringContaining('row 9: has 3 cells'),
    ]);
  });

  it("joins a row that a line break in the bank's own words has cut", async () => {
    const RCO = { 1: { TEXTA545: 'Alpha\n\nHoldings', RCON5597: 1500 }, 2: { TEXTA545: '', RCON5597: 700 } };
    expect(valuesOf(await clean('q.zip', archive('06302018', { RCO })))).toEqual({
      '1 uninsured_deposits': 1.5,
      '2 uninsured_deposits': 0.7,
    });
  });

  it('leaves out a negative base of a ratio with a note, but stops at negative assets', async () => {
    const result = await read(
      'q.zip',
      archive('06302018', { RC: { 1: { RCON2170: -5 } }, RCRI: { 2: { RCOAA224: -9 } } }),
    );
    expect(result.notes).toContain('negative: the average_assets of 2');
    expect(result.trouble).toBe('1 on 2018-06-30: -5 is negative, which is not possible for total_assets');
  });

  it('counts the days of income at a bank that was bought this year', async () => {
    const dates = [20180621, '00000000', 20170621, 20180101];
    const RI = Object.fromEntries(dates.map((RIAD9106, at) => [at + 1, { RIAD9106 }]));
    expect(valuesOf(await clean('q.zip', archive('06302018', { RI })))).toEqual({
      '1 days_since_takeover': 10,
    });
  });

  it.each([
    ['empty', '', /is empty/],
    ['something else', 'Service unavailable\n', /no row of headings/],
    [
      'cut off',
      schedule({ 1: { RIAD4340: 5, RIAD4301: 6 }, 2: { RIAD4340: 5555, RIAD4301: 6 } }).slice(0, -6),
      /cut off/,
    ],
  ])('names a schedule that is %s, and reads the rest', async (_, RI, message) => {
    const result = await read('q.zip', archive('06302018', { RC: { 1: { RCON2170: 9000 } }, RI }));
    expect(result.trouble).toMatch(/^FFIEC CDR Call Schedule RI 06302018.txt: this schedule /);
    expect(result.trouble).toMatch(message);
    expect(valuesOf(result)).toEqual({ '1 total_assets': 9 });
  });

  it('joins loose schedules by their date, but not a second copy of one', () => {
    const names = [
      nameOf('RC', '03312020'),
      'prices.csv',
      nameOf('RI', '03312020'),
      nameOf('RC', '06302020'),
      'Readme.txt',
      nameOf('RC', '03312020 (2)'),
    ];
    expect(bundled(names.map((name) => ({ name, bytes: new Uint8Array() }))).map(({ name }) => name)).toEqual(
      ['Call Report schedules of 2020-03-31', 'prices.csv', names[3], names[5]],
    );
  });
});

it("takes debt securities out of the Y-9C's older totals of noncurrent assets", async () => {
  const text = lines(
    'RSSD9001^RSSD9999^BHCK5525^BHCK5526^BHCK3506^BHCK3507^BHCK3163^BHCK0426',
    '11^20130630^500^900^100^300^40^60',
  );
  expect(valuesOf(await clean('bhcf1306.txt', text))).toEqual({
    '11 noncurrent_loans': 1,
    '11 intangibles': 0.1,
  });
});
