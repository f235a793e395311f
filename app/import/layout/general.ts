import { couldBeDate } from '../cells/dates.ts';
import { filledCount, textAt, transposed } from '../files/sheet.ts';
import { guarded } from './guards.ts';
import { rowOfDates, type Header } from './header.ts';
import { meaningOf } from './labels.ts';
import type { Layout, Source } from './layout.ts';
import { longLayout, measureColumns } from './long.ts';
import { tableOf, type Table } from './table.ts';
import { columnHeaded, headingOf, SCHEMES } from './vocabulary.ts';
import { pairedLayout, wideLayout } from './wide.ts';

/** Whether the columns are measures of one firm, rather than firms whose tickers happen to be words. */
function holdsOneFirm(table: Table): boolean {
  const { labels, numeric, source } = table;
  const names = numeric.map((column) => textAt(labels, column));
  if (table.find('value') !== undefined && (numeric.length === 1 || table.find('measure') !== undefined))
    return true;
  if (names.every((name) => name === '')) return numeric.length === 1;
  const measures = measureColumns(table, source.log);
  const known = names.filter((name) => meaningOf(name) || headingOf(name)?.name === 'quote');
  const isWord = measures.some(
    ({ column, meaning }) => meaning.rank === -1 || !/^[A-Z]{1,5}$/.test(textAt(labels, column)),
  );
  return isWord || (measures.length > 0 && 2 * known.length > names.length);
}

function shaped(source: Source, header: Header): Layout {
  const table = tableOf(source, header);
  return guarded(shapeOf(table, header), table);
}

function shapeOf(table: Table, header: Header): Layout {
  const { source } = table;
  if (table.entityColumns.length) return longLayout(table);
  const paired = pairedLayout(table);
  if (paired) return paired;
  if (header.row < 0 && table.numeric.length > 1 && source.alone)
    source.log.refuse('has no row of headings: add one that names each column.');
  return holdsOneFirm(table) ? longLayout(table) : wideLayout(table);
}

/** A row for each firm and a column for each measure, all of one date. */
function crossSection({ sheet: { head } }: Source): Header | undefined {
  const row = head.findIndex(
    (cells) =>
      columnHeaded(cells, 'entity', 'name', ...SCHEMES) !== undefined &&
      cells.some((cell) => meaningOf(String(cell))),
  );
  const above = head.slice(0, row).filter(filledCount).reverse();
  // A table with a column of dates that could not be read is not one of these.
  if (row < 0 || columnHeaded(head[row], 'date', 'quarter', 'month', 'year') !== undefined) return undefined;
  return { row, labels: head[row], firstRow: row + 1, dateColumn: -1, above };
}

/** The layout of a table from no known publisher. Undefined if the sheet holds no table of dated figures. */
export function generalLayout(source: Source): Layout | undefined {
  const across = rowOfDates(source.sheet);
  if (across === undefined || (source.header && source.header.firstRow < across)) {
    const header = source.header ?? crossSection(source);
    return header && shaped(source, header);
  }
  const sheet = transposed(source.sheet, across);
  const firstRow = sheet.head.findIndex(([cell], row) => row > 0 && couldBeDate(cell));
  const stubs = sheet.head.slice(0, firstRow).filter(filledCount);
  const labels =
    stubs.find(([corner]) => /^(entity|ticker)$/.test(headingOf(corner)?.name ?? '')) ?? stubs.at(0);
  if (!labels) return undefined;
  const titles = source.sheet.head
    .slice(0, across)
    .filter(filledCount)
    .map((row) => [row.join(' ').trim()]);
  const above = [...stubs.filter((row) => row !== labels), ...titles];
  const layout = shaped({ ...source, sheet }, { row: 0, labels, firstRow, dateColumn: 0, above });
  return { ...layout, format: `${layout.format}, dates across` };
}
