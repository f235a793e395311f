import { isFlow, type Measure } from '../../series/measures.ts';
import { bareNumber, looksLikeNumber } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import { textAt, type Row } from '../files/sheet.ts';
import { meaningOf, withoutMarks, type Meaning } from './labels.ts';
import type { ValueColumn } from './layout.ts';
import { isDetail } from './measure-words.ts';
import { nameAndQualifiers } from './qualifiers.ts';
import type { Table } from './table.ts';

export type NamedColumn = ValueColumn & { meaning: Meaning };

const wordsIn = (label: string): string => compact(nameAndQualifiers(withoutMarks(label)).name);
const SHARE_CAPITAL = /^(equity|share|equityshare|paidup)?capital$/;
const RESERVES = /^reserves(and)?(surplus)?$/;

/** Given all the labels of a table, says why one of them is not the measure that it seems to name. */
export function doubtsAmong(labels: string[]): (label: string, measure: Measure) => string | undefined {
  const words = labels.map(wordsIn);
  const measures = labels.flatMap((label) => meaningOf(label)?.measure ?? []);
  const has = (pattern: RegExp): boolean => words.some((own) => pattern.test(own));
  const hasBalanceSheet = measures.some((own) => /^(total_assets|total_liabilities|book_equity)$/.test(own));
  const hasEarnings = measures.some(
    (own) => isFlow(own) && !/^(dividends|provisions|income_taxes)$/.test(own),
  );
  const isOfFlows =
    !hasBalanceSheet &&
    has(/^(total)?interest(anddividend)?(income|expenses?|earned)$|operating(activities|cashflow)/);
  return (label, measure) => {
    const own = wordsIn(label);
    if (
      own === 'dividends' &&
      !hasEarnings &&
      (!hasBalanceSheet || measures.includes('price')) &&
      (label !== own || measures.includes('price'))
    )
      return 'may be per share';
    if (label === measure) return undefined;
    if (measure === 'dividends' && !meaningOf(label)?.unit && labels.some((other) => meaningOf(other)?.unit))
      return 'lacks the unit of the other amounts, and may be per share';
    if (
      measure === 'return' &&
      (has(/^(buyback|payout|shareholder)yield/) ||
        (own === 'totalreturn' && has(/yield/) && has(/ratio$|^marketcap/) && !measures.includes('price')))
    )
      return 'stands among yields, and so is dividends and buybacks over the share price';
    if (isOfFlows && isDetail(measure) && !isFlow(measure))
      return 'stands in a statement of income or cash flows';
    if (/^(provisions|incometaxes)$/.test(own) && hasBalanceSheet && !hasEarnings)
      return 'stands in a balance sheet, where it is a liability';
    if (own === 'passivototal' && has(/^passivo(circulanteeexigivel|exigivel)/))
      return 'stands beside the liabilities proper, and so includes equity';
    if (own === 'intangibleassets' && has(/^goodwill$/)) return 'may leave out the goodwill beside it';
    if (own === 'totalcapital' && has(/^totaldebt$/)) return 'stands beside total debt, and may include it';
    return undefined;
  };
}

export function notRead(label: string, measure: Measure, doubt: string): string {
  return `"${label}" is not read as ${measure.replaceAll('_', ' ')}, since it ${doubt}.`;
}

/** Whether "Equity capital" is the shares' nominal value alone, which is a small part of equity. */
export function isShareCapital(label: string, labels: string[]): boolean {
  return SHARE_CAPITAL.test(wordsIn(label)) && labels.some((own) => RESERVES.test(wordsIn(own)));
}

function filledRows({ base }: Table, ...columns: number[]): Row[] {
  return base.sheet.head
    .slice(base.firstRow)
    .filter((row) => columns.every((column) => looksLikeNumber(row[column] ?? '')));
}

/** The size of a column's first number, good enough to compare it with another in its row. */
export function firstSize(table: Table, column: number): number {
  const cell = filledRows(table, column)[0]?.[column] ?? '';
  return Math.abs(bareNumber(cell, 'point') || bareNumber(cell, 'comma') || 0);
}

/** Indian accounts give no total of equity: it is capital plus reserves. */
function withReserves(values: NamedColumn[], table: Table): NamedColumn[] {
  const { labels, numeric, source } = table;
  const columnOf = (pattern: RegExp): number | undefined =>
    numeric.find((column) => pattern.test(wordsIn(textAt(labels, column))));
  const [capital, reserves] = [columnOf(SHARE_CAPITAL), columnOf(RESERVES)];
  const [assets, liabilities, equity] = balanceSheetIn(values);
  if (
    capital === undefined ||
    reserves === undefined ||
    (equity && (equity.column !== capital || equity.meaning.rank === -1))
  )
    return values;
  const [first, second] = [textAt(labels, capital), textAt(labels, reserves)];
  const others = values.filter((own) => own !== equity);
  // Reserves may also be those for loan losses, or at the central bank.
  const isEquity =
    /surplus|share/i.test(first + second) ||
    (assets && liabilities && firstSize(table, assets.column) === firstSize(table, liabilities.column));
  if (!isEquity) {
    if (!equity || firstSize(table, capital) > firstSize(table, reserves)) return values;
    source.log.note(notRead(first, 'book_equity', `may leave out "${second}"`));
    return others;
  }
  source.log.note(`Book equity is read as "${first}" plus "${second}".`);
  const meaning = {
    ...table.qualifiersOf(capital),
    ...nameAndQualifiers(first).found,
    measure: 'book_equity',
  } as const;
  return [
    ...others,
    { column: capital, parts: [reserves], meaning, derive: (value, numberAt) => value + numberAt(reserves) },
  ];
}

function balanceSheetIn(values: NamedColumn[]): (NamedColumn | undefined)[] {
  return ['total_assets', 'total_liabilities', 'book_equity'].map((measure) =>
    values.find(({ meaning }) => meaning.measure === measure),
  );
}

/** Beside assets and equity, "Debt" is borrowing unless it makes up the difference. */
function withoutDebt(values: NamedColumn[], table: Table): NamedColumn[] {
  const [assets, debt, equity] = balanceSheetIn(values);
  if (!assets || !debt || !equity || debt.meaning.rank === -1) return values;
  const label = textAt(table.labels, debt.column);
  if (
    !/^debt/.test(compact(label)) ||
    [debt, equity].some(({ meaning }) => meaning.unit !== assets.meaning.unit)
  )
    return values;
  const rows = filledRows(table, assets.column, debt.column);
  const balances = (row: Row): boolean =>
    (['point', 'comma'] as const).some((mark) => {
      const [whole, owed, owned] = [assets, debt, equity].map(({ column }) =>
        bareNumber(row[column] ?? '', mark),
      );
      return Math.abs(whole - owed - owned) <= 0.05 * whole;
    });
  if (rows.length === 0 || rows.some(balances)) return values;
  table.source.log.note(notRead(label, 'total_liabilities', 'is not assets less equity'));
  return values.filter((own) => own !== debt);
}

/** Says which headings are read as a measure although they may mean a little more or less. */
export function noteLooseReadings(values: NamedColumn[], { labels, source: { log } }: Table): void {
  const [assets] = balanceSheetIn(values);
  for (const { column, meaning } of values) {
    const label = textAt(labels, column);
    if (meaning.measure === 'loans' && /net/i.test(label))
      log.note(`"${label}" is read as loans, though it may be net of the allowance for losses.`);
    if (meaning.measure === 'total_liabilities' && !assets && /total.*passi[fv]/i.test(label))
      log.note(
        `"${label}" is read as total liabilities, though it may include equity: import the assets too.`,
      );
  }
}

/** Corrects the columns of a balance sheet whose headings say less than their figures do. */
export function checkedBalanceSheet(values: NamedColumn[], table: Table): NamedColumn[] {
  return withoutDebt(withReserves(values, table), table);
}
