import { SpanKeys } from '../../compute/span-keys.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { pairedLogReturns, type PairedReturns, type Quotes } from '../../series/returns.ts';
import { indexAsOf } from '../../series/series.ts';

/** An entity's prices or its returns. */
interface Source {
  key: string;
  measure: Quotes['measure'];
}

/** Returns, with a key that stands for their days and the market's side, and one for the firm's. */
export interface KeyedReturns {
  returns: PairedReturns;
  marketKey: string;
  firmKey(): string;
}

/** The days and the market's returns, which firms that trade on the same days share. */
interface Calendar extends Omit<PairedReturns, 'firm'> {
  dayKeys: SpanKeys;
  marketKeys: SpanKeys;
  /** The last span. Firms get the same views of it, which then travel to a thread only once. */
  last?: Omit<PairedReturns, 'firm'> & { from: number; to: number };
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

/** A workspace has one list of entities until its data changes, so the list stands for that state. */
const BOOKS = new WeakMap<Dataset['entities'], ReturnsBook>();

/**
 * Each firm's daily returns beside an index's, worked out once for all dates and runs. No return
 * depends on a later price, so those known on an earlier day are just the first of them.
 */
export class ReturnsBook {
  readonly #data: Dataset;
  readonly #pairs = new Map<string, { firm: Float64Array; keys: SpanKeys; calendar: Calendar }>();
  readonly #calendars: Calendar[] = [];

  private constructor(data: Dataset) {
    this.#data = data;
  }

  /** The book for this dataset's day and all before it. */
  static of(data: Dataset): ReturnsBook {
    const known = BOOKS.get(data.entities);
    const book = known && known.#data.asOf >= data.asOf ? known : new ReturnsBook(data);
    BOOKS.set(data.entities, book);
    return book;
  }

  /** The returns that end from `first` to `last`. They are shared, and must not be changed. */
  between(firm: Source, index: Source, first: Day, last: Day): KeyedReturns {
    const name = `${firm.measure} ${index.measure} ${firm.key.length} ${firm.key} ${index.key}`;
    let pair = this.#pairs.get(name);
    if (!pair) {
      const all = pairedLogReturns(this.#quotes(firm), this.#quotes(index));
      const own = sharedCopy(all.firm);
      this.#pairs.set(name, (pair = { firm: own, keys: new SpanKeys(own), calendar: this.#calendarOf(all) }));
    }
    const { calendar, keys } = pair;
    const [from, to] = [first - 1, last].map((day) => indexAsOf(calendar.days, day) + 1);
    if (calendar.last?.from !== from || calendar.last.to !== to)
      calendar.last = {
        from,
        to,
        days: calendar.days.subarray(from, to),
        market: calendar.market.subarray(from, to),
      };
    const { days, market } = calendar.last;
    return {
      returns: { days, market, firm: pair.firm.subarray(from, to) },
      marketKey: calendar.dayKeys.of(from, to) + calendar.marketKeys.of(from, to),
      firmKey: () => keys.of(from, to),
    };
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
    const shared = sharedCopy(market);
    const calendar = {
      days: sharedDays,
      market: shared,
      dayKeys: new SpanKeys(sharedDays),
      marketKeys: new SpanKeys(shared),
    };
    this.#calendars.push(calendar);
    return calendar;
  }
}
