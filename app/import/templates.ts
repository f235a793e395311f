import { LOAN_CLASSES, MEASURE_NAMES, type Measure } from '../series/measures.ts';
import { PROJECTION_TEMPLATES } from './scenarios/templates.ts';

export interface Template {
  name: string;
  title: string;
  /** How to fill it in. */
  help: string;
  headings: string[];
}

const FIRMS = ['Bank A', 'Bank B', 'Bank C'];
const BALANCE_SHEET = MEASURE_NAMES.slice(
  MEASURE_NAMES.indexOf('total_assets'),
  MEASURE_NAMES.indexOf('var_99') + 1,
);

/** What the analyses of a filing need. Any other measure's name may be added as a heading. */
const FILING: Measure[] = [
  'total_assets',
  'total_liabilities',
  'book_equity',
  'intangibles',
  'cet1_capital',
  'tier1_capital',
  'total_capital',
  'rwa',
  'average_assets',
  'unrealised_losses_excluded',
  'loans',
  ...LOAN_CLASSES,
  'loan_allowance',
  'noncurrent_loans',
  'foreclosed_assets',
  'htm_cost',
  'htm_fair_value',
  'afs_cost',
  'afs_fair_value',
  'trading_assets',
  'cash',
  'repricing_all_securities_1y',
  'repricing_all_securities_5y',
  'repricing_all_securities_long',
  'deposits',
  'brokered_deposits',
  'uninsured_deposits',
  'borrowings',
  'net_interest_income',
  'noninterest_income',
  'noninterest_expense',
  'provisions',
  'pretax_income',
  'net_income',
  'net_charge_offs',
  'dividends',
];

/** Blank files that import with no further choice. A wide one says its measure by its name. */
export const TEMPLATES: Template[] = [
  {
    name: 'prices',
    title: 'Share prices',
    help: 'A row a day, a column a firm, and the market index.',
    headings: ['date', 'Index', ...FIRMS],
  },
  {
    name: 'returns',
    title: 'Returns',
    help: 'Instead of prices: simple daily returns, with 0.01 for 1%.',
    headings: ['date', 'Index', ...FIRMS],
  },
  {
    name: 'market-caps',
    title: 'Market capitalisations',
    help: 'In millions, a column a firm.',
    headings: ['date', ...FIRMS],
  },
  {
    name: 'liabilities',
    title: 'Total liabilities',
    help: 'In millions, a row a quarter and a column a firm.',
    headings: ['date', ...FIRMS],
  },
  {
    name: 'balance-sheets',
    title: 'Balance sheets and capital',
    help: 'In millions, a row for each firm and date. Leave blank what you lack.',
    headings: ['firm', 'date', 'currency', ...BALANCE_SHEET],
  },
  {
    name: 'filings',
    title: 'Whole filings',
    help: 'In millions, a row for each firm and date; "months" is the period that the income covers. Leave blank what you lack, and add your own classes of loans under headings such as loans_shipping.',
    headings: ['firm', 'date', 'currency', 'months', ...FILING],
  },
  {
    name: 'outcomes',
    title: 'Failures, rescues and mergers',
    help: "A row an event: the firm's key, the date, and failed, rescued or merged.",
    headings: ['firm', 'date', 'outcome'],
  },
  {
    name: 'institutions',
    title: 'Names, groups and aliases',
    help: 'A row an institution. All the codes in a row are linked into one. The parent is the key of its owner.',
    headings: ['entity', 'name', 'group', 'ticker', 'rssd', 'lei', 'alias', 'fdic', 'parent'],
  },
  {
    name: 'exchange-rates',
    title: 'Exchange rates',
    help: 'A column a pair: EURUSD is the price of a euro in dollars.',
    headings: ['date', 'EURUSD', 'GBPUSD'],
  },
  {
    name: 'crises',
    title: 'Crisis periods',
    help: 'Shaded on charts, and offered as scenarios.',
    headings: ['name', 'start', 'end'],
  },
  {
    name: 'stress-events',
    title: 'Stress events',
    help: "A row an event, with each asset's return in it.",
    headings: ['event', 'Asset A', 'Asset B', 'Asset C'],
  },
  {
    name: 'trading-book',
    title: 'Trading book',
    help: 'Weights that sum to 1; or head the column "amount".',
    headings: ['asset', 'weight'],
  },
  ...PROJECTION_TEMPLATES,
];

export function templateAsCsv({ headings }: Template): string {
  return `${headings.join(',')}\r\n`;
}
