// Invented banks, in the layouts of the FDIC, the SEC, the ECB and other authorities.
import { describe, expect, it } from 'vitest';
import { clean, dataOf, flowsOf, lines, troubleOf } from './read.ts';

const firstValues = ({ series }) =>
  Object.fromEntries(series.map(({ measure, values }) => [measure, values[0]]));

describe('the FDIC', () => {
  const BANK = {
    ASSET: 100_000,
    EQ: 9000,
    LNLSGR: 60_000,
    LNRERSFM: 20_000,
    LNRERSF2: 1000,
    LNRELOC: 2000,
    LNRECONS: 4000,
    LNREMULT: 3000,
    LNRENRES: 11_000,
    LNCI: 9000,
    LNCON: 5000,
    LNCRCD: 500,
    FREPP: 100,
    OTHBRF: 2000,
    SUBND: 0,
    BRO: 0,
    DEPUNA: 0,
    DEPUNINS: 7000,
    RBCT1C: 0,
    RBC1AAJ: 9.25,
    SCNM3LES: 300,
    NIM: 1700,
    NETINC: -400,
    NETINCQ: -100,
    NTLNLSQ: 30,
  };

  it("reads BankFind's items, by certificate", async () => {
    const result = await clean(
      'data.csv',
      lines(`CERT,REPDTE,${Object.keys(BANK)}`, `90001,20240630,${Object.values(BANK)}`),
    );
    expect(result.entities['90001'].identifiers).toEqual({ fdic: '90001' });
    expect(firstValues(result)).toEqual({
      total_assets: 100,
      book_equity: 9,
      loans: 60,
      loans_first_lien: 20,
      loans_junior_lien: 3,
      loans_construction: 4,
      loans_commercial_property: 14,
      loans_business: 9,
      loans_cards: 0.5,
      loans_consumer: 4.5,
      loans_other: 5,
      borrowings: 2.1,
      brokered_deposits: 0,
      uninsured_deposits: 7,
      reported_leverage_ratio: 0.0925,
      repricing_securities_3m: 0.3,
      net_interest_income: 1.7,
      net_income: -0.4,
      net_charge_offs: 0.03,
    });
    expect([flowsOf(result, 'net_income'), flowsOf(result, 'net_charge_offs')]).toEqual([
      { '2024-06-30': [-0.4, 6] },
      { '2024-06-30': [0.03, 3] },
    ]);
  });

  it('doubts the unit where certificates come with plain headings, and asks if no bank is so large', async () => {
    const table = (assets) => lines('Cert,Date,Total Assets', `90001,2024-06-30,${assets}`);
    const { decisions } = (await clean('data.csv', table(2_412_300))).report;
    expect(decisions.find(({ setting }) => setting === 'unit').why).toContain('FDIC are in thousands');
    expect(await troubleOf('data.csv', table(24_123_000))).toMatch(/^unit\?/);
  });

  it("reads SDI's identifiers, holder and place", async () => {
    const result = await clean(
      'All_Reports_20120630_Assets and Liabilities.csv',
      lines(
        'cert,docket,fed_rssd,rssdhcr,name,city,stalp,repdte,asset,lnlsnet,lnatres',
        '90001,0,700001,800001,Prairie Oak,Ames,IA,6/30/2012,1000,600,10',
      ),
    );
    expect(result.entities['90001']).toMatchObject({
      name: 'Prairie Oak',
      parent: '800001',
      place: 'Ames, IA',
      identifiers: { fdic: '90001', rssd: '700001' },
    });
    expect([result.format, result.data['90001 loans']]).toEqual(['FDIC SDI', { '2012-06-30': 0.61 }]);
  });

  it.each([
    ['a.csv', ['data.ASSET,data.CERT,data.REPDTE', '1000,90001,20240630'], '90001'],
    ['a.csv', ['CERT,Report Date,ASSET', '90001,6/30/2024,1000'], '90001'],
    ['a.csv', ['ASSET,ID,REPDTE', '1000,90001_20240630,20240630'], '90001'],
    [
      'Lake_Ferry_Bank_90001_Annual_Assets_1_5_2025.csv',
      ['RISDATE,ASSET', '20240630,1000'],
      'Lake Ferry Bank',
    ],
  ])('finds the certificate of %s with %j', async (name, rows, key) => {
    const { data, entities } = await clean(name, lines(...rows));
    expect([data, entities[key].identifiers]).toEqual([
      { [`${key} total_assets`]: { '2024-06-30': 1 } },
      { fdic: '90001' },
    ]);
  });
});

describe("the SEC's facts", () => {
  it('keeps the latest filing of a figure, and flows for the year to date', async () => {
    const result = await clean(
      'facts.csv',
      lines(
        'cik,entityName,tag,units,start,end,val,accn,fy,fp,form,filed',
        '999,ZED,Assets,USD,,2022-12-31,81200000,b,2023,FY,10-K,2024-02-01',
        '999,ZED,Assets,USD,,2022-12-31,81000000,a,2022,FY,10-K,2023-02-01',
        '999,ZED,ifrs-full:ProfitLoss,USD,2023-01-01,2023-06-30,2100000,c,2023,Q2,10-Q,2023-08-01',
        '999,ZED,ifrs-full:ProfitLoss,USD,2023-04-01,2023-06-30,1000000,c,2023,Q2,10-Q,2023-08-01',
      ),
    );
    expect([result.data['ZED total_assets'], flowsOf(result, 'net_income'), result.report.conflicts]).toEqual(
      [{ '2022-12-31': 81.2 }, { '2023-06-30': [2.1, 6] }, []],
    );
  });

  it('leaves out the figures of segments', async () =>
    expect(
      await dataOf(
        'facts.txt',
        lines(
          'adsh,cik,tag,ddate,qtrs,uom,segments,value',
          'a,999,Assets,20231231,0,USD,,9000000',
          'a,999,Assets,20231231,0,USD,Retail,4000000',
        ),
      ),
    ).toEqual({ '999 total_assets': { '2023-12-31': 9 } }));
});

describe('SDMX and the ECB', () => {
  it('reads labelled dimensions as a series that is no firm, and no ratio', async () => {
    const { data, entities, series } = await clean(
      'a.csv',
      lines(
        'STRUCTURE,STRUCTURE_ID,ACTION,FREQ:Frequency,REF_AREA:Area,ITEM:Item,TIME_PERIOD:Period,OBS_VALUE:Value,UNIT_MEASURE:Unit,UNIT_MULT:Multiplier',
        'dataflow,X,I,Q: Quarterly,ZZ: Zedland,A: Total assets,2024-Q1,5,USD: US dollar,9: Billions',
        'dataflow,X,I,Q: Quarterly,ZZ: Zedland,C: CET1,2024-Q1,15,PC: Per cent,0: Units',
      ),
    );
    expect([data, entities['Q.ZZ.A'].role, series[0].currency]).toEqual([
      { 'Q.ZZ.A total_assets': { '2024-03-31': 5000 } },
      'series',
      'USD',
    ]);
  });

  it.each([
    ['eurofxref.csv', ['Date, USD, ', '02 January 2024, 1.1, '], {}],
    ['rates.csv', ['Date,USD,JPY,', '2024-01-02,1.1,157.2,'], { entity: 'EURUSD' }],
    [
      'a.csv',
      [
        'KEY,CURRENCY,CURRENCY_DENOM,EXR_TYPE,TIME_PERIOD,OBS_VALUE',
        'EXR.D.USD.EUR.SP00.A,USD,EUR,SP00,2024-01-02,1.1',
      ],
      {},
    ],
    ['a.csv', ['DATE,TIME PERIOD,US dollar/Euro (EXR.D.USD.EUR.SP00.A)', '2024-01-02,02 Jan 2024,1.1'], {}],
  ])('reads dollars to the euro from %s with %j', async (name, rows, choices) =>
    expect(await dataOf(name, lines(...rows), choices)).toEqual({ 'EURUSD fx_rate': { '2024-01-02': 1.1 } }),
  );

  it("asks for the unit that the Data Portal's download leaves out", async () =>
    expect(
      await troubleOf(
        'a.csv',
        lines('DATE,TIME PERIOD,Total assets (SUP.Q.ZZ.A0000)', '2024-03-31,2024Q1,820.9'),
      ),
    ).toMatch(/^unit\?/));
});

it('reads IF.data in thousands of reais, with income for the half-year, and without its totals', async () => {
  const result = await clean(
    'dados.csv',
    lines(
      'Instituição;Código;TCB;UF;Data;Ativo Total (k) = (i) - (j);Lucro Líquido;',
      'IPE;101;b1;RJ;09/2024;860.000;NI;',
      'IPE;101;b1;RJ;12/2024;870.000;1.200;',
      'b1;;;;;920.000;400;',
    ),
  );
  expect([result.data['IPE total_assets'], result.series[0].currency]).toEqual([
    { '2024-09-30': 860, '2024-12-31': 870 },
    'BRL',
  ]);
  expect(flowsOf(result, 'net_income')).toEqual({ '2024-12-31': [1.2, 6] });
});

it("reads no liabilities from IF.data's total that includes equity", async () => {
  const text = lines(
    'Instituição;Código;TCB;Data;Passivo Circulante e Exigível a Longo Prazo (h) = (e) + (f);Passivo Total (k) = (h) + (j);',
    'IPE;101;b1;03/2019;800.000;870.000',
  );
  expect(await dataOf('dados.csv', text)).toEqual({ 'IPE total_liabilities': { '2019-03-31': 800 } });
});

it('reads the failures that have a certificate, and counts the rest', async () => {
  const { documents, notes } = await clean(
    'failures.csv',
    lines('CERT,FAILDATE,NAME,RESTYPE', '101,11/23/2008,ALPHA,ASSISTANCE', ',11/23/1938,BETA,FAILURE'),
  );
  expect([documents.map(({ name }) => name), notes]).toEqual([
    ['fdic 101 rescued'],
    '1 bank with no certificate left out.',
  ]);
});

it("reads the RBI's merged years as ending in March, and its groups as no firms", async () => {
  const { data, entities } = await clean(
    'a.csv',
    lines(
      '(Amount in ₹ Crore)',
      'Year,Banks,1.  Capital,2. Reserves and Surplus',
      '2024,NEEM BANK,1,9',
      ',TEAK BANK,2,18',
      ',PRIVATE SECTOR BANKS,3,27',
      '2023,NEEM BANK,1,8',
      ',TEAK BANK,2,16',
    ),
  );
  expect(data['TEAK BANK book_equity']).toEqual({ '2023-03-31': 180, '2024-03-31': 200 });
  expect(entities['PRIVATE SECTOR BANKS'].role).toBe('series');
});

it("takes APRA's dollars for Australian ones", async () => {
  const { series } = await clean(
    'a.csv',
    lines('($ million)', 'Period,ABN,Entity,Total capital base', '2024-03-31,11000000001,Wattle,5'),
  );
  expect(series).toMatchObject([{ entity: 'Wattle', measure: 'total_capital', currency: 'AUD' }]);
});
