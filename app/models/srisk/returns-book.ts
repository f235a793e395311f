import { contentKey } from '../../compute/stages.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { pairedLogReturns, type PairedReturns, type Quotes } from '../../series/returns.ts';
import { indexAsOf } from '../../series/series.ts';

/** An entity's prices or its returns. */
interface Source {
  key: string;
  measure: Quotes['measure'];
}

/** Returns, with a key that stands for their days and the market's side. */
export interface KeyedReturns {
  returns: PairedReturns;
  marketKey: string;
}

/** The days and the market's returns, which firms that trade on the same days share. */
interface Calendar extends Omit<PairedReturns, 'firm'> {
  /** By span. */
  keys: Map<string, string>;
}

/** Shared memory reaches a thread without being copied. */
function sharedCopy(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

function sameNumbers(a: Int32Array | Float64Array, b: Int32Array | Float64Array): boolean {
  const bytes = (array: typeof a): Buffer => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  return a.length === b.length && bytes(a).equals(bytes(b));
}

const BOOKS = new WeakMap<Dataset, ReturnsBook>();

/**
 * Each firm's daily returns beside an index's, worked out once for all the dates of a run. No return
 * depends on a later price, so those known on an earlier day are just the first of them.
 */
export class ReturnsBook {
  readonly #data: Dataset;
  readonly #pairs = new Map<string, { firm: Float64Array; calendar: Calendar }>();
  readonly #calendars: Calendar[] = [];

  private constructor(data: Dataset) {
    this.#data = data;
  }

  /** The book for this dataset's day and all before it. */
  static of(data: Dataset): ReturnsBook {
    const book = BOOKS.get(data) ?? new ReturnsBook(data);
    BOOKS.set(data, book);
    return book;
  }

  /** The returns that end from `first` to `last`. They are shared, and must not be changed. */
  between(firm: Source, index: Source, first: Day, last: Day): KeyedReturns {
    const name = JSON.stringify([firm.key, firm.measure, index.key, index.measure]);
    let pair = this.#pairs.get(name);
    if (!pair) {
      const all = pairedLogReturns(this.#quotes(firm), this.#quotes(index));
      this.#pairs.set(name, (pair = { firm: sharedCopy(all.firm), calendar: this.#calendarOf(all) }));
    }
    const { calendar } = pair;
    const [from, to] = [first - 1, last].map((day) => indexAsOf(calendar.days, day) + 1);
    const [days, market] = [calendar.days.subarray(from, to), calendar.market.subarray(from, to)];
    const marketKey = calendar.keys.get(`${from} ${to}`) ?? contentKey(days, market);
    calendar.keys.set(`${from} ${to}`, marketKey);
    return { returns: { days, market, firm: pair.firm.subarray(from, to) }, marketKey };
  }

  #quotes({ key, measure }: Source): Quotes {
    const series = this.#data.series(key, measure);
    if (!series) throw new Error(`${key} has no ${measure}.`);
    return { ...series, measure };
  }

  #calendarOf({ days, market }: PairedReturns): Calendar {
    const same = this.#calendars.find(
      (each) => sameNumbers(each.days, days) && sameNumbers(each.market, market),
    );
    if (same) return same;
    const sharedDays = new Int32Array(new SharedArrayBuffer(days.byteLength));
    sharedDays.set(days);
    const calendar = { days: sharedDays, market: sharedCopy(market), keys: new Map() };
    this.#calendars.push(calendar);
    return calendar;
  }
}
