import { couldBeDate } from '../cells/dates.ts';
import { isMissing, looksLikeNumber, wholeNumber } from '../cells/numbers.ts';
import { filledCount, textAt, transposed, withoutMargin, type Row } from '../files/sheet.ts';
import { isCurrencyCode } from './column-content.ts';
import { isYearLabel } from './date-column.ts';
import { turnedTable } from './dates-across.ts';
import { guarded } from './guards.ts';
import { rowOfDates, type Header } from './header.ts';
import { meaningOf, measureIn, namesMainMeasure } from './labels.ts';
import type { Layout, Source } from './layout.ts';
import { longLayout, namedColumns } from './long.ts';
import { isDetail } from './measure-words.ts';
import { onlyQualifiers } from './qualifiers.ts';
import { mostlyMeasures, tableOf, type Table } from './table.ts';
import { columnHeaded, headingOf, SCHEMES } from './vocabulary.ts';
import { pairedLayout, wideLayout } from './wide.ts';

/** A currency, a unit, or what a program calls a column that has no name. */
function isNoFirm(name: string): boolean {
  return (
    /^(|0|x|V1|Unnamed: \d+|asset|Asset|ASSET)$/.test(name) ||
    (/^[A-Z]{1,5}$/.test(name) ? isCurrencyCode(name) : !!onlyQualifiers(name))
  );
}

/** Whether the columns are measures of one firm, rather than firms whose tickers happen to be words. */
function holdsOneFirm(table: Table, isStatement: boolean): boolean {
  const { labels, numeric } = table;
  const names = numeric.map((column) => textAt(labels, column));
  if (table.find('value') !== undefined && (numeric.length === 1 || table.find('measure') !== undefined))
    return true;
  if (names.length === 1 && (isNoFirm(names[0]) || table.find('measure') !== undefined)) return true;
  const measures = namedColumns(table);
  const words = measures.filter(
    ({ column, meaning }) => meaning.rank === -1 || !/^[A-Z]{1,5}$/.test(textAt(labels, column)),
  );
  // Among returns, "Mortgage securities" are a class of assets.
  const quoted = table.source.log.chosen.measure ?? table.texts.map(measureIn).find(Boolean);
  const onlyDetails = words.every(({ meaning }) => meaning.rank !== -1 && isDetail(meaning.measure));
  if ((quoted === 'price' || quoted === 'return') && onlyDetails && !names.some(namesMainMeasure))
    return false;
  // Cash may be one of a trading book's assets, but "Net income" is never a firm.
  const isTelling = words.some(
    ({ column, meaning }) =>
      meaning.rank === -1 ||
      !isDetail(meaning.measure) ||
      (isStatement && meaning.measure !== 'cash') ||
      /[ _]|[a-z][A-Z]/.test(textAt(labels, column)),
  );
  const known = names.filter((name) => meaningOf(name) || headingOf(name)?.name === 'quote');
  return (
    isTelling ||
    (names.some(namesMainMeasure) && 2 * known.length > names.length) ||
    (words.length > 0 && mostlyMeasures(names))
  );
}

function shapeOf(table: Table, header: Header, isStatement: boolean): Layout {
  const { source } = table;
  if (table.entityColumns.length) return longLayout(table);
  const paired = pairedLayout(table);
  if (paired) return paired;
  if (header.row < 0 && table.numeric.length > 1 && source.alone)
    source.log.refuse('has no row of headings: add one that names each column.');
  return holdsOneFirm(table, isStatement) ? longLayout(table) : wideLayout(table);
}

function shaped(source: Source, header: Header, isStatement = false): Layout {
  const table = tableOf(source, header);
  return guarded(shapeOf(table, header, isStatement), table);
}

/** Whether the first column holds firms under a blank or unknown heading: names, or codes that are no row numbers. */
function startsWithFirms(labels: Row, rows: Row[]): boolean {
  const cells = rows.filter((row) => filledCount(row) > 1).map((row) => row[0]);
  const isFirm = (cell: Row[number]): boolean =>
    looksLikeNumber(cell)
      ? labels[0] === '' && Number(wholeNumber(cell)) > 2200 && !/^(19|20)\d{4}/.test(String(cell))
      : !isMissing(cell) && !couldBeDate(cell) && !/^\d|\d{4}\D/.test(String(cell));
  return (
    !meaningOf(textAt(labels, 0)) &&
    cells.length > 0 &&
    2 * cells.filter(isFirm).length > cells.length &&
    rows.some((row) => row.slice(1).some(looksLikeNumber))
  );
}

/** A row for each firm, all of one date, with a column for each measure or one for their names. */
function crossSection(source: Source): Layout | undefined {
  const { sheet } = source;
  const { head } = sheet;
  const namesMeasures = (cells: Row): boolean =>
    cells.some((cell) => meaningOf(String(cell))) ||
    (columnHeaded(cells, 'measure') !== undefined && columnHeaded(cells, 'value') !== undefined);
  const namesFirms = (cells: Row): boolean => columnHeaded(cells, 'entity', 'name', ...SCHEMES) !== undefined;
  const headed = head.findIndex((cells) => namesFirms(cells) && namesMeasures(cells));
  const row =
    headed >= 0
      ? headed
      : head
          .slice(0, 30)
          .findIndex(
            (cells, at) =>
              filledCount(cells) > Number(cells[0] !== '') &&
              !cells.some(looksLikeNumber) &&
              namesMeasures(cells) &&
              startsWithFirms(cells, head.slice(at + 1)),
          );
  // A table with a column of dates that could not be read is not one of these.
  if (row < 0 || columnHeaded(head[row], 'date', 'quarter', 'month', 'year') !== undefined) return undefined;
  const labels = head[row][0] === '' && headed < 0 ? ['Firm', ...head[row].slice(1)] : head[row];
  const above = head.slice(0, row).filter(filledCount).reverse();
  return shaped(source, { row, labels, firstRow: row + 1, dateColumn: -1, above });
}

/** A column for each firm and a row for each measure, all of one date. */
function turnedCrossSection(source: Source): Layout | undefined {
  const { head } = source.sheet;
  const first = head.findIndex(
    (row) => filledCount(row) > 2 && namesMainMeasure(textAt(row, 0)) && row.some(looksLikeNumber),
  );
  const top = head.findIndex((row, at) => at < first && filledCount(row.slice(1)) > 1);
  const isFirm = (cell: Row[number]): boolean =>
    !headingOf(cell) &&
    !/\d{2}/.test(String(cell)) &&
    !isNoFirm(String(cell)) &&
    !/\b(year|period|current|prior|previous|actual|budget|group|parent)\b/i.test(String(cell));
  if (top < 0 || !head[top].slice(1).filter(Boolean).every(isFirm)) return undefined;
  const sheet = transposed(source.sheet, top);
  const above = [...head.slice(0, top), [head[top][0]]].filter(filledCount).reverse();
  return shaped(
    { ...source, sheet },
    { row: 0, labels: ['Firm', ...sheet.head[0].slice(1)], firstRow: 1, dateColumn: -1, above },
  );
}

/** The layout of a table from no known publisher. Undefined if the sheet holds no table of dated figures. */
export function generalLayout(source: Source): Layout | undefined {
  const across = rowOfDates(source.sheet);
  const hasFigures = (row: Row): boolean => row.some((cell) => looksLikeNumber(cell) && !isYearLabel(cell));
  if (
    across === undefined ||
    (source.header && source.sheet.head.slice(source.header.firstRow, across).some(hasFigures))
  )
    return source.header
      ? shaped(source, source.header)
      : (crossSection(source) ?? turnedCrossSection({ ...source, sheet: withoutMargin(source.sheet) }));
  const turned = turnedTable({ ...source, sheet: withoutMargin(source.sheet) }, across);
  if (!turned) return undefined;
  const layout = shaped({ ...source, sheet: turned.sheet }, turned.header, true);
  return {
    ...layout,
    format: `${layout.format}, dates across`,
    values: turned.laterDates.length
      ? layout.values
          .filter(({ column }) => !turned.laterDates.includes(column))
          .map((own) => ({
            ...own,
            dateColumn: turned.laterDates.filter((column) => column < own.column).pop() ?? 0,
          }))
      : layout.values,
    skip: (row) => turned.skip(row) || !!layout.skip?.(row),
  };
}
