// Financial statements, as vendors export them and as people type them.
import { describe, expect, it } from 'vitest';
import { entityInName } from '../../../app/import/layout/file-names.ts';
import { isAmount, MEASURE_NAMES, MEASURES } from '../../../app/series/measures.ts';
import { clean, dataOf, flowsOf, lines, troubleOf } from './read.ts';

const of = (...rows) => clean('ZZB.csv', lines(...rows));
const daysOf = async (rows, choices?) =>
  Object.keys(Object.values(await dataOf('ZZB.csv', lines(...rows), choices))[0]);
const keysOf = async (name, ...rows) => Object.keys(await dataOf(name, lines(...rows)));

describe('whose figures they are', () => {
  it.each([
    ['ZZB_annual_cash-flow', 'ZZB'],
    ['zzb-income-statement-quarterly', 'zzb'],
    ['ZZB Key Ratios', 'ZZB'],
    ['ZZB_deposits', 'ZZB'],
    ['Capital One', 'Capital One'],
    ['First_Capital_balance_sheet', 'First_Capital'],
    ['Zed Financial_2023', 'Zed Financial'],
    ['1039502', '1039502'],
    ['first_capital', 'first_capital'],
    ['Bank_1', 'Bank_1'],
    ['Fund_2_assets', 'Fund_2'],
    ['Sheet 1', undefined],
    ['Cash Flow', undefined],
    ['Profit & Loss', undefined],
    ['Q4 2023', undefined],
    ['2024', undefined],
    ['貸借対照表', undefined],
  ])('takes the name %s for %s', (name, key) => expect(entityInName(name)).toBe(key));

  it.each([
    [['Bank Name:,Zed Bank', 'Bank Code:,90001', '', 'Date,Assets', '2024-12-31,5'], 'Zed Bank'],
    [['Zed Bancorp (NYSE:ZB) > Financials', 'Item,2023,2024', 'Assets,4,5'], 'ZB'],
    [[',Mar 24,Mar 23', ',12 mths,12 mths', 'Total assets,5,4'], 'zed'],
    [['Item,2024,2023', 'Standard,IFRS,IFRS', 'Total assets,5,4'], 'zed'],
    [['date,USD', '2024-12-31,5'], 'zed'],
    [['date,ASSET', '2024-12-31,5'], 'zed'],
    [['name,date,value', 'TotalAssets,2024-12-31,5'], 'zed'],
    [['date,denomination,form,assets', '2024-12-31,EUR,10-K,5', '2023-12-31,EUR,10-K,4'], 'zed'],
  ])('finds the firm of %j', async (rows, key) =>
    expect(await keysOf('zed assets.csv', ...rows)).toEqual([`${key} total_assets`]),
  );

  it('takes no currency for a firm', async () =>
    expect(await troubleOf('assets.csv', lines('date,USD,EUR', '2024-12-31,5,6'))).toContain(
      'a currency is not a firm',
    ));

  it('keeps firms whose tickers are also headings', async () =>
    expect(await keysOf('rwa.csv', 'date,Cash,FP,VAL,KEY', '2024-01-02,1.5,2.5,3.5,4.5')).toEqual([
      'Cash rwa',
      'FP rwa',
      'VAL rwa',
      'KEY rwa',
    ]));

  it.each([
    [
      ['Unnamed: 0,Total assets', 'A,5', 'B,6'],
      ['A', 'B'],
    ],
    [
      [',Total assets', '700001,5', '700002,6'],
      ['700001', '700002'],
    ],
    [
      [',Bank A,Bank B', 'Total assets,5,6'],
      ['Bank A', 'Bank B'],
    ],
  ])('reads the one date of %j', async (rows, [first, second]) =>
    expect(await dataOf('a 2023-12-31.csv', lines(...rows))).toEqual({
      [`${first} total_assets`]: { '2023-12-31': 5 },
      [`${second} total_assets`]: { '2023-12-31': 6 },
    }),
  );
});

describe('fiscal years', () => {
  it.each([
    [['Fiscal Year,FY 2023,FY 2024', 'Period Ending,"Mar 31, 2023","Mar 31, 2024"', 'Assets,4,5']],
    [
      [
        'Fiscal Year,FY 2023,FY 2024,2022 - 2015',
        'Period Ending,2023-03-31,2024-03-31,2022 - 2015',
        'Assets,4,5,Upgrade',
      ],
    ],
    [['Date,2023-03-31,2024-03-31', 'Fiscal Year,2023,2024', 'Assets,4,5']],
    [['Fiscal Year,2023,2024', 'Currency,USD,USD', 'Period End Date,2023-03-31,2024-03-31', 'Assets,4,5']],
    [['fiscal_year,closing,assets', '2022,2023-03-31,4', '2023,2024-03-31,5']],
    [[',,Item,2023-03-31,2024-03-31', ',,Currency,USD,USD', ',,Assets,4,5']],
    [[',45016,45382', 'Assets,4,5']],
    [['Item,2023,2024,TTM', 'Assets,4,5,6', 'Fiscal year ends in Mar 31']],
    [['Particulars (Rs cr),FY23,FY24', 'Assets,4,5']],
    [['(₹ crore)', 'Year,Assets', '2022-23,4', '2023-24,5']],
    [['年度,総資産（億円）', '2022年度,4', '2023年度,5']],
    [['決算期,総資産', '2023年3月期,4', '2024年3月期,5']],
    [['기준일,자산총계', '2023년 3월 31일,4', '2024년 3월 31일,5']],
    [['Keterangan,2023,2024', ',Maret,Maret', 'Total Aset,4,5']],
    [['bank,assets 2023-03-31,assets 2024-03-31', 'A,4,5']],
  ])('dates %j at the end of March', async (rows) =>
    expect(await daysOf(rows)).toEqual(['2023-03-31', '2024-03-31']),
  );

  it('asks when a split year ends, unless it stands among months', async () => {
    const rows = ['Date,Assets', '2010-11,4', '2011-12,5'];
    await expect(daysOf(rows)).rejects.toThrow('yearEnd? has fiscal years');
    expect(await daysOf(rows, { yearEnd: '6' })).toEqual(['2011-06-30', '2012-06-30']);
    expect(await daysOf([...rows, '2010-12,4'])).toEqual(['2010-11-30', '2010-12-31', '2011-12-31']);
  });

  it('moves fiscal quarters with their year', async () =>
    expect(await daysOf(['date,assets', 'Q1 FY24,4', 'Q4 FY24,5'], { yearEnd: '9' })).toEqual([
      '2023-12-31',
      '2024-09-30',
    ]));

  it.each([
    ['2023-12-31,2024-12-31', '2021-12-31,2022-12-31'],
    ['2023,2024', '2021,2022'],
  ])('gives a second statement on a sheet its own dates', async (first, second) =>
    expect(
      (await of(`Item,${first}`, 'Total assets,80,81', '', `Item,${second}`, 'Total equity,8,9')).data,
    ).toEqual({
      'ZZB total_assets': { '2023-12-31': 80, '2024-12-31': 81 },
      'ZZB book_equity': { '2021-12-31': 8, '2022-12-31': 9 },
    }),
  );

  it('reads months under the years that span them', async () =>
    expect(await daysOf(['Item,2023,2024,', ',Des,Jan,Agt', 'Total Aset,4,5,6'])).toEqual([
      '2023-12-31',
      '2024-01-31',
      '2024-08-31',
    ]));
});

describe('the months that a flow covers', () => {
  const QUARTERS = ['2024-03-31', '2024-06-30', '2024-09-30', '2024-12-31'];
  const table = (heading, values) => [
    `date,${heading}`,
    ...values.map((value, at) => `${QUARTERS[at]},${value}`),
  ];
  const monthsOf = (result) => Object.values(flowsOf(result, 'net_income')).map(([, months]) => months);

  it.each([
    [table('Net income (YTD)', [5, 5, 5, 5]), [3, 6, 9, 12], 'file'],
    [['As at 30 June 2024', ...table('Net income (YTD)', [5, 9])], [3, 6], 'file'],
    [['Year ends in March', ...table('Net income (YTD)', [20, 5])], [12, 3], 'file'],
    [table('trailingNetIncome', [5, 5]), [12, 12], 'file'],
    [table('net_income,months', ['5,3', '9,6']), [3, 6], 'file'],
    [table('netIncome,period', ['5,FY']), [12], 'file'],
    [table('net_income,start', ['5,2024-01-01', '4,2024-04-01']), [3, 3], 'file'],
    [['Item,"12 months\nDec-31-2023","3 months\nMar-31-2024"', 'Net income,20,5'], [12, 3], 'file'],
    [['Income,3 Months Ended,', ',"Sep. 30, 2024","Sep. 30, 2023"', 'Net income,5,4'], [3, 3], 'file'],
    [table('net_income', [5, 11, 15, 21]), [3, 6, 9, 12], 'guess'],
    [table('net_income', [20, 5, 11, 15]), [12, 3, 6, 9], 'guess'],
    [table('net_income', [5, 6, 4, 6]), [3, 3, 3, 3], 'guess'],
    [['date,net_income', '2023-06-30,5', '2024-06-30,6'], [12, 12], 'guess'],
  ])('takes them from %j', async (rows, months, source) => {
    const result = await of(...rows);
    expect(monthsOf(result)).toEqual(months);
    expect(result.report.decisions.find(({ setting }) => setting === 'months').source).toBe(source);
  });

  it("takes the user's word", async () =>
    expect(monthsOf(await clean('ZZB.csv', lines(...table('net_income', [5, 11])), { months: '3' }))).toEqual(
      [3, 3],
    ));
});

describe('the items of a filing', () => {
  it.each([
    ['name', (measure) => measure],
    ['label', (measure) => `"${MEASURES[measure].label}"`],
  ])('knows every amount by its %s', async (_, headingOf) => {
    const amounts = MEASURE_NAMES.filter(isAmount);
    const { data } = await of(
      `date,${amounts.map(headingOf)}`,
      `2024-12-31,${amounts.map((_, at) => at + 1)}`,
    );
    expect(amounts.map((measure) => [measure, data[`ZZB ${measure}`]?.['2024-12-31']])).toEqual(
      amounts.map((measure, at) => [measure, at + 1]),
    );
  });

  it('reads flags, ratios and classes of loans as `series` prints them', async () => {
    const rows = [
      'loans_shipping,2024-06-30,5',
      'community_bank_election,2024-06-30,yes',
      'reported_leverage_ratio,2024-06-30,0.09',
    ];
    const { series } = await of('measure,date,value', ...rows);
    expect(series.map(({ values }) => values[0])).toEqual([5, 1, 0.09]);
  });

  it.each([
    [['Loans,50,40', 'Total interest income,60,50', 'Deposits,20,10', 'Net income,9,8'], ['net_income']],
    [['Total assets,90,80', 'Provisions,2,1'], ['total_assets']],
    [['Total assets,90,80', 'Goodwill,2,2', 'Intangible assets,1,1'], ['total_assets']],
    [['Market cap,9,8', 'Growth over prior year,,', 'Total assets,0.03,0.02'], ['market_cap']],
    [
      ['Net income,9,8', 'Balance Sheet Items (in %),2024-12,2023-12', 'Total assets,100,100'],
      ['net_income'],
    ],
    [['Net Income USD Mil,9,8', 'Dividends USD,1.2,1.1'], ['net_income']],
    [['Close,9,8', 'Dividends,0.5,0'], ['price']],
    [['Total assets,90,80', 'Equity capital,1,1', 'Reserves,7,6'], ['total_assets']],
  ])('does not misread %j', async (rows, measures) =>
    expect((await of('Item,2024,2023', ...rows)).series.map(({ measure }) => measure)).toEqual(measures),
  );

  it('takes the larger of two rows called Loans, and no blank section heading', async () => {
    const { data } = await of(
      'Item,2024,2023',
      'Total deposits,,',
      'Deposits,70,60',
      'Loans,3,2',
      'Loans,50,40',
      'Total assets,90,80',
    );
    expect([data['ZZB loans']['2024-12-31'], data['ZZB deposits']['2024-12-31']]).toEqual([50, 70]);
  });

  it('leaves out liabilities that equal the assets, in rows as in columns', async () => {
    const { data, notes } = await of(
      'item,date,value',
      'Total assets,2024Q1,90',
      'Total liabilities,2024Q1,90',
    );
    expect([Object.keys(data), notes]).toEqual([
      ['ZZB total_assets'],
      expect.stringContaining('equal the assets'),
    ]);
  });

  it('stores costs and allowances as positive, however they are printed', async () => {
    const { series } = await of(
      'date,Allowance for loan losses,Noninterest expense,Provision for loan losses',
      '2024-12-31,(3),-8,-2',
    );
    expect(series.map(({ values }) => values[0])).toEqual([3, 8, 2]);
  });

  it("notes a detail's bad cell in a statement, but stops at one in a typed filing", async () => {
    const { data, notes } = await of('date,total_assets,Loans', '2024-12-31,5,65%');
    expect([Object.keys(data), notes]).toEqual([
      ['ZZB total_assets'],
      expect.stringContaining('Not stored as loans: row 2, column C'),
    ]);
    expect(
      await troubleOf(
        'ZZB.csv',
        lines('date,total_assets,loans,loans_business', '2024-12-31,5,3,1', '2025-12-31,5,3,l'),
      ),
    ).toContain('not a number');
  });
});
