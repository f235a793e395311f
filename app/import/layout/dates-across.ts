import { listed } from '../../display/format.ts';
import { couldBeDate, looksLikeDate, monthNamed } from '../cells/dates.ts';
import { folded } from '../cells/text.ts';
import { isAmountUnit } from '../cells/units.ts';
import { filledCount, textAt, transposed, type Cell, type Row, type Sheet } from '../files/sheet.ts';
import { lineOf } from './context.ts';
import { arePeriodEnds, isYearLabel } from './date-column.ts';
import { isUndatedPeriod, type Header } from './header.ts';
import { meaningOf } from './labels.ts';
import type { Source } from './layout.ts';
import { monthsIn } from './period-words.ts';
import { namesUnknownUnit, qualifiersIn } from './qualifiers.ts';
import { headingOf } from './vocabulary.ts';

/** The row of dates: period ends from another row in place of fiscal years, each after the "3 months ended" that spans it. */
function datesOf({ head }: Sheet, across: number): Row {
  const own = head[across];
  const dated = own.flatMap((cell, column) => (column > 0 && couldBeDate(cell) ? [column] : []));
  const ends = dated.every((column) => isYearLabel(own[column]))
    ? head.find(
        (row) =>
          headingOf(row[0] ?? '')?.name === 'date' && arePeriodEnds(dated.map((column) => row[column] ?? '')),
      )
    : undefined;
  // Months or quarters may stand in a row of their own, under years that span them.
  const parts = head[across + 1] ?? [];
  const isPart = (cell: Cell = ''): boolean =>
    /^q[1-4]$/i.test(String(cell)) || !!monthNamed(folded(String(cell)).replace(/\.$| r\)?$/, ''));
  if (
    !ends &&
    dated.every((column) => isYearLabel(own[column])) &&
    dated.some((column) => isPart(parts[column]))
  ) {
    let year: Cell = '';
    return Array.from({ length: Math.max(own.length, parts.length) }, (_, column) => {
      if (dated.includes(column)) year = own[column];
      return year && isPart(parts[column])
        ? `${String(parts[column]).split(' ')[0]} ${year}`
        : (own[column] ?? '');
    });
  }
  let months: ReturnType<typeof monthsIn>;
  return own.map((cell, column) => {
    const span = column > 0 ? textAt(head[across - 1], column) : '';
    if (span) months = monthsIn(folded(span));
    if (!dated.includes(column)) return cell;
    const date = ends?.[column] ?? cell;
    return typeof months === 'number' && !monthsIn(folded(String(date))) ? `${months} months ${date}` : date;
  });
}

/** A column that numbers a statement's lines. */
const isNumbering = (cells: Row): boolean =>
  !headingOf(cells[0]) &&
  cells.slice(1).every((cell) => /^(\d{1,3}\.?)*$/.test(String(cell)) && String(cell).length < 5);

const SECTION_OF_RATES = /growth|cagr|% of|\((in )?%\)|common.size|\byoy\b|^(% )?changes?$/i;

/** Under a heading such as "Growth over prior year" or "Balance sheet (in %)", "Total assets" is a rate, and is marked as one. */
function withRatesMarked(rows: Row[], across: number): Row[] {
  let areRates = false;
  return rows.map((row, at) => {
    if (at <= across) return row;
    const isDates = row.slice(1).some(looksLikeDate);
    const startsSection = filledCount(row) <= 1 || isDates;
    if (startsSection && !(isDates && row[0] === '')) areRates = SECTION_OF_RATES.test(textAt(row, 0));
    return areRates && !startsSection ? [`${row[0]} (%)`, ...row.slice(1)] : row;
  });
}

/** Statements stacked on one sheet may each have their own dates. These are the columns of them in the turned table. */
function laterDateColumns(rows: Row[], across: number, firstDated: number): number[] {
  const corner = textAt(rows[across], 0);
  return rows.slice(across).flatMap((row, at) => {
    const [label, cells] = [
      textAt(row, 0),
      row.slice(firstDated).filter((cell) => cell !== '' && !isUndatedPeriod(cell)),
    ];
    if (at < 2 || cells.length === 0 || !cells.every(couldBeDate)) return [];
    const startsTable = headingOf(label)?.name === 'date' || filledCount(rows[across + at - 1]) <= 1;
    const areDates = cells.every((cell) => looksLikeDate(cell) || (label === corner && isYearLabel(cell)));
    return areDates && (label === corner || startsTable) && headingOf(label)?.name !== 'filed' ? [at] : [];
  });
}

/** A table whose dates run across, turned so that they run down. */
export function turnedTable(
  { sheet: original, log }: Source,
  across: number,
): { sheet: Sheet; header: Header; skip(row: Row): boolean; laterDates: number[] } | undefined {
  // A column of the last twelve months may carry a date too, in the row under its name.
  const dates = datesOf(original, across).map((cell, column) =>
    column > 0 && /^ttm$/i.test(textAt(original.head[across - 1], column)) && couldBeDate(cell)
      ? `TTM ${cell}`
      : cell,
  );
  const rows = withRatesMarked([...original.rows()], across).map((row, at) => (at === across ? dates : row));
  const sheet = transposed({ ...original, rows: () => rows }, across);
  const firstRow = sheet.head.findIndex(([cell], row) => row > 0 && couldBeDate(cell));
  const skip = ([cell]: Row): boolean => isUndatedPeriod(cell);
  const stubs = sheet.head
    .slice(0, firstRow)
    .filter((row, at) => filledCount(row) > 0 && (at === 0 || !skip(row)));
  const labels =
    stubs.find(([corner]) => /^(entity|ticker)$/.test(headingOf(corner)?.name ?? '')) ??
    stubs.find((row) => !isNumbering(row)) ??
    stubs.at(0);
  if (!labels) return undefined;
  const undated = dates.slice(1).filter(isUndatedPeriod).map(String);
  if (undated.length) log.note(`Not read, for lack of a date: ${listed(undated, 4)}.`);
  const isDatesRow = (row: Row): boolean => row.slice(1).some(couldBeDate) && filledCount(row) > 2;
  const titles = original.head
    .slice(0, across)
    .filter((row) => filledCount(row) > 0 && !(isDatesRow(row) && headingOf(row[0])))
    .map((row) => [isDatesRow(row) ? row[0] : lineOf(row)]);
  // A line of words among or under the figures may give their unit, or the end of their year.
  const remarks = rows
    .slice(across + 1)
    .filter((row) => filledCount(row) === 1 && !meaningOf(lineOf(row)))
    .map((row) => [lineOf(row)])
    .filter(([line]) => {
      const { unit, yearEnd } = qualifiersIn(line);
      return yearEnd || isAmountUnit(unit) || namesUnknownUnit(line);
    });
  const above = [...stubs.filter((row) => row !== labels && !isNumbering(row)), ...titles, ...remarks];
  return {
    sheet,
    header: { row: 0, labels, firstRow, dateColumn: 0, above },
    skip,
    laterDates: laterDateColumns(rows, across, firstRow),
  };
}
