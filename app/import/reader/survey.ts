import { partsOf, periodEnd, weekday, type Day } from '../../series/dates.ts';
import { typicalSpacing } from '../../series/series.ts';
import { DATE_ORDERS, isSerial, readDate, type DateOrder, type DateStyle } from '../cells/dates.ts';
import { markShownBy, type DecimalMark } from '../cells/numbers.ts';
import { quoted, type Cell, type Row } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import type { Layout } from '../layout/layout.ts';
import { toFiscalEnds } from './fiscal-years.ts';

/** How each column spells its numbers and dates. */
export interface Spelling {
  markOf(column: number): DecimalMark;
  dayOf(column: number, cell: Cell): Day | undefined;
}

interface MarkVotes {
  point: number;
  comma: number;
  /** The first cell that the two marks read differently. */
  either?: { cell: Cell; row: number };
  /** Whether a short whole number stands among them, as it would beside thousands. */
  hasWhole?: boolean;
}

/** Enough to outvote a stray cell. A later cell that disagrees is reported when it is read. */
const DECISIVE_VOTES = 50;

/** Those of countries that write a decimal point, and a decimal comma. */
const POINT_CURRENCIES = /^(USD|GBP|JPY|CNY|KRW|INR|AUD|NZD|HKD|SGD|TWD|MXN|SAR)$/;
const COMMA_CURRENCIES = /^(BRL|IDR|TRY|ARS|RUB)$/;

const EVENING_IN_UTC = /[ T](1[1-9]|2[0-3]):[03]0:00(\.0+)?(Z|\+00:?00)$/;
const [FRIDAY, SATURDAY, SUNDAY] = [4, 5, 6];

export function dateCell({ date }: Layout, row: Row, column: number): Cell {
  return 'cell' in date && date.cell ? date.cell(row) : (row[column] ?? '');
}

export function dateColumnsOf({ date, values }: Layout): number[] {
  return 'column' in date
    ? [...new Set(values.length ? values.map((own) => own.dateColumn ?? date.column) : [date.column])]
    : [];
}

/** How often a sequence changes direction. Dates in a file run one way, or start again for each firm. */
function turns(days: Day[]): number {
  return days.filter((day, at) => at > 1 && (day - days[at - 1]) * (days[at - 1] - days[at - 2]) < 0).length;
}

/** Whether dates are the firsts of months over several years. Read the other way, they would all be in early January. */
function startMonths(days: Day[]): boolean {
  const parts = days.map(partsOf);
  return (
    days.length >= 8 &&
    parts.every(({ dayOfMonth }) => dayOfMonth === 1) &&
    new Set(parts.map(({ year }) => year)).size > 1
  );
}

function orderOf(cells: Cell[], log: ImportLog): DateOrder {
  if (cells.every((cell) => /^(\d{4}-|$)/.test(String(cell)))) return 'ymd';
  const readings = DATE_ORDERS.map((order) => {
    const days = cells.map((cell) => readDate(cell, { order, system: '1900' }));
    return { order, days, valid: days.filter((day) => day !== undefined) };
  });
  const [dmy, mdy, ymd] = readings;
  const differing = cells.filter((_, at) => dmy.days[at] !== mdy.days[at] || dmy.days[at] !== ymd.days[at]);
  const isOpen = cells.some(
    (_, at) => dmy.days[at] !== mdy.days[at] || (ymd.days[at] !== undefined && dmy.days[at] !== ymd.days[at]),
  );
  if (!isOpen) return 'dmy';
  const most = Math.max(...readings.map(({ valid }) => valid.length));
  const fits = readings.filter(({ valid }) => valid.length === most);
  // Most dates with two-digit years can be read year first too, but then they do not run in order.
  const others = fits.filter((reading) => reading !== ymd);
  if (fits.includes(ymd) && others.every(({ valid }) => turns(ymd.valid) < turns(valid)))
    return log.settle('dateOrder', { stated: 'ymd' }) ?? 'ymd';
  const example = cells.find((_, at) => dmy.days[at] !== mdy.days[at]);
  const span = (days: Day[]): number => Math.abs(days[days.length - 1] - days[0]);
  const couldBeYearFirst =
    fits.includes(ymd) &&
    !/[a-z]/i.test(String(differing[0])) &&
    !others.some(({ valid }) => valid.every((day) => periodEnd(day, 'month') === day)) &&
    others.every(({ valid }) => turns(ymd.valid) === turns(valid) && 20 * span(ymd.valid) < span(valid));
  const isSettled = !couldBeYearFirst && (others.length === 1 || example === undefined);
  const hasDots = !couldBeYearFirst && /^\d+\. ?\d+\./.test(String(example));
  const monthly = couldBeYearFirst ? undefined : others.find(({ valid }) => startMonths(valid));
  return (
    log.settle('dateOrder', {
      stated: isSettled ? others[0].order : undefined,
      guess: monthly
        ? [monthly.order, 'the dates then start months, and would otherwise all be in January']
        : [hasDots ? 'dmy' : undefined, 'dates with dots put the day first'],
      ask: [
        others[0].order,
        `has dates such as ${quoted(example ?? differing[0])}, which could be ${couldBeYearFirst ? 'year first or year last' : 'day first or month first'}`,
      ],
    }) ?? 'dmy'
  );
}

/** The two epochs are four years and a day apart, so the wrong one misses month ends and hits weekends. */
function systemOf(cells: Cell[], { sheet }: Layout, log: ImportLog): DateStyle['system'] {
  const serials = cells.filter(isSerial);
  if (serials.length === 0) return '1900';
  const fit = (system: DateStyle['system']): number => {
    const days = serials.map((cell) => readDate(cell, { order: 'dmy', system }) ?? 0);
    const all = (test: (day: Day) => boolean): number => Number(days.every(test));
    return (
      2 * all((day) => periodEnd(day, 'month') === day || partsOf(day).dayOfMonth === 1) +
      (days.length >= 10 ? all((day) => weekday(day) < 5) : 0)
    );
  };
  const guess = fit('1904') > fit('1900') ? '1904' : '1900';
  const why =
    guess === '1904'
      ? 'only then do the serial numbers fall on working days or month ends'
      : 'the dates are serial numbers, and most spreadsheets count from 1900';
  return log.settle('dateSystem', { stated: sheet.dateSystem, guess: [guess, why] }) ?? guess;
}

/** Moves dates to the end of their month, quarter or year, where they stand for one. */
function toPeriodEnds(days: Map<Cell, Day>, layout: Layout, log: ImportLog): void {
  const sorted = Int32Array.from(new Set(days.values())).sort();
  // A download ends on the day that it was made.
  const startsMonths =
    sorted.length > 1 &&
    sorted.subarray(0, sorted.length > 12 ? -1 : undefined).every((day) => partsOf(day).dayOfMonth === 1);
  if (!startsMonths && !log.chosen.dates) return;
  const spacing = typicalSpacing(sorted);
  const frequency = spacing > 300 ? 'year' : spacing > 80 ? 'quarter' : 'month';
  const isPeriods = layout.datesStartPeriods && (layout.role === 'series' || sorted.length > 12);
  const guess = isPeriods
    ? (['period-end', `${layout.format} dates a ${frequency} by its first day`] as const)
    : (['as-written', 'every date is the first of a month, and may stand for its period'] as const);
  if (log.settle('dates', { guess: [...guess] }) !== 'period-end' || spacing < 25) return;
  for (const [cell, day] of days)
    if (!startsMonths || partsOf(day).dayOfMonth === 1) days.set(cell, periodEnd(day, frequency));
}

/** East of Greenwich, a day's midnight falls on its eve in UTC, so that the week seems to run from Sunday to Thursday. */
function toLocalDays(days: Map<Cell, Day>, log: ImportLog): void {
  const eves = [...days].filter(([cell]) => EVENING_IN_UTC.test(String(cell)));
  const weekdays = new Set(eves.map(([, day]) => weekday(day)));
  if (!weekdays.has(SUNDAY) || weekdays.has(FRIDAY) || weekdays.has(SATURDAY)) return;
  for (const [cell, day] of eves) days.set(cell, day + 1);
  log.note(
    'Evening times in UTC that run from Sunday to Thursday are read as the local midnight of the next day.',
  );
}

function daysOf(cells: Cell[], layout: Layout, log: ImportLog): Map<Cell, Day> {
  const style = { order: orderOf(cells, log), system: systemOf(cells, layout, log) };
  const days = new Map<Cell, Day>();
  for (const cell of cells) {
    const day = readDate(cell, style);
    if (day !== undefined) days.set(cell, day);
  }
  toFiscalEnds(days, layout, log);
  toLocalDays(days, log);
  toPeriodEnds(days, layout, log);
  return days;
}

/** A cell that the survey did not reach is a date only if it has one reading. */
function dateReader(surveyed: Cell[], layout: Layout, log: ImportLog): (cell: Cell) => Day | undefined {
  const days: Map<Cell, Day | undefined> = daysOf(surveyed, layout, log);
  for (const cell of surveyed) if (!days.has(cell)) days.set(cell, undefined);
  return (cell) => {
    const known = days.get(cell);
    if (known !== undefined || days.has(cell)) return known;
    const readings = new Set(
      (['dmy', 'mdy'] as const).flatMap(
        (order) => readDate(cell, { order, system: layout.sheet.dateSystem ?? '1900' }) ?? [],
      ),
    );
    days.set(structuredClone(cell), readings.size === 1 ? [...readings][0] : undefined);
    return days.get(cell);
  };
}

function areDailyIso(cells: Set<Cell>): boolean {
  const all = Array.from(cells, String);
  return (
    all.every((cell) => /^(19|20)\d\d-?\d\d-?\d\d($|[ T])/.test(cell) && !EVENING_IN_UTC.test(cell)) &&
    all.filter((cell) => !/^.{4}-?\d\d-?01/.test(cell)).length > 1
  );
}

function majority({ point, comma }: MarkVotes): DecimalMark | undefined {
  return point + comma === 0 ? undefined : comma > point ? 'comma' : 'point';
}

/** A column that proves neither mark follows the others, then the delimiter; failing that, the user is asked. */
function marksOf(
  votes: Map<number, MarkVotes>,
  { sheet, decimal, stated: { currency } = {} }: Layout,
  log: ImportLog,
): Map<number, DecimalMark> {
  const proven = new Set([...votes.values()].flatMap((own) => majority(own) ?? []));
  const shared = proven.size === 1 ? [...proven][0] : undefined;
  const markOf = (column: number, own: MarkVotes): DecimalMark | undefined => {
    const stated = majority(own) ?? shared ?? decimal;
    if (!own.either || stated) return stated && log.settle('decimal', { stated });
    const { cell, row } = own.either;
    const isEnglish =
      sheet.delimiter === ',' &&
      (/\.|(?<!R)\$|[£¥₹₩]/.test(String(cell)) ||
        POINT_CURRENCIES.test(currency ?? '') ||
        [...votes.values()].some(({ hasWhole }) => hasWhole));
    return log.settle('decimal', {
      guess:
        sheet.delimiter === ';' && COMMA_CURRENCIES.test(currency ?? '')
          ? ['comma', `${quoted(cell)} could be read either way, but the amounts are in ${currency}`]
          : [
              isEnglish ? 'point' : undefined,
              `${quoted(cell)} could be read either way, but the file is separated by commas`,
            ],
      ask: [
        'point',
        `has numbers such as ${quoted(cell)} (${sheet.place(row, column)}), whose mark could be decimal or separate thousands`,
      ],
    });
  };
  return new Map([...votes].map(([column, own]) => [column, markOf(column, own) ?? 'point']));
}

/** The first pass over a sheet, which decides date order and decimal mark for each column from its cells. */
export function survey(layout: Layout, log: ImportLog): Spelling {
  const { sheet, firstRow, values, labels } = layout;
  const dates = dateColumnsOf(layout).map((column) => ({ column, cells: new Set<Cell>() }));
  // In a narrow table, the columns that are not read are witnesses too.
  const witnesses =
    labels.length <= 30
      ? labels.map((_, column) => column).filter((column) => !dates.some((own) => own.column === column))
      : [];
  const votes = new Map(
    [...values.map(({ column }) => column), ...witnesses].map((column): [number, MarkVotes] => [
      column,
      { point: 0, comma: 0 },
    ]),
  );
  const read = new Set(values.map(({ column }) => column));
  let open = [...votes];
  let nextCheck = 256;
  let index = -1;
  for (const row of sheet.rows()) {
    if (++index < firstRow) continue;
    if (layout.firstTableOnly && !/^\d/.test(String(row[0] ?? ''))) break;
    for (const { column, cells } of dates) cells.add(dateCell(layout, row, column));
    for (const [column, own] of open) {
      const cell = row[column] ?? '';
      const mark = markShownBy(cell);
      if (mark === 'either') own.either ??= { cell, row: index };
      else if (mark) own[mark]++;
      else if (typeof cell === 'string' && cell.length <= 3) own.hasWhole ||= /^[1-9]\d*$/.test(cell);
    }
    if (index % 64 > 0) continue;
    open = open.filter(([, own]) => own.point + own.comma < DECISIVE_VOTES);
    // The rest of a large file can then change nothing.
    if (
      index >= nextCheck &&
      !log.chosen.dates &&
      open.every(([column]) => !read.has(column)) &&
      dates.every(({ cells }) => areDailyIso(cells))
    )
      break;
    if (index >= nextCheck) nextCheck = 2 * index;
  }
  for (const [column, own] of votes) if (!read.has(column)) own.either = undefined;
  const marks = marksOf(votes, layout, log);
  const days = new Map(dates.map(({ column, cells }) => [column, dateReader([...cells], layout, log)]));
  return {
    markOf: (column) => marks.get(column) ?? marks.get(values[0]?.column) ?? 'point',
    dayOf: (column, cell) => days.get(column)?.(cell),
  };
}
