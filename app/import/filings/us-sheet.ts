import { counted } from '../../display/format.ts';
import type { EntityFacts } from '../../series/batch.ts';
import { periodEnd, type Day } from '../../series/dates.ts';
import { DATE_ORDERS, readDate } from '../cells/dates.ts';
import { isMissing, looksLikeNumber, readNumber, wholeNumber, type DecimalMark } from '../cells/numbers.ts';
import { cleanName, compact } from '../cells/text.ts';
import { filledCount, quoted, textAt, transposed, type Cell, type Row, type Sheet } from '../files/sheet.ts';
import type { BadCell } from '../import-log.ts';
import { findHeadings, type Headings } from '../layout/layout.ts';
import { identifierIn } from '../reader/roster.ts';
import type { UsReport } from './formulas.ts';

/** A table with a row for each firm and a column for each item of a US report. */
export interface UsSheet {
  report: UsReport;
  sheet: Sheet;
  headings: Headings;
  firstRow: number;
}

export interface UsRow {
  facts: EntityFacts;
  day: Day;
}

export interface UsRows {
  rows: UsRow[];
  /** Each item's value in each row: NaN for a blank, or `UNREADABLE`. */
  items: { code: string; values: number[] }[];
  badCells: BadCell[];
  /** Why none of it should be trusted, to follow the file's name. */
  fault?: string;
}

/** It spoils every sum that it is in, so that no other item silently takes its place. */
const UNREADABLE = Infinity;
export const LEVERAGE_RATIO = /7204$/;

const RSSD = ['rssd9001', 'idrssd', 'rssdid', 'rssd'];
const DATE = ['rssd9999', 'reportingperiodenddate', 'reportdate', 'rcon9999', 'dt', 'date'];
const FACTS = {
  name: ['rssd9017', 'financialinstitutionname', 'institutionname', 'rssd9010'],
  city: ['rssd9130', 'financialinstitutioncity', 'city'],
  state: ['rssd9200', 'financialinstitutionstate', 'state'],
  lei: ['idlei', 'rcon9224', 'bhck9224', 'text9224'],
  fdic: ['fdiccertificatenumber', 'rssd9050'],
  // The regulatory high holder, else the financial one.
  parent: ['rssd9348', 'rssd9364'],
};
const ITEM_LABELS: [UsReport, RegExp][] = [
  ['y9c', /^bh(c[a-z]|sp)\w{4}$/],
  ['call', /^((rc(f[daw]|o[naw])|riad)\w{4}|financialinstitutionname)$/],
];

/** One firm's list of items and values is the same table on its side. */
export function usSheetOf(original: Sheet): UsSheet | undefined {
  const items = findHeadings(original, ['itemname'], ['value']);
  const sheet = items ? transposed(original, items.row + 1) : original;
  const headings = findHeadings(sheet, RSSD);
  const labels = headings?.labels.map(compact) ?? [];
  const report = ITEM_LABELS.find(([, pattern]) => labels.some((label) => pattern.test(label)))?.[0];
  return headings && report && { report, sheet, headings, firstRow: items?.at('value') ?? headings.row + 1 };
}

export const hasDates = ({ headings }: UsSheet): boolean => headings.at(...DATE) !== undefined;

/** Reports are for the ends of quarters, which settles the order of day and month. */
function reportDay(cell: Cell, { dateSystem: system = '1900' }: Sheet): Day | undefined {
  const read = DATE_ORDERS.map((order) => readDate(wholeNumber(cell) ?? cell, { order, system }));
  const days = [...new Set(read.filter((day) => day !== undefined))];
  return days.length === 1 ? days[0] : days.find((day) => day === periodEnd(day, 'quarter'));
}

/** Amounts are whole thousands, so 1,234 and 1.234 are both over a thousand, unless `mark` says otherwise. */
function numberIn(cell: Cell, isRatio: boolean, mark: DecimalMark | undefined): number {
  if (cell === '0') return 0;
  if (typeof cell === 'number' || /^-?\d+$/.test(cell)) return Number(cell);
  if (/^(true|false)$/i.test(cell)) return Number(cell.length === 4);
  if (isRatio && /^0\.\d+$/.test(cell)) return Number(cell);
  const marks = mark ? [mark] : (['point', 'comma'] as const);
  const readings = marks.map((own) => readNumber(cell, own)).filter((read) => read !== undefined);
  const values = readings.flatMap((read) => {
    if (typeof read === 'number') return [read];
    if (read.unit === 'percent') return isRatio ? [read.value / 100] : [];
    return read.unit || (read.currency ?? 'USD') !== 'USD' ? [] : [read.value];
  });
  if (values.length === 0) return UNREADABLE;
  return values.reduce((a, b) => (Math.abs(a) < Math.abs(b) === isRatio ? a : b));
}

function factsReader({ headings, report }: UsSheet): (key: string, row: Row) => EntityFacts {
  const columns = Object.values(FACTS).map((names) => headings.at(...names));
  const filer = report === 'call' ? 'bank' : 'holding company';
  if (columns.every((column) => column === undefined))
    return (key) => ({ key, filer, identifiers: { rssd: key } });
  return (key, row) => {
    const [name, city, state, lei, fdic, parent] = columns.map((column) => {
      const text = textAt(row, column);
      // The copy frees the text that the cell was cut from.
      return !text || text === '0' || isMissing(text) ? '' : structuredClone(cleanName(text));
    });
    const identifiers: Record<string, string> = { rssd: key };
    if (lei) identifiers.lei = identifierIn('lei', lei);
    if (fdic) identifiers.fdic = identifierIn('fdic', fdic);
    const place = [city, state].filter(Boolean).join(', ') || undefined;
    return { key, name: name || undefined, place, filer, identifiers, parent: wholeNumber(parent) };
  };
}

/** A line break in a bank's own words cuts its row in two. The rest is joined on, and leaves a blank row in its place. */
function* withLinesJoined(rows: Iterable<Row>, labels: Row): Generator<Row> {
  const isCut = (row: Row): boolean =>
    row.length < labels.length && /^(TEXT|TE\d\d)\w{4}$/i.test(textAt(labels, row.length - 1));
  let lines: Row[] = [];
  let joined: Row = [];
  for (const row of rows) {
    const isNext = /^\d+$/.test(textAt(row, 0)) || joined.length + row.length - 1 > labels.length;
    if (isNext) yield* lines.splice(0);
    joined = lines.length ? [...joined, ...row.slice(1)] : row;
    lines.push(row);
    if (isCut(joined)) continue;
    yield* lines.map((_, at) => (at === 0 ? joined : []));
    lines = [];
  }
  yield* lines;
}

export interface RowRequest {
  /** In capitals. */
  wanted: (code: string) => boolean;
  /** For a sheet with no column of dates. */
  day?: Day;
  mark?: DecimalMark;
}

/** Every row is read or reported, but for captions, dashes and other words. */
export function readUsRows(table: UsSheet, { wanted, day: fixedDay, mark }: RowRequest): UsRows {
  const { sheet, headings, firstRow } = table;
  const { labels } = headings;
  const items = labels
    .map((label, column) => ({ code: compact(label).toUpperCase(), column }))
    .filter(({ code }) => wanted(code))
    .map((item) => ({ ...item, isRatio: LEVERAGE_RATIO.test(item.code), values: [] as number[] }));
  const [idColumn, dateColumn] = [headings.at(...RSSD), headings.at(...DATE)];
  const factsOf = factsReader(table);
  const days = new Map<string, Day | undefined>();
  const read: UsRows = { items, rows: [], badCells: [] };
  const headedWidth = labels.length - Number(labels.at(-1) === '');
  // Some programs drop the blanks at the end of every row, and then a short row says nothing.
  const sample = sheet.head.slice(firstRow).filter(filledCount);
  const rowsAreFull = sample.filter((row) => row.length < headedWidth).length <= sample.length / 20;
  let index = -1;
  const bad = (column: number | undefined, text: string): unknown =>
    read.badCells.push({ place: sheet.place(index, column), text });
  let [width, lastWidth] = [labels.length, labels.length];
  for (const row of withLinesJoined(sheet.rows(), labels)) {
    if (++index < firstRow) continue;
    const id = textAt(row, idColumn);
    const key = /^[1-9]\d{0,11}$/.test(id) ? id : identifierIn('rssd', id);
    if (!key) {
      if (items.some(({ column }) => looksLikeNumber(row[column] ?? '')) && !/^(grand )?total/i.test(id))
        bad(idColumn, id ? `${quoted(id)} is not an RSSD id` : 'has figures but no RSSD id');
      continue;
    }
    [width, lastWidth] = [lastWidth, row.length];
    const date = textAt(row, dateColumn);
    if (!days.has(date)) days.set(date, fixedDay ?? reportDay(date, sheet));
    const day = days.get(date);
    // Cells that have slipped sideways would be read as the wrong items.
    const isLong = row.length > labels.length && filledCount(row.slice(labels.length)) > 0;
    if (sheet.delimiter && (isLong || (rowsAreFull && row.length < headedWidth)))
      bad(undefined, `has ${counted(row.length, 'cell')} under ${counted(labels.length, 'heading')}`);
    else if (day === undefined)
      bad(dateColumn, date ? `${quoted(date)} is not a date` : 'has figures but no date');
    else {
      for (const { column, isRatio, values } of items) {
        const cell = row[column] ?? '';
        const value = cell === '' ? NaN : numberIn(cell, isRatio, mark);
        if (value === UNREADABLE) bad(column, `${quoted(cell)} is not a number`);
        values.push(value);
      }
      read.rows.push({ facts: factsOf(key, row), day });
    }
  }
  if (sheet.endsMidLine && lastWidth < Math.min(width, labels.length))
    read.fault = `seems cut off, as its last line (${sheet.place(index)}) stops short`;
  return read;
}
