import { counted } from '../../display/format.ts';
import type { BatchContent, EntityFacts, Filing, FilingItem } from '../../series/batch.ts';
import { isoDate, parseIsoDate, partsOf, type Day } from '../../series/dates.ts';
import { overlay } from '../../series/entities.ts';
import { valueCount } from '../../series/filings.ts';
import { isAmount, isFlow, isMeasure, mayBeZero, MEASURES, type Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import type { ImportLog } from '../import-log.ts';
import { dayOfTable } from '../layout/context.ts';
import { dateInName, stemOf } from '../layout/file-names.ts';
import { amountPlaces } from '../reader/amounts.ts';
import { shifted, sizeOf } from '../reader/scaling.ts';
import { codesIn, evaluator, formulasOf, type Formula, type UsReport } from './formulas.ts';
import { hasDates, LEVERAGE_RATIO, readUsRows, type UsRow, type UsRows, type UsSheet } from './us-sheet.ts';

/** The items reported for one day, by code, and then by the firm's position. */
interface Quarter {
  firms: Map<string, number>;
  columns: Map<string, Float64Array>;
  /** Keys and codes that one sheet gave twice, with different values. */
  repeats: [firm: string, code: string][];
}

export type FilingContent = Required<Pick<BatchContent, 'format' | 'entities' | 'filings'>>;

/** The day of a list of names, which needs none. */
const UNDATED = 0;
const FORMATS = { call: 'FFIEC Call Report', y9c: 'FR Y-9C' };

/** An item's column, with room for every firm so far. */
function columnOf({ columns, firms }: Quarter, code: string): Float64Array {
  const known = columns.get(code);
  if (known?.length === firms.size) return known;
  const column = new Float64Array(firms.size).fill(NaN);
  column.set(known ?? []);
  columns.set(code, column);
  return column;
}

/** Gathers the sheets of US reports, since a measure may need items from several, and makes filings of them. */
export class UsReturns {
  readonly #report: UsReport;
  readonly #log: ImportLog;
  readonly #formulas: Formula[];
  readonly #codes: Set<string>;
  readonly #quarters = new Map<Day, Quarter>();
  readonly #entities = new Map<string, { day: Day; facts: EntityFacts }>();

  constructor(report: UsReport, log: ImportLog) {
    this.#report = report;
    this.#log = log;
    const uses = Object.entries(log.chosen.columns ?? {}).map(([label, use]) => ({
      code: compact(label).toUpperCase(),
      use,
    }));
    const chosen = uses.flatMap(({ code, use }): Formula[] =>
      isMeasure(use)
        ? [{ measure: use, sums: [[{ factor: 1, optional: false, sources: [code] }]], skipsZero: false }]
        : [],
    );
    this.#formulas = [...chosen, ...formulasOf(report)];
    this.#codes = codesIn(this.#formulas);
    for (const { code, use } of uses) if (use === 'ignore') this.#codes.delete(code);
  }

  /** For a sheet with no column of dates. The FFIEC states a schedule's date in its name. */
  #dayOf({ sheet }: UsSheet, fileName: string): Day {
    const [log, fileStem] = [this.#log, stemOf(fileName)];
    const named = fileStem.startsWith('FFIEC') ? dateInName(fileStem) : undefined;
    if (named !== undefined)
      return parseIsoDate(log.settle('date', { stated: isoDate(named) }) ?? '') ?? named;
    return dayOfTable({ sheet, fileStem, alone: true, header: undefined, log }, [fileStem]);
  }

  read(table: UsSheet, fileName: string): UsRows {
    const wanted = (code: string): boolean => this.#codes.has(code);
    const hasItems = table.headings.labels.some((label) => wanted(compact(label).toUpperCase()));
    const day = hasDates(table) ? undefined : hasItems ? this.#dayOf(table, fileName) : UNDATED;
    return readUsRows(table, { wanted, day, mark: this.#log.chosen.decimal });
  }

  /** A firm's latest facts stand; within a day, the first. */
  #meet({ facts, day }: UsRow): void {
    const known = this.#entities.get(facts.key);
    if (!known) this.#entities.set(facts.key, { day, facts });
    else if (facts.name || facts.parent || Object.keys(facts.identifiers ?? {}).length > 1) {
      known.facts =
        day > known.day && known.day !== UNDATED ? overlay(known.facts, facts) : overlay(facts, known.facts);
      known.day = Math.max(day, known.day);
    }
  }

  /** An item that an earlier sheet gave stays as it was. Of a firm's rows in one sheet, the last stands. */
  add({ rows, items }: UsRows): void {
    for (const row of rows) this.#meet(row);
    if (items.length === 0) return;
    const byDay = new Map<Day, number[]>();
    rows.forEach(({ day }, row) => byDay.get(day)?.push(row) ?? byDay.set(day, [row]));
    for (const [day, own] of byDay) {
      const quarter: Quarter = this.#quarters.get(day) ?? {
        firms: new Map(),
        columns: new Map(),
        repeats: [],
      };
      this.#quarters.set(day, quarter);
      const keys = own.map((row) => rows[row].facts.key);
      const firms = keys.map(
        (key) => quarter.firms.get(key) ?? quarter.firms.set(key, quarter.firms.size).size - 1,
      );
      const seen = new Set<number>();
      const isRepeat = firms.map((firm) => seen.size === seen.add(firm).size);
      for (const { code, values } of items) {
        // Where a ratio has no percent sign, Call Reports give a fraction and the FR Y-9C a percentage.
        const isPercent = LEVERAGE_RATIO.test(code) && sizeOf([values.filter(Number.isFinite)]).typical > 1;
        const column = columnOf(quarter, code);
        for (let at = 0; at < own.length; at++) {
          const value = isPercent ? shifted(values[own[at]], -2) : values[own[at]];
          const isFilled = !Number.isNaN(column[firms[at]]);
          if (Number.isNaN(value) || (isFilled && !isRepeat[at])) continue;
          if (isFilled && column[firms[at]] !== value) quarter.repeats.push([keys[at], code]);
          column[firms[at]] = value;
        }
      }
    }
  }

  /** Deductions can truly take the base of a ratio below zero, at a new bank or a trust company. */
  #reportNegative(place: string, measure: Measure, value: number): void {
    if (MEASURES[measure].kind === 'capital')
      this.#log.note(`Not stored, as it is negative: the ${measure} of ${place}.`);
    else this.#log.bad(place, `${value} is negative, which is not possible for ${measure}`);
  }

  /** The measures of one day, in the file's units. */
  #itemsOf(day: Day, { firms, columns, repeats }: Quarter): FilingItem[] {
    const keys = [...firms.keys()];
    const date = isoDate(day);
    const consolidated = columns.get('RCFD2170');
    const known = new Map(columns);
    const measured = new Map<Measure, Float64Array>();
    const items = new Map<string, FilingItem>();
    for (const formula of this.#formulas) {
      const { measure, from = date, until = date, estimated, stored } = formula;
      if (date < from || date > until) continue;
      const valueOf = evaluator(formula, known, (firm) => !Number.isNaN(consolidated?.[firm] ?? NaN));
      const all = measured.get(measure) ?? new Float64Array(keys.length).fill(NaN);
      const item = items.get(`${measure} ${estimated}`) ?? {
        measure,
        months: isFlow(measure) ? partsOf(day).month : undefined,
        estimated,
        values: new Float64Array(keys.length).fill(NaN),
      };
      const isPositive = !mayBeZero(measure);
      for (let firm = 0; firm < keys.length; firm++) {
        const value = Number.isNaN(all[firm]) ? valueOf(firm) : NaN;
        if (Number.isNaN(value)) continue;
        all[firm] = value;
        if (isPositive && value < 0) this.#reportNegative(`${keys[firm]} on ${date}`, measure, value);
        else if (Number.isFinite(value) && !(isPositive && value === 0))
          item.values[firm] = stored?.(value, day) ?? (estimated ? Math.max(0, value) : value);
      }
      const codes = codesIn(repeats.length ? [formula] : []);
      for (const [key, code] of repeats) if (codes.has(code)) this.#log.conflict(key, measure, day);
      known.set(measure, all);
      measured.set(measure, all);
      items.set(`${measure} ${estimated}`, item);
    }
    return [...items.values()].filter(({ values }) => valueCount(values) > 0);
  }

  #filingOf(day: Day, quarter: Quarter): Filing {
    const log = this.#log;
    const items = this.#itemsOf(day, quarter);
    const keys = [...quarter.firms.keys()];
    const reporting = [...keys.keys()].filter((firm) =>
      items.some(({ values }) => !Number.isNaN(values[firm])),
    );
    const places = amountPlaces(log, 'thousands', () => sizeOf([]));
    return {
      day,
      currency: log.settle('currency', { stated: 'USD' }),
      firms: reporting.map((firm) => keys[firm]),
      items: items.map((item) => {
        const shift = isAmount(item.measure) ? places : 0;
        const values = new Float64Array(reporting.length);
        reporting.forEach((firm, at) => {
          const value = item.values[firm];
          values[at] = Number.isNaN(value) ? NaN : shifted(value, shift);
        });
        return { ...item, values };
      }),
    };
  }

  content(): FilingContent {
    const filings = [...this.#quarters]
      .sort(([a], [b]) => a - b)
      .map(([day, quarter]) => this.#filingOf(day, quarter))
      .filter(({ firms }) => firms.length > 0);
    const reporting = new Set(filings.flatMap(({ firms }) => firms));
    const role = this.#log.settle('role', {});
    const all = [...this.#entities.values()].map(({ facts }) => ({ ...facts, role }));
    // A list of names alone is wanted for its names.
    const entities = all.filter(({ key, name }) => (this.#quarters.size ? reporting.has(key) : name));
    if (filings.length && entities.length < all.length)
      this.#log.note(
        `${counted(all.length - entities.length, 'firm')} with none of Plimsoll's measures left out.`,
      );
    const estimates = filings.flatMap(({ items }) => items).filter(({ estimated }) => estimated);
    for (const measure of new Set(estimates.map((item) => item.measure))) {
      const count = estimates.reduce(
        (total, item) => total + (item.measure === measure ? valueCount(item.values) : 0),
        0,
      );
      this.#log.note(
        `Marked as estimates, since the firms report only related items: ${counted(count, 'value')} of ${measure}.`,
      );
    }
    return { format: FORMATS[this.#report], entities, filings };
  }
}
