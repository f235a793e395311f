import { periodEnd } from '../../series/dates.ts';
import { couldBeDate, endOfYearSpan, isSerial, looksLikeDate, readDate } from '../cells/dates.ts';
import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import {
  filledCount,
  textAt,
  widthOf,
  withoutMargin,
  type Cell,
  type Row,
  type Sheet,
} from '../files/sheet.ts';
import { dateColumnIn, isYearLabel } from './date-column.ts';
import { meaningOf } from './labels.ts';
import { onlyQualifiers } from './qualifiers.ts';
import { headingOf } from './vocabulary.ts';

/** The top of a table that has a column of dates. */
export interface Header {
  /** The index of the row of headings. */
  row: number;
  labels: Row;
  firstRow: number;
  dateColumn: number;
  /** The other filled rows above the data: titles, units, tickers. Nearest first. */
  above: Row[];
}

const DEEPEST_HEADER = 60;

const hasNumbers = (row: Row): boolean => row.some(looksLikeNumber);
/** Blank, dashes, units or captions: a row that may lie between the headings and the data. */
const isInterlude = (row: Row, dateColumn: number): boolean =>
  !couldBeDate(row[dateColumn] ?? '') &&
  row.every((cell) => !looksLikeNumber(cell) || !!onlyQualifiers(String(cell)));

function headerAt(sheet: Sheet, row: number, dateColumn: number, firstRow: number): Header {
  const above = sheet.head
    .slice(0, firstRow)
    .filter((cells, index) => index !== row && filledCount(cells) > 0);
  return { row, labels: sheet.head[row] ?? [], firstRow, dateColumn, above: above.reverse() };
}

/** A heading such as Date, with dates below it. */
function byHeading(sheet: Sheet, isChosenDate: (label: Cell) => boolean): Header | undefined {
  const { head } = sheet;
  let found: Header | undefined;
  for (let row = 0; row < Math.min(head.length, found?.firstRow ?? DEEPEST_HEADER); row++) {
    const chosen = head[row].findIndex(isChosenDate);
    const firstUnder = (column: number): number => {
      let first = row + 1;
      while (first < head.length && isInterlude(head[first], column)) first++;
      return first;
    };
    const cellsUnder = (column: number): Cell[] =>
      head
        .slice(firstUnder(column), firstUnder(column) + 20)
        .map((cells) => cells[column] ?? '')
        .filter((cell) => cell !== '');
    const column = dateColumnIn(head[row], cellsUnder, chosen >= 0 ? chosen : undefined);
    // "Date: 2024-01-31" is a title.
    if (column !== undefined && !head[row].some(looksLikeDate))
      found = headerAt(sheet, row, column, firstUnder(column));
  }
  return found;
}

/** A column of dates under any heading, or none. Bare digits count only in the first column. */
function byContent(sheet: Sheet): Header | undefined {
  const { head } = sheet;
  const isDate = (cell: Cell, column: number): boolean =>
    looksLikeDate(cell) ||
    (column === 0 && /^(19|20)\d\d(\d\d){1,2}$/.test(String(cell)) && couldBeDate(cell));
  for (let first = 0; first < Math.min(head.length, DEEPEST_HEADER); first++) {
    const column = head[first].slice(0, 12).findIndex(isDate);
    if (column < 0) continue;
    const next = head.slice(first, first + 12);
    // A blank row ends a short table, but not a title that holds a date.
    const blank =
      head[first].filter(looksLikeNumber).length > 1 ? next.findIndex((row) => filledCount(row) === 0) : -1;
    const below = next.slice(0, blank < 0 ? undefined : blank).filter((row) => filledCount(row) > 0);
    const dated = below.filter((row) => isDate(row[column] ?? '', column));
    if (dated.length < 0.6 * below.length || !isDate(below[1]?.[column] ?? head[first][column], column))
      continue;
    const width = Math.max(...dated.map(filledCount)) - 1;
    const dense = head.slice(0, first).flatMap((row, index) => {
      const labels = row.filter(
        (cell, at) =>
          (at !== column || row.length === width) && !isMissing(cell) && !/^-+$/.test(String(cell)),
      );
      return 2 * labels.length >= Math.max(1, width) &&
        !labels.every((label) => onlyQualifiers(String(label)))
        ? [index]
        : [];
    });
    // A row of numbers above the first good date is data with a bad date, unless no row could head it.
    const isHeaded = dense.some((index) => headingOf(head[index][column] ?? '')?.name === 'date');
    const row =
      dense
        .filter((index) => !(isHeaded && /^\d/.test(textAt(head[index], column))))
        .filter((index) => !hasNumbers(head[index].filter((cell) => /[.,]|^-/.test(String(cell)))))
        .pop() ?? dense.pop();
    if (row === undefined) return headerAt(sheet, -1, column, first);
    let firstRow = row + 1;
    while (isInterlude(head[firstRow], column) && firstRow < first) firstRow++;
    const header = headerAt(sheet, row, column, firstRow);
    // R, and tables laid out with spaces, write no heading over the dates.
    const shifted =
      column === 0 &&
      !!sheet.delimiter &&
      dated.every((cells) => cells.length === header.labels.length + 1 && cells.at(-1) !== '') &&
      header.labels[0] !== '';
    return shifted ? { ...header, labels: ['', ...header.labels] } : header;
  }
  return undefined;
}

export function findHeader(
  sheet: Sheet,
  isChosenDate: (label: Cell) => boolean = () => false,
): Header | undefined {
  return byHeading(sheet, isChosenDate) ?? byContent(sheet);
}

function isMonthEnd(cell: Cell): boolean {
  const day = readDate(cell, { order: 'ymd', system: '1900' });
  return day !== undefined && periodEnd(day, 'month') === day;
}

/** What statements put beside their dated columns, such as `TTM` or `2019 - 2015`. */
export function isUndatedPeriod(cell: Cell): boolean {
  if (/^(19|20)\d\d ?[-–] ?(19|20)\d\d$/.test(String(cell))) return !endOfYearSpan(cell);
  return /^(ttm|ltm|ytd|current|latest|trailing|(% ?)?(change|growth|yoy|qoq)( ?\(?%\)?)?)$/i.test(
    String(cell),
  );
}

/** The row in which dates run across the sheet, with numbers below them. */
export function rowOfDates(sheet: Sheet): number | undefined {
  const { head } = withoutMargin(sheet);
  const isDate = (cell: Cell): boolean =>
    looksLikeDate(cell) || (/^(19|20)\d\d(\d\d){0,2}$/.test(String(cell)) && couldBeDate(cell));
  // Serial numbers are told from other codes by the heading beside them, or by all being ends of months.
  const areSerials = (cells: Row): boolean =>
    /^(entity|ticker|name)$/.test(headingOf(cells[0] ?? '')?.name ?? '') ||
    (!meaningOf(textAt(cells, 0)) &&
      cells.filter(isSerial).length > 1 &&
      cells.filter(isSerial).every(isMonthEnd));
  const row = head.slice(0, DEEPEST_HEADER).findIndex((cells, index) => {
    const isDateHere = (cell: Cell): boolean => isDate(cell) || (isSerial(cell) && areSerials(cells));
    const first = cells.findIndex(isDateHere);
    const rest = cells
      .slice(first)
      .filter((cell) => cell !== '' && headingOf(cell)?.name !== 'total' && !isUndatedPeriod(cell));
    if (first <= 0 || !rest.every(isDateHere)) return false;
    const rows = head.slice(index + 1).filter((next) => filledCount(next) > 1);
    // A row of fiscal years under the dates is passed over, as are those of currencies and filing dates.
    const isCaption = (next: Row): boolean =>
      (!hasNumbers(next.slice(first)) && !next.some(looksLikeDate)) ||
      (!rest.every(isYearLabel) &&
        next.slice(first).every((cell) => !cell || isUndatedPeriod(cell) || isYearLabel(cell))) ||
      headingOf(next[0])?.name === 'filed';
    const below = rows.slice(0, 8).find((next) => !isCaption(next)) ?? rows[0] ?? [];
    const isStatement = (): boolean =>
      !meaningOf(String(cells[0])) &&
      rows.every((next) => next.length <= cells.length || filledCount(next.slice(cells.length)) === 0) &&
      rows.filter((next) => meaningOf(String(next[0])) && looksLikeNumber(next[first] ?? '')).length > 0;
    const isNext = below === rows[0] || isStatement();
    return (
      (rest.length > 1 ? isNext : isStatement()) &&
      !below.some(looksLikeDate) &&
      hasNumbers(below.slice(first))
    );
  });
  return row < 0 ? undefined : row;
}

/** Whether each column holds numbers, text or nothing, going by the first rows of data. */
export function columnKinds(
  sheet: Sheet,
  { labels, firstRow }: Pick<Header, 'labels' | 'firstRow'>,
): ('number' | 'text' | 'empty')[] {
  const rows = sheet.head.slice(firstRow, firstRow + 40).filter((row) => filledCount(row) > 1);
  return Array.from({ length: Math.max(labels.length, widthOf(rows)) }, (_, column) => {
    const cells = rows
      .map((row) => row[column] ?? '')
      .filter((cell) => !isMissing(cell) && cell !== textAt(labels, column));
    if (cells.length === 0) return 'empty';
    return cells.some(looksLikeNumber) && 4 * cells.filter(looksLikeNumber).length >= cells.length
      ? 'number'
      : 'text';
  });
}
