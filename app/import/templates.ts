import { MEASURE_NAMES } from '../series/measures.ts';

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
    name: 'institutions',
    title: 'Names, groups and aliases',
    help: 'A row an institution. All the codes in a row are linked into one.',
    headings: ['entity', 'name', 'group', 'ticker', 'rssd', 'lei', 'alias'],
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
];

export function templateAsCsv({ headings }: Template): string {
  return `${headings.join(',')}\r\n`;
}
