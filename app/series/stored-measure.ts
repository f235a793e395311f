import type { Day } from './dates.ts';
import type { FiledMeasure } from './filed-measure.ts';
import { indexAsOf, valueOn } from './series.ts';
import { interleaved, layerAt, type LayeredSeries, type LayerFacts } from './supersede.ts';

/** One measure's values, by entity key. Ask for one value where it will do: a series reads every filing. */
export abstract class MeasureValues {
  abstract series(key: string): LayeredSeries | undefined;

  /** The last day with a value, on or before `day`. */
  lastDay(key: string, day: Day): Day | undefined {
    const days = this.series(key)?.days;
    const index = days ? indexAsOf(days, day) : -1;
    return index < 0 ? undefined : days?.[index];
  }

  /** The value of exactly this day. */
  valueOn(key: string, day: Day): number | undefined {
    const series = this.series(key);
    return series && valueOn(series, day);
  }

  /** Of a day that has a value. */
  factsOn(key: string, day: Day): LayerFacts {
    const series = this.series(key) as LayeredSeries;
    return layerAt(series, indexAsOf(series.days, day));
  }
}

/** The columns of filings, and the position of each entity in them. */
export interface Filed {
  columns: FiledMeasure;
  positions: ReadonlyMap<string, number>;
}

/** One measure as stored, in the currency of its files: series and the columns of filings together. */
export class StoredMeasure extends MeasureValues {
  /** The series that are stored as such. Once `all` has added what filings hold, the filings are let go. */
  #own: Map<string, LayeredSeries>;
  #filed: Filed | undefined;
  /** The series made so far with the filings. */
  readonly #made = new Map<string, LayeredSeries | undefined>();

  constructor(series: Map<string, LayeredSeries>, filed?: Filed) {
    super();
    this.#own = series;
    this.#filed = filed;
  }

  override series(key: string): LayeredSeries | undefined {
    if (!this.#filed) return this.#own.get(key);
    if (!this.#made.has(key)) this.#made.set(key, this.#joined(key, this.#fromFilings(key)));
    return this.#made.get(key);
  }

  override lastDay(key: string, day: Day): Day | undefined {
    const firm = this.#position(key);
    return firm === undefined ? super.lastDay(key, day) : this.#filed?.columns.lastDay(firm, day);
  }

  override valueOn(key: string, day: Day): number | undefined {
    const firm = this.#position(key);
    return firm === undefined ? super.valueOn(key, day) : this.#filed?.columns.valueOn(firm, day);
  }

  override factsOn(key: string, day: Day): LayerFacts {
    const firm = this.#position(key);
    return firm === undefined || !this.#filed
      ? super.factsOn(key, day)
      : this.#filed.columns.factsOn(firm, day);
  }

  /** Every series, those in filings first. */
  all(): Map<string, LayeredSeries> {
    if (!this.#filed) return this.#own;
    const all = new Map<string, LayeredSeries>();
    for (const key of this.#filed.positions.keys()) {
      const filed = this.#fromFilings(key);
      if (filed) all.set(key, this.#joined(key, filed) ?? filed);
    }
    for (const [key, own] of this.#own) if (!all.has(key)) all.set(key, own);
    this.#made.clear();
    this.#filed = undefined;
    return (this.#own = all);
  }

  /** Where filings hold all of an entity's values, its place in their columns. */
  #position(key: string): number | undefined {
    return this.#own.size && this.#own.has(key) ? undefined : this.#filed?.positions.get(key);
  }

  #fromFilings(key: string): LayeredSeries | undefined {
    const firm = this.#filed?.positions.get(key);
    return firm === undefined ? undefined : this.#filed?.columns.series(firm);
  }

  #joined(key: string, filed: LayeredSeries | undefined): LayeredSeries | undefined {
    const own = this.#own.get(key);
    return own && filed ? interleaved(own, filed) : (own ?? filed);
  }
}
