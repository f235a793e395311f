import type { Day } from '../../series/dates.ts';
import { DATE_ORDERS, readDate } from '../cells/dates.ts';
import { filledCount, textAt, type Cell } from '../files/sheet.ts';
import { toFiscalEnds } from '../reader/fiscal-years.ts';
import { meaningOf, type Meaning } from './labels.ts';
import type { Layout, Publisher } from './layout.ts';
import { factColumns } from './long.ts';
import { tableOf } from './table.ts';
import { columnHeaded, SCHEMES } from './vocabulary.ts';

const PERIOD = String.raw`(?:(?:fy|q[1-4])[ _]?)?(?:\d\d?[./]){0,2}(?:19|20)\d\d(?:[ _-]?q[1-4]|(?:-\d\d){1,2})?`;
const DATED = new RegExp(
  String.raw`^(?:(?<first>${PERIOD})[\s_:-]+(?<after>.+)|(?<before>.+?)[\s_:,([-]*(?<last>${PERIOD})[)\]]?(?<unit>\s*\(.*\))?)$`,
  'is',
);

/** The measure and the period of a heading such as `Total assets th USD 2023`, if its date has one reading. */
function datedHeading(label: Cell): { meaning: Meaning; period: string; day: Day } | undefined {
  const groups = /(19|20)\d\d/.test(String(label)) ? DATED.exec(String(label))?.groups : undefined;
  if (!groups) return undefined;
  const period = groups.first ?? groups.last;
  const days = new Set(DATE_ORDERS.flatMap((order) => readDate(period, { order, system: '1900' }) ?? []));
  const meaning = meaningOf(groups.after ?? groups.before + (groups.unit ?? ''));
  return meaning && days.size === 1 ? { meaning, period, day: [...days][0] } : undefined;
}

/** A row for each firm, and a column for each measure and year, as BankFocus and Orbis export. */
export const datedHeadings: Publisher = (source) => {
  const { sheet, log } = source;
  const row = sheet.head
    .slice(0, 30)
    .findIndex((cells) => filledCount(cells) > 1 && cells.some(datedHeading));
  const labels = sheet.head[row];
  if (
    row < 0 ||
    (source.header &&
      source.header.firstRow <= row + 1 &&
      columnHeaded(source.header.labels, 'date') !== undefined)
  )
    return undefined;
  if (
    columnHeaded(labels, 'entity', 'name', ...SCHEMES) === undefined &&
    (source.header || datedHeading(labels[0]))
  )
    return undefined;
  const dated = labels.flatMap((label, column) => {
    const own = datedHeading(label);
    return own ? [{ column, ...own }] : [];
  });
  const above = sheet.head.slice(0, row).filter(filledCount).reverse();
  const table = tableOf(source, { row, labels, firstRow: row + 1, dateColumn: -1, above }, dated[0].day);
  if (table.entityColumns.length === 0) return undefined;
  const layout: Layout = {
    ...table.base,
    ...factColumns(table),
    format: 'Long table, dates in the headings',
    entityColumns: table.entityColumns,
    values: dated,
  };
  const days = new Map<Cell, Day>(dated.map(({ period, day }) => [period, day]));
  toFiscalEnds(days, layout, log);
  if (dated.some(({ period }) => /^\d{4}$/.test(period)) && !log.chosen.yearEnd)
    log.settle('yearEnd', {
      guess: ['12', `"${textAt(labels, dated[0].column).replace(/\s+/g, ' ')}" gives only a year`],
    });
  const isYear = (period: string): boolean => /^(fy ?)?\d{4}$/i.test(period);
  return {
    ...layout,
    values: dated.map(({ column, meaning, period }) => ({
      column,
      day: days.get(period),
      meaning: isYear(period) ? { months: 12, ...meaning } : meaning,
    })),
  };
};
