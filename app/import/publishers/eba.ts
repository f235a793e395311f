import type { Measure } from '../../series/measures.ts';
import { wholeNumber } from '../cells/numbers.ts';
import { textAt, type Row, type Sheet } from '../files/sheet.ts';
import type { Meaning } from '../layout/labels.ts';
import { findHeadings, present, type Headings, type Layout, type Publisher } from '../layout/layout.ts';

/**
 * Item codes start with the exercise's year. Transparency exercises come first in each pattern, then
 * those of 2015 and 2014, then the stress tests. All are the transitional definitions.
 */
const ITEMS: [Measure, RegExp][] = [
  ['cet1_capital', /^(\d\d20102|150102|993402|\d\d310?06)$/],
  ['tier1_capital', /^(\d\d20133|150130|993432|\d\d310?10)$/],
  ['rwa', /^(\d\d20138|150134|993434|\d\d310?07)$/],
  ['leverage_exposure', /^((?!16)\d\d20903|151002|\d\d310?11)$/],
  ['total_assets', /^(19|[2-8]\d)21010$/],
  ['total_liabilities', /^[2-8]\d21214$/],
  ['book_equity', /^[2-8]\d21216$/],
  ['var_99', /^(\d\d2|15)0421$/],
];

/** A stress test's actual figures, then their restatement. Every other scenario is a projection. */
const ACTUALS = ['1', '11'];
/** Columns that are 0 in a total. */
const BREAKDOWNS = [
  'assetsfv',
  'assetsstages',
  'exposure',
  'financialinstruments',
  'mktmodprod',
  'mktrisk',
  'country',
];

const codeAt = (row: Row, column: number): string => wholeNumber(row[column] ?? '') ?? '';

/** Whether a stress test's summary items 10 and 11 are Tier 1 and exposure: item 12 must then be their ratio. */
function summaryAddsUp(sheet: Sheet, item: number, amount: number, key: (row: Row) => string): boolean {
  const figures = new Map<string, number[]>();
  for (const row of sheet.rows()) {
    const position = /^\d\d310?1([012])$/.exec(codeAt(row, item))?.[1];
    if (!position) continue;
    const own = figures.get(key(row)) ?? [];
    own[Number(position)] = Number(textAt(row, amount).replace(',', '.'));
    figures.set(key(row), own);
  }
  const complete = [...figures.values()].filter(([tier1, exposure, ratio]) => tier1 && exposure && ratio);
  const agreeing = complete.filter(([tier1, exposure, ratio]) =>
    [1, 100].some((scale) => Math.abs((scale * tier1) / exposure / ratio - 1) < 0.05),
  );
  return 2 * agreeing.length >= complete.length;
}

export const LEI = ['leicode', 'lei'];

/** What all the EBA's tables share: a row is about one bank and period. */
export function byLeiAndPeriod(
  sheet: Sheet,
  { labels, row, at }: Headings,
): Omit<Layout, 'format' | 'values'> {
  return {
    sheet,
    labels,
    firstRow: row + 1,
    date: { column: at('period') ?? 0 },
    entityColumns: present(at(...LEI)),
    nameColumn: at('bankname', 'name'),
    identifierColumns: { lei: at(...LEI) },
  };
}

/** The European Banking Authority's transparency exercises and stress tests. */
export const eba: Publisher = ({ sheet, log }) => {
  const headings = findHeadings(sheet, LEI, ['period'], ['item'], ['amount']);
  if (!headings) return undefined;
  const [lei, period, item, amount] = present(
    headings.at(...LEI),
    headings.at('period'),
    headings.at('item'),
    headings.at('amount'),
  );
  if (!sheet.head.some((row) => /^\d{6,7}$/.test(codeAt(row, item)))) return undefined;
  const scenario = headings.at('scenario');
  const breakdowns = present(...BREAKDOWNS.map((name) => headings.at(name)));
  let items = ITEMS;
  if (scenario !== undefined) {
    log.note('Only actual figures were read: projections under a scenario were left out.');
    if (!summaryAddsUp(sheet, item, amount, (row) => [row[lei], row[period], row[scenario]].join())) {
      items = ITEMS.filter(([measure]) => measure !== 'tier1_capital' && measure !== 'leverage_exposure');
      log.note(
        'Tier 1 capital and leverage exposure were left out, as this exercise numbers them in an unknown way.',
      );
    }
  }
  const meanings = ACTUALS.map((_, rank) => items.map(([measure]): Meaning => ({ measure, rank })));
  const meaning = (row: Row): Meaning | undefined => {
    const code = codeAt(row, item);
    const index = items.findIndex(([, codes]) => codes.test(code));
    if (index < 0 || breakdowns.some((column) => Number(row[column] ?? 0) !== 0)) return undefined;
    return meanings[scenario === undefined ? 0 : ACTUALS.indexOf(codeAt(row, scenario))]?.[index];
  };
  return {
    ...byLeiAndPeriod(sheet, headings),
    format: scenario === undefined ? 'EBA transparency exercise' : 'EBA stress test',
    // Regulatory VaR is at 99% over ten days (Regulation (EU) 575/2013, article 365).
    stated: { unit: 'millions', currency: 'EUR', confidence: 0.99, horizon: 10 },
    // All other banks together.
    skip: (row) => /^X+$/i.test(textAt(row, lei)),
    values: [{ column: amount, meaning }],
  };
};
