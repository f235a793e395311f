import type { Measure } from '../../series/measures.ts';
import { textAt } from '../files/sheet.ts';
import { findHeadings, present, ranked, type Publisher, type ValueColumn } from '../layout/layout.ts';

const ITEMS: [Measure, string[]][] = [
  ['total_assets', ['atq', 'at']],
  ['total_liabilities', ['ltq', 'lt']],
  ['book_equity', ['seqq', 'seq', 'ceqq', 'ceq', 'teqq', 'teq']],
  ['market_cap', ['mkvaltq', 'mkvalt']],
];

/** A price and a count of shares, with the unit of their product. */
const CAPITALISATIONS = [
  ['prccq', 'cshoq', 'millions'],
  ['prccf', 'csho', 'millions'],
  ['prccm', 'cshom', 'ones'],
  ['prccd', 'cshoc', 'ones'],
] as const;

/** Compustat's fundamentals and its daily and monthly security files. */
export const compustat: Publisher = ({ sheet }) => {
  const headings = findHeadings(sheet, ['datadate', 'datacqtr'], ['gvkey', 'tic']);
  if (!headings) return undefined;
  const [gvkey, ticker, presentation] = [headings.at('gvkey'), headings.at('tic'), headings.at('indfmt')];
  const [split, dividends] = [headings.at('ajexdi', 'ajexm'), headings.at('trfd', 'trfm')];
  const values: ValueColumn[] = [
    ...ITEMS.flatMap(([measure, names]) => ranked(headings, names, { measure })),
    ...CAPITALISATIONS.flatMap(([price, shares, unit]): ValueColumn[] => {
      const [column, priceColumn] = [headings.at(shares), headings.at(price)];
      if (column === undefined || priceColumn === undefined) return [];
      return [
        {
          column,
          meaning: { measure: 'market_cap', unit, rank: 2 },
          derive: (count, numberAt) => count * numberAt(priceColumn),
        },
      ];
    }),
    // Quarter-end prices are not read: unadjusted, they would overwrite days of an adjusted series.
    ...present(headings.at('prccd', 'prccm')).map((column): ValueColumn => ({
      column,
      meaning: { measure: 'price' },
      derive: (price, numberAt) => (price / (numberAt(split) || 1)) * (numberAt(dividends) || 1),
    })),
  ];
  const [restated, scope] = [headings.at('datafmt'), headings.at('consol')];
  return {
    format: 'Compustat',
    sheet,
    labels: headings.labels,
    firstRow: headings.row + 1,
    date: { column: headings.at('datadate', 'datacqtr') ?? 0 },
    entityColumns: present(ticker, gvkey),
    nameColumn: headings.at('conm'),
    identifierColumns: {
      gvkey,
      ticker,
      cusip: headings.at('cusip'),
      isin: headings.at('isin'),
      permno: headings.at('lpermno'),
    },
    currencyColumn: headings.at('curcdq', 'curcd', 'curcdd', 'curcdm'),
    stated: { unit: 'millions' },
    skip: (row) => textAt(row, restated) === 'SUMM_STD' || /^[PN]$/.test(textAt(row, scope)),
    // A bank can have two rows a date: the industrial presentation, and that for financial services.
    values: values.map(({ meaning, ...own }) => {
      if (presentation === undefined || typeof meaning === 'function') return { ...own, meaning };
      const second = { ...meaning, rank: (meaning.rank ?? 0) + 10 };
      return { ...own, meaning: (row) => (row[presentation] === 'FS' ? second : meaning) };
    }),
  };
};
