import { expect, it } from 'vitest';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';

const quarter = (date, months, figures, fileName) => ({
  fileName,
  series: Object.entries(figures).map(([measure, value]) =>
    dated(
      'A',
      measure,
      { [date]: value },
      {
        months: measure === 'net_income' ? months : undefined,
        estimated: measure === 'uninsured_deposits' || undefined,
      },
    ),
  ),
});
const SHEET = {
  total_assets: 100,
  book_equity: 10,
  loans_cards: 20,
  loans_shipping: 30,
  deposits: 70,
  uninsured_deposits: 25,
  borrowings: 15,
};

it('shows a bank’s loans, income and funding through time, with each figure’s file', async () => {
  const path = workspaceWith(
    quarter('2020-06-30', 6, { ...SHEET, net_income: 4 }, 'june.csv'),
    quarter('2020-09-30', 9, { ...SHEET, net_income: 7 }, 'september.csv'),
    quarter('2020-12-31', 12, { ...SHEET, loans_shipping: 35, net_income: 6 }, 'december.csv'),
  );
  const { table, charts } = await analyse(engineOn(path), 'institution');
  expect(table('income')).toMatchObject([
    { net_income: -1, remarks: null, source: 'december.csv; september.csv' },
    { net_income: 3 },
    { net_income: 2, remarks: 'An average of a longer period.', source: 'june.csv' },
  ]);
  expect(table('loans')[0]).toMatchObject({ loans_cards: 20, loans_shipping: 35, source: 'december.csv' });
  expect(table('funding')[0].remarks).toBe('Estimated: uninsured deposits.');
  expect(table('filed')).toContainEqual({
    date: '2020-09-30',
    measure: 'net_income',
    value: 7,
    months: 9,
    estimated: false,
    file: 'september.csv',
  });
  const funding = charts.find(({ name }) => name === 'funding').panels[0].traces;
  expect(funding.map(({ y }) => y[0])).toEqual([45, 25, 15, 5, 10]);
});

it('gives the figure that makes a bank critical once, and does not blame leverage that is within its limit', async () => {
  const filing = { total_assets: 1000, book_equity: 50, cet1_capital: 32, rwa: 800 };
  const { findings } = await analyse(
    engineOn(workspaceWith(quarter('2020-12-31', 12, filing, 'a.csv'))),
    'institution',
  );
  const text = findings.map((finding) => finding.text).join(' ');
  expect(text).toMatch(/^A is critical/);
  expect(text.match(/CET1 ratio 4\.0%/g)).toHaveLength(1);
  expect(text).toContain('Its leverage is 20.0×, and it is short of regulatory capital.');
});

it.each([
  ['loans', { loans_shipping: 35 }, 'Its largest class of loans is shipping'],
  ['loans', { loans_shipping: 20 }, 'Loans by class'],
  ['loans', { loans_shipping: undefined }, 'Loans by class'],
  ['loans', { loans: 90 }, 'Loans by class'],
  ['balance-sheet', { total_assets: 120 }, 'Its assets have grown by 20% since 2020'],
  ['balance-sheet', { total_assets: 100 }, 'Assets and equity'],
])('says in the title of the %s chart only what a last filing with %o shows', async (name, change, title) => {
  const last = Object.fromEntries(Object.entries({ ...SHEET, ...change }).filter(([, value]) => value));
  const path = workspaceWith(
    quarter('2020-06-30', 6, SHEET, 'june.csv'),
    quarter('2020-09-30', 9, SHEET, 'september.csv'),
    quarter('2020-12-31', 12, last, 'december.csv'),
  );
  const { charts } = await analyse(engineOn(path), 'institution');
  expect(charts.find((chart) => chart.name === name).title).toBe(title);
});

it('ranks a bank that is likely to fail on the ratios behind that, and tells how its capital moved', async () => {
  const filing = (key, date, tier1, noncurrent, income) => ({
    fileName: `${key} ${date}.csv`,
    series: Object.entries({
      total_assets: 1000,
      average_assets: 1000,
      book_equity: tier1,
      tier1_capital: tier1,
      htm_cost: 10,
      htm_fair_value: 10,
      loans: 700,
      noncurrent_loans: noncurrent,
      loan_allowance: 10,
      pretax_income: income,
    }).map(([measure, value]) =>
      dated(key, measure, { [date]: value }, { months: measure === 'pretax_income' ? 12 : undefined }),
    ),
  });
  const engine = engineOn(
    workspaceWith(
      filing('A', '2019-12-31', 90, 20, 5),
      filing('A', '2020-12-31', 45, 160, -40),
      filing('B', '2020-12-31', 110, 20, 12),
      filing('C', '2020-12-31', 100, 30, 10),
    ),
  );
  const weak = await analyse(engine, 'institution', { firm: 'A' });
  expect(weak.table('peers').slice(0, 2)).toMatchObject([
    { key: 'bad_assets', shown: '15.0%', peer_median_shown: '2.0%', rank: '1 of 3' },
    { key: 'earnings', shown: '−4.0%', peer_median_shown: '1.0%', rank: '3 of 3' },
  ]);
  expect(weak.charts.map(({ title }) => title)).toContain('Tier 1 leverage has fallen from 9.0% to 4.5%');
  const sound = await analyse(engine, 'institution', { firm: 'B' });
  expect(sound.table('peers').map(({ key }) => key)).not.toContain('bad_assets');

  // The chart ends where the securities do, so its title must not speak of today.
  const last = quarter(
    '2021-12-31',
    12,
    { total_assets: 1000, average_assets: 1000, tier1_capital: 30 },
    'c.csv',
  );
  const rising = [filing('A', '2019-12-31', 80, 20, 5), filing('A', '2020-12-31', 90, 20, 5)];
  const { charts } = await analyse(engineOn(workspaceWith(...rising, last)), 'institution');
  expect(charts.map(({ title }) => title)).toContain('Tier 1 leverage up to 31 December 2020');
});
