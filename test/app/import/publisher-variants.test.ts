// Other versions, languages and export options of the publishers' files.
import { describe, expect, it } from 'vitest';
import { clean, dataOf, lines, workbook } from './read.ts';

describe('Bloomberg', () => {
  it('takes "US Equity" for part of a security, and a sheet of volumes for no prices', async () => {
    const table = (value) => [
      ['Dates', 'AAA US Equity'],
      ['2020-01-14', value],
    ];
    expect(await dataOf('a.xlsx', await workbook({ Px: table(5), Volume: table(900) }))).toEqual({
      'AAA US Equity price': { '2020-01-14': 5 },
    });
  });

  it('finds one security among the settings above its history', async () => {
    const text = lines(
      'Security,AAA US Equity',
      'Period,D',
      'Currency,USD',
      '',
      'Date,PX_LAST,PX_VOLUME',
      '2020-01-14,5,900',
    );
    expect(await dataOf('grid1.csv', text)).toEqual({ 'AAA US Equity price': { '2020-01-14': 5 } });
  });
});

describe('CRSP', () => {
  it('adjusts prices for splits where there are no returns', async () => {
    const text = lines('PERMNO,date,PRC,SHROUT,CFACPR', '1,20200102,10,1000,2', '1,20200103,5,2000,1');
    expect(await dataOf('a.csv', text)).toEqual({
      '1 price': { '2020-01-02': 5, '2020-01-03': 5 },
      '1 market_cap': { '2020-01-02': 10, '2020-01-03': 10 },
    });
  });

  it.each([
    'TICKER,date,PRC,RET,SHROUT',
    'PERMNO,Names Date,Price or Bid/Ask Average,Returns,Shares Outstanding',
  ])('reads %s', async (headings) =>
    expect(await dataOf('a.csv', lines(headings, '1,20200102,-5,C,1000', '1,20200103,6,0.2,1000'))).toEqual({
      '1 return': { '2020-01-03': 0.2 },
      '1 price': { '2020-01-02': 5, '2020-01-03': 6 },
      '1 market_cap': { '2020-01-02': 5, '2020-01-03': 6 },
    }),
  );
});

describe('FRED', () => {
  const text = lines('observation_date,SP500,OTHER1', '2020-01-14,3000,40');

  it('leaves out an unknown series beside a known one', async () => {
    const { data, notes } = await clean('fredgraph.csv', text);
    expect(Object.keys(data)).toEqual(['SP500 price']);
    expect(notes).toContain('OTHER1 was left out');
  });

  it.each([{ measure: 'cds_spread' }, { columns: { OTHER1: 'cds_spread' } }])(
    'applies %j to the unknown series alone',
    async (choices) =>
      expect(Object.keys(await dataOf('fredgraph.csv', text, choices))).toEqual([
        'SP500 price',
        'OTHER1 cds_spread',
      ]),
  );
});

describe('Kenneth French', () => {
  it.each([
    ['-2.5', '0.5'],
    ['-0.025', '0.005'],
  ])('reads factors that were given a date heading, from %s', async (excess, bills) => {
    const data = await dataOf('a.csv', lines('Date,Mkt-RF,RF', `202001,${excess},${bills}`));
    expect(data['Mkt return']['2020-01-31']).toBeCloseTo(-0.02, 12);
  });
});

describe('Investing.com', () => {
  it.each([
    '日付け,終値,始値,高値,安値,出来高,変化率 %',
    'Tanggal,Terakhir,Pembukaan,Tertinggi,Terendah,Vol.,Perubahan%',
  ])('reads %s', async (headings) =>
    expect(await dataOf('AAA.csv', lines(headings, '2020-01-14,5.5,1,1,1,1M,0.1%'))).toEqual({
      'AAA price': { '2020-01-14': 5.5 },
    }),
  );
});

describe('SystemicRisk', () => {
  const sheets = {
    Returns: [
      ['Date', 'IDX', 'AAA'],
      ['14/01/2020', 0.01, Math.log(0.98)],
    ],
    'Total Liabilities': [
      ['Date', 'AAA'],
      ['14/01/2020', 900],
    ],
  };

  it('reads the log returns, index and groups of its earlier workbooks', async () => {
    const { data, entities } = await clean(
      'a.xlsx',
      await workbook({
        ...sheets,
        Groups: [
          ['Name', 'Count'],
          ['Banks', 1],
        ],
      }),
    );
    expect(data['AAA return']['2020-01-14']).toBeCloseTo(-0.02, 12);
    expect(data['AAA total_liabilities']).toEqual({ '2020-01-14': 900 });
    expect(entities).toMatchObject({ IDX: { role: 'index' }, AAA: { group: 'Banks' } });
  });

  it('is not assumed of any workbook with a sheet of returns', async () => {
    expect((await dataOf('a.xlsx', await workbook(sheets)))['IDX return']).toEqual({ '2020-01-14': 0.01 });
  });
});
