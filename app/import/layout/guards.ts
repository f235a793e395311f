import { couldBeDate } from '../cells/dates.ts';
import { isMissing } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import { textAt, type Cell, type Row } from '../files/sheet.ts';
import type { Layout } from './layout.ts';
import type { Table } from './table.ts';

const SCENARIO_HEADING = /^(scenario|szenario|escenario|cenario|scenariusz)s?$/;
const ACTUAL = /^(|actuals?|reported|historical|observed|ist|reel|realise|real|reale|consuntivo)$/;
/** XBRL gives a figure for each part of a firm too, and names the part in such a column. */
const PART_HEADING = /^(segments|coreg|dimensions?)$/;

/** A projection must never be stored as a reported figure. */
function actualsOnly(layout: Layout, { labels, source: { log } }: Table): Layout {
  const column = labels.findIndex((label) => SCENARIO_HEADING.test(compact(String(label))));
  if (column < 0) return layout;
  const heading = textAt(labels, column);
  if (log.useOf('columns', heading) === 'ignore') return layout;
  log.note(
    `Only rows whose "${heading}" is blank or says actual were read. To read all, set that column to be ignored.`,
  );
  return { ...layout, skip: (row) => !ACTUAL.test(compact(textAt(row, column))) || !!layout.skip?.(row) };
}

function wholeFirmsOnly(layout: Layout, { labels, find, source: { log } }: Table): Layout {
  const columns = labels.flatMap((label, column) =>
    PART_HEADING.test(String(label)) && !log.useOf('columns', String(label)) ? [column] : [],
  );
  if (columns.length === 0 || find('measure') === undefined) return layout;
  log.note(`Rows that name a part of a firm under "${labels[columns[0]]}" were left out.`);
  return {
    ...layout,
    skip: (row) => columns.some((column) => !isMissing(textAt(row, column))) || !!layout.skip?.(row),
  };
}

/** In merged cells, a date stands only in the first row of its firms. */
function withDatesCarriedDown(layout: Layout, { source: { log } }: Table): Layout {
  const { sheet, date, firstRow, entityColumns } = layout;
  if (!entityColumns || !('column' in date)) return layout;
  const { column } = date;
  const isUndated = (row: Row): boolean => !textAt(row, column) && !!textAt(row, entityColumns[0]);
  const body = sheet.head.slice(firstRow).filter((row) => textAt(row, entityColumns[0]));
  if (body.length < 3 || isUndated(body[0]) || 2 * body.filter(isUndated).length < body.length) return layout;
  log.note('A row with no date takes that of the row above, as in merged cells.');
  function* rows(): Generator<Row> {
    let last: Cell = '';
    for (const row of sheet.rows()) {
      if (isUndated(row) && last) yield row.map((cell, at) => (at === column ? last : cell));
      else yield row;
      if (couldBeDate(row[column] ?? '')) last = row[column];
    }
  }
  return { ...layout, sheet: { ...sheet, rows } };
}

/** Checks on a table from no known publisher, for what would otherwise be misread in silence. */
export function guarded(layout: Layout, table: Table): Layout {
  return [actualsOnly, wholeFirmsOnly, withDatesCarriedDown].reduce(
    (own, guard) => guard(own, table),
    layout,
  );
}
