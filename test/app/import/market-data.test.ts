import { describe, expect, it } from 'vitest';
import { clean, dataOf, lines, troubleOf, workbook } from './read.ts';

describe('market data', () => {
  it('reads the codes, midpoints and delisting returns of CRSP', async () => {
    const { data, entities } = await clean(
      'a.csv',
      lines(
        'PERMNO,date,COMNAM,PRC,RET,DLRET,SHROUT,sprtrn',
        '1,20200102,OLD,-10,C,,2000,0.01',
        '1,20200103,OLD,0,-99.0,,2000,0.02',
        '1,20200106,NEW,5,-0.5,-0.5,2000,0.03',
      ),
    );
    expect(data).toEqual({
      '1 return': { '2020-01-06': -0.75 },
      '1 price': { '2020-01-02': 10, '2020-01-06': 5 },
      '1 market_cap': { '2020-01-02': 20, '2020-01-06': 10 },
      'S&P 500 return': { '2020-01-02': 0.01, '2020-01-03': 0.02, '2020-01-06': 0.03 },
    });
    expect([entities[1].name, entities['S&P 500'].role]).toEqual(['NEW', 'index']);
  });

  it("reads Compustat's annual file, with two presentations of a bank", async () => {
    const { data, entities, report } = await clean(
      'a.csv',
      lines(
        'gvkey,datadate,indfmt,tic,curcd,at,lt,prcc_f,csho',
        '1690,31DEC2019,FS,AAA,CAD,101,90,,',
        '1690,31DEC2019,INDL,AAA,CAD,100,,2.5,4',
      ),
    );
    expect(data).toEqual({
      'AAA total_assets': { '2019-12-31': 100 },
      'AAA total_liabilities': { '2019-12-31': 90 },
      'AAA market_cap': { '2019-12-31': 10 },
    });
    expect([entities.AAA.identifiers.gvkey, report.conflicts]).toEqual(['001690', []]);
  });

  it.each([
    [
      'Yahoo Finance',
      'AAA.csv',
      'Date,Open,High,Low,Close,Adj Close,Volume',
      '2020-01-14,1,1,1,9,1234.5,7',
      '2020-01-15,null,null,null,null,null,null',
    ],
    [
      'yfinance',
      'a.csv',
      'Price,Close,High,Low,Open,Volume',
      'Ticker,AAA,AAA,AAA,AAA,AAA',
      'Date,,,,,',
      '2020-01-14,1234.5,1,1,1,7',
    ],
    [
      'yfinance',
      'a.csv',
      'Ticker,AAA,AAA,AAA',
      'Price,Open,Close,Adj Close',
      'Date,,,',
      '2020-01-14,1,9,1234.5',
    ],
    [
      'yfinance',
      'AAA.csv',
      'Date,Open,High,Low,Close,Volume,Dividends,Stock Splits',
      '2020-01-14 00:00:00+09:00,1,1,1,1234.5,7,0,0',
    ],
    ['Stooq', 'AAA_d.csv', 'Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen', '2020-01-14,1,1,1,1234.5'],
    [
      'Stooq',
      'a.txt',
      '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
      'AAA,D,20200114,000000,1,1,1,1234.5,7,0',
    ],
    ['Nasdaq', 'AAA.csv', 'Date, Close/Last, Volume, Open, High, Low', '01/14/2020, $1234.5, 7, $1, $1, $1'],
    [
      'Investing.com',
      'AAA Historical Data.csv',
      '"Date","Price","Open","High","Low","Vol.","Change %"',
      '"Jan 14, 2020","1,234.50","1","1","1","1.2M","-0.43%"',
    ],
    [
      'Investing.com',
      'AAA Historische Daten.csv',
      '"Datum","Zuletzt","Eröffn.","Hoch","Tief","Vol.","+/- %"',
      '"14.01.2020","1.234,500","1","1","1","1,2M","-0,43%"',
    ],
    [
      'Investing.com',
      'AAA - Données Historiques.csv',
      '"Date","Dernier","Ouv."," Plus Haut","Plus Bas","Vol.","Variation %"',
      '"14/01/2020","1.234,50","1","1","1","1,2M","-0,43%"',
    ],
    [
      'Investing.com',
      'Datos históricos de AAA.csv',
      '"Fecha","Último","Apertura","Máximo","Mínimo","Vol.","% var."',
      '"14.01.2020","1.234,50","1","1","1","1,2M","-0,43%"',
    ],
    [
      'Investing.com',
      'AAA Dati Storici.csv',
      '"Data","Ultimo","Apertura","Massimo","Minimo","Vol.","Var. %"',
      '"14.01.2020","1.234,50","1","1","1","1,2M","-0,43%"',
    ],
    [
      'Datastream',
      'a.csv',
      'Start,01/01/2020',
      'End,14/01/2020',
      'Frequency,D',
      'Name,ALPHA - TOT RETURN IND,#ERROR',
      'Code,AAA(RI),',
      'CURRENCY,E,',
      '14/01/2020,1234.5,"$$ER: E100,INVALID CODE"',
      '15/01/2020,NA,',
    ],
  ])('reads %s in %s', async (format, name, ...rows) => {
    expect(await clean(name, lines(...rows))).toMatchObject({
      format,
      data: { 'AAA price': { '2020-01-14': 1234.5 } },
      series: { length: 1 },
    });
  });

  it("reads Datastream's balance sheets in thousands", async () => {
    const { series } = await clean(
      'a.csv',
      lines(
        'Name,ALPHA - MARKET VALUE,ALPHA - TOTAL ASSETS',
        'Code,D:AAA(MV),D:AAA(WC02999)',
        'CURRENCY,E,E',
        'Q4 2019,50,900000',
      ),
    );
    expect(
      series.map(({ entity, measure, currency, values }) => [entity, measure, currency, ...values]),
    ).toEqual([
      ['D:AAA', 'market_cap', 'EUR', 50],
      ['D:AAA', 'total_assets', 'EUR', 900],
    ]);
  });

  it.each([
    [
      'a row of fields',
      'Start Date,1/14/2020,,',
      'End Date,,,',
      '',
      ',AAA FP Equity,,SXXP Index',
      ',Last Price,Current Market Cap,Last Price',
      'Dates,PX_LAST,CUR_MKT_CAP,PX_LAST',
      '1/14/2020,5,70,#N/A N/A',
      '1/15/2020,#N/A N/A,#N/A N/A,400',
    ],
    [
      'blocks with their own dates',
      'AAA FP Equity,,,,SXXP Index,',
      'Date,PX_LAST,CUR_MKT_CAP,,Date,PX_LAST',
      '2020-01-14,5,70,,2020-01-15,400',
    ],
  ])('reads Bloomberg with %s', async (_, ...rows) => {
    const { data, entities } = await clean('a.csv', lines(...rows));
    expect(data).toEqual({
      'AAA FP Equity price': { '2020-01-14': 5 },
      'AAA FP Equity market_cap': { '2020-01-14': 70 },
      'SXXP Index price': { '2020-01-15': 400 },
    });
    expect(entities['SXXP Index'].role).toBe('index');
  });

  it("dates FRED's quarters by their ends, and joins a sector's series", async () => {
    const text = lines(
      'observation_date,BOGZ1FL664090005Q,BOGZ1FL664190005Q',
      '2019-10-01,10,.',
      '2020-01-01,11,9',
    );
    expect(await dataOf('fredgraph.csv', text)).toEqual({
      'US broker-dealers total_assets': { '2019-12-31': 10, '2020-03-31': 11 },
      'US broker-dealers total_liabilities': { '2020-03-31': 9 },
    });
    expect(await dataOf('a.csv', lines('DATE,DEXUSEU,DEXJPUS,VIXCLS', '2020-01-14,1.11,110.1,12.5'))).toEqual(
      {
        'EURUSD fx_rate': { '2020-01-14': 1.11 },
        'USDJPY fx_rate': { '2020-01-14': 110.1 },
        'VIXCLS implied_volatility': { '2020-01-14': 0.125 },
      },
    );
    expect(await troubleOf('UNRATE.csv', lines('observation_date,UNRATE', '2020-01-01,3.5'))).toMatch(
      /^measure\?/,
    );
  });

  it("reads the first of Kenneth French's tables, in percent", async () => {
    const text = lines(
      'This file was created by a test, using invented numbers.',
      '',
      ',Mkt-RF,SMB,RF',
      '192607,   1.37, -99.99,  0.22',
      '',
      ' Annual Factors',
      ',Mkt-RF,SMB,RF',
      '  1927,  30.00,  1.00,  3.00',
    );
    expect(await dataOf('F.CSV', text)).toEqual({
      'Mkt-RF return': { '1926-07-31': 0.0137 },
      'RF return': { '1926-07-31': 0.0022 },
      'Mkt return': { '1926-07-31': 0.0159 },
    });
  });

  it('reads the index, groups and crises of a SystemicRisk workbook', async () => {
    const { data, entities, documents } = await clean(
      'a.xlsx',
      await workbook({
        Shares: [
          ['Date', 'IDX', 'AAA', 'BBB'],
          ['14/01/2020', 100, 5, 6],
          ['15/01/2020', 101, 5, 0],
        ],
        CDS: [
          ['Date', 'RF', 'AAA', 'BBB'],
          ['14/01/2020', 0.01, 50, 60],
        ],
        Groups: [
          ['Name', 'Short Name', 'Count'],
          ['Insurers', 'I', 1],
          ['Banks', 'B', 1],
        ],
        Crises: [
          ['Name', 'Start Date', 'End Date'],
          ['Slump', new Date('2020-01-14'), new Date('2020-01-15')],
        ],
      }),
    );
    expect(Object.keys(data).sort()).toEqual([
      'AAA cds_spread',
      'AAA price',
      'BBB cds_spread',
      'BBB price',
      'IDX price',
    ]);
    expect(entities).toMatchObject({
      IDX: { role: 'index' },
      AAA: { group: 'Insurers' },
      BBB: { group: 'Banks', leftOn: 18_276 },
    });
    expect(documents).toEqual([{ kind: 'crisis', name: 'Slump', body: { start: 18_275, end: 18_276 } }]);
  });
});
