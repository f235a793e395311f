import { counted } from '../../display/format.ts';
import type { EntityFacts } from '../../series/batch.ts';
import type { Day } from '../../series/dates.ts';
import { mayBeNegative, type Measure } from '../../series/measures.ts';
import { couldBeDate } from '../cells/dates.ts';
import { bareNumber, isMissing, looksLikeNumber, readNumber } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import { currencyOf } from '../cells/units.ts';
import { filledCount, quoted, textAt, type Cell, type Row } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import type { Meaning } from '../layout/labels.ts';
import type { Layout } from '../layout/layout.ts';
import { isDetail } from '../layout/measure-words.ts';
import { monthsOfPeriod } from '../layout/period-words.ts';
import { onlyQualifiers } from '../layout/qualifiers.ts';
import { hasLooseDetails } from '../main-figures.ts';
import { ColumnReader, type Channel } from './channels.ts';
import { isTotal, stopsShort } from './last-rows.ts';
import { Roster } from './roster.ts';
import { DEDUCTIONS } from './signs.ts';
import { dateCell, survey, type Spelling } from './survey.ts';

const ANSWERS: Partial<Record<string, number>> = { yes: 1, true: 1, y: 1, no: 0, false: 0, n: 0 };

const SECTOR =
  /^((all|scheduled|commercial|public|private|sector|foreign|nationalised|small finance|payments) )+banks$/i;

const ROWS_COMPARED = 30;
const MOST_NOTED = 10;

/** The second pass over a sheet. Every row is read, passed over with a note, or reported. */
class RowReader {
  readonly roster: Roster;
  readonly readers: ColumnReader[];
  /** The first few rows of words alone, which may give the unit. */
  readonly remarks: string[] = [];
  readonly #layout: Layout;
  readonly #log: ImportLog;
  readonly #spelling: Spelling;
  /** Rows of text: footers if no data follows them. */
  #texts: number[] = [];
  /** Whether a detail's bad cell is only noted. */
  readonly #isLenient: boolean;
  #unreadDetails = 0;
  #totals = 0;
  #row: Row = [];
  #index = 0;

  constructor(layout: Layout, log: ImportLog) {
    this.#layout = layout;
    this.#log = log;
    this.#spelling = survey(layout, log);
    this.#isLenient = hasLooseDetails(layout);
    this.roster = new Roster(layout);
    this.readers = layout.values.map((column) => new ColumnReader(column));
  }

  readAll(): void {
    const { sheet, firstRow, firstTableOnly, skip } = this.#layout;
    let index = -1;
    const latest: Row[] = [];
    for (const row of sheet.rows()) {
      if (++index < firstRow) continue;
      if (firstTableOnly && !/^\d/.test(textAt(row, 0)))
        return this.#log.note('Only the first table of the file was read.');
      this.#row = row;
      this.#index = index;
      latest[index % ROWS_COMPARED] = row;
      if ((row[0] !== '' || filledCount(row) > 0) && !skip?.(row)) this.#readRow();
    }
    if (this.#unreadDetails > MOST_NOTED)
      this.#log.note(`Not stored: ${counted(this.#unreadDetails, 'such cell')} in all.`);
    if (this.#totals) this.#log.note(`${counted(this.#totals, 'row')} of totals or averages left out.`);
    const earlier = latest.filter((row) => row !== this.#row && filledCount(row) > 0);
    if (sheet.endsMidLine && stopsShort(this.#row, earlier))
      this.#log.refuse(
        `seems cut off, as its last line (${sheet.place(index)}) stops short: copy or download it again.`,
      );
  }

  #bad(column: number | undefined, text: string): void {
    this.#log.bad(this.#layout.sheet.place(this.#index, column), text);
  }

  #badValue(measure: Measure, column: number, text: string): void {
    if (!this.#isLenient || !isDetail(measure) || this.#log.chosen.measure === measure)
      return this.#bad(column, text);
    if (this.#unreadDetails++ < MOST_NOTED)
      this.#log.note(
        `Not stored as ${measure}: ${this.#layout.sheet.place(this.#index, column)}, where ${text}.`,
      );
  }

  /** A flow with the months that its date gives, as `FY2024` and `3 months Mar-31-2024` do. */
  #withMonths(meaning: Meaning, dateColumn: number | undefined): Meaning {
    const { date } = this.#layout;
    if (meaning.months || 'day' in date) return meaning;
    const months = monthsOfPeriod(String(dateCell(this.#layout, this.#row, dateColumn ?? date.column)));
    return months ? { ...meaning, months } : meaning;
  }

  #dayIn(column: number | undefined): Day | undefined {
    const { date } = this.#layout;
    if ('day' in date) return date.day;
    const own = column ?? date.column;
    return this.#spelling.dayOf(own, dateCell(this.#layout, this.#row, own));
  }

  #readRow(): void {
    const { labels, sheet, entityColumns, values } = this.#layout;
    const row = this.#row;
    const day =
      values[0]?.dateColumn === undefined
        ? this.#dayIn(undefined)
        : values.reduce<Day | undefined>((found, own) => found ?? this.#dayIn(own.dateColumn), undefined);
    const entity = this.roster.keyOf(row);
    if (day === undefined || (entityColumns && entity === undefined))
      return this.#passOver(day === undefined);
    if (entity && /^(grand total|total|totals|sum|summe|gesamt|totale|totaal|average)$/i.test(entity))
      return void this.#totals++;
    // Cells that have slipped sideways would be read under the wrong headings.
    const extra =
      row.length > labels.length &&
      labels.length > 0 &&
      sheet.delimiter &&
      row.some((cell, column) => column >= labels.length && cell !== '');
    if (extra || (sheet.delimiter === ' ' && labels.length > 0 && row.length !== labels.length))
      return this.#bad(
        undefined,
        `has ${counted(row.length, 'cell')} under ${counted(labels.length, 'heading')}`,
      );
    for (const index of this.#texts.splice(0))
      this.#log.bad(sheet.place(index), 'is text in the middle of the table, perhaps the start of another');
    if (entity) this.roster.see(entity, day, row);
    for (const reader of this.readers) this.#readCell(reader, entity, day);
  }

  /** A row with no date or no entity: harmless unless it has figures. */
  #passOver(lacksDate: boolean): void {
    const { values, labels, date, entityColumns } = this.#layout;
    const row = this.#row;
    if (row.every((cell, column) => compact(cell) === compact(labels[column] ?? ''))) return;
    if (row.slice(0, 4).some(isTotal)) return void this.#totals++;
    const cells = values.map(({ column }) => row[column] ?? '').filter((cell) => !isMissing(cell));
    const column = lacksDate && 'column' in date ? date.column : entityColumns?.[0];
    const cell = textAt(row, column);
    const isComment = /^(#|(source|notes?|quelle|fuente|fonte|copyright|generated|exported|printed)\b)/i.test(
      textAt(row, 0),
    );
    // "RMB 100 mn" is a unit, though it could be a number.
    const isFigure = (own: Cell): boolean => looksLikeNumber(own) && !onlyQualifiers(String(own))?.unit;
    if (this.remarks.length < 10 && !row.some(filledCount(row) === 1 ? isFigure : looksLikeNumber))
      this.remarks.push(row.join(' ').slice(0, 300));
    if (isComment) return;
    const fault = !lacksDate
      ? 'names no firm'
      : couldBeDate(cell)
        ? 'does not fit the date order of its column'
        : 'is not a date';
    if (cells.some(looksLikeNumber))
      this.#bad(
        column,
        cell ? `${quoted(cell)} ${fault}` : `has figures but no ${lacksDate ? 'date' : 'firm'}`,
      );
    else if (2 * cells.filter((own) => !onlyQualifiers(String(own))).length > values.length)
      this.#texts.push(this.#index);
    else if (
      lacksDate &&
      filledCount(row) === 1 &&
      /\d[,;\t|]\s*-?\d.*\d/.test(textAt(row, 0)) &&
      !/\p{L}{3} \p{L}/u.test(textAt(row, 0))
    )
      this.#bad(0, `${quoted(row[0])} is not split into columns like the other rows`);
  }

  readonly #numberAt = (column: number | undefined): number =>
    column === undefined ? NaN : bareNumber(this.#row[column] ?? '', this.#spelling.markOf(column));

  #readCell(reader: ColumnReader, rowEntity: string | undefined, rowDay: Day): void {
    const { column, derive, dateColumn, entity = rowEntity ?? '' } = reader.column;
    const cell = this.#row[column] ?? '';
    if (cell === '' && !derive) return;
    const meaning =
      typeof reader.column.meaning === 'function' ? reader.column.meaning(this.#row) : reader.column.meaning;
    if (!meaning) return;
    const { label, unit, kind } = reader.infoOf(meaning);
    const read = this.#layout.missing?.test(String(cell))
      ? NaN
      : (readNumber(cell, this.#spelling.markOf(column)) ??
        (kind === 'flag' ? ANSWERS[compact(cell)] : undefined));
    if (read === undefined)
      return this.#badValue(
        meaning.measure,
        column,
        `${quoted(cell)} ${looksLikeNumber(cell) ? `does not have a decimal ${this.#spelling.markOf(column)}` : 'is not a number'}`,
      );
    const quantity = typeof read === 'object' ? read : undefined;
    const written = typeof read === 'object' ? read.value : read;
    const value = derive ? derive(written, this.#numberAt) : written;
    if (Number.isNaN(value)) return;
    const day = dateColumn === undefined ? (reader.column.day ?? rowDay) : this.#dayIn(dateColumn);
    if (day === undefined)
      return this.#bad(dateColumn, `${quoted(textAt(this.#row, dateColumn))} is not a date`);
    // Some report VaR, and what comes off a total, as a negative number.
    if (
      value < 0 &&
      !mayBeNegative(meaning.measure) &&
      meaning.measure !== 'var_99' &&
      !(this.#layout.inferred && DEDUCTIONS.has(meaning.measure))
    )
      return this.#badValue(
        meaning.measure,
        column,
        `${quoted(cell)} is negative, which is not possible for ${meaning.measure}`,
      );
    if (
      quantity?.unit &&
      (quantity.unit === 'percent' ? unit === 'amount' || unit === 'level' : unit !== 'amount')
    )
      return this.#badValue(
        meaning.measure,
        column,
        `${quoted(cell)} is in ${quantity.unit}, which does not suit ${label.toLowerCase()}`,
      );
    const code = unit === 'amount' ? textAt(this.#row, this.#layout.currencyColumn) : '';
    const currency = code ? (currencyOf(code) ?? /^[A-Z]{3}$/.exec(code)?.[0]) : undefined;
    if (code && !currency && !isMissing(code))
      return this.#bad(this.#layout.currencyColumn, `${quoted(code)} is not a currency code such as EUR`);
    // Many countries write $, so a title that names the currency says more.
    const signed =
      quantity?.currency === 'USD' && !String(cell).includes('US')
        ? (meaning.currency ?? this.#layout.stated?.currency)
        : undefined;
    reader
      .pointsOf(
        entity,
        kind === 'flow' ? this.#withMonths(meaning, dateColumn) : meaning,
        quantity?.unit,
        currency ?? signed ?? quantity?.currency,
      )
      .add(day, value);
  }
}

/** Reads a sheet by its layout. What cannot be read goes to the log. */
export function readRows(
  layout: Layout,
  log: ImportLog,
): { channels: Channel[]; entities: EntityFacts[]; remarks: string[] } {
  const reader = new RowReader(layout, log);
  reader.readAll();
  return {
    channels: reader.readers.flatMap(({ channels }) => [...channels.values()]),
    entities: reader.roster.facts().map((facts) => {
      if (!SECTOR.test(facts.key) || log.chosen.role) return facts;
      log.note(`${facts.key} is taken for a total of banks, which no ranking includes.`);
      return { ...facts, role: 'series' };
    }),
    remarks: reader.remarks,
  };
}
