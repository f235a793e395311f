import type { Dataset } from '../series/dataset.ts';
import type { Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import { indexAsOf, valueOn, type Series } from '../series/series.ts';
import { supersede } from '../series/supersede.ts';

/** A stored value that a result rests on; with `from`, every value from that day to `day`. */
export interface Input {
  measure: Measure;
  day: Day;
  from?: Day;
}

/** A figure that was reported, or worked out from reported ones of the same day. */
export interface Figure {
  value: number;
  day: Day;
  inputs: Input[];
}

/** Assets = liabilities + equity, solved for each item as `first + sign · second`. */
const IDENTITY: Partial<Record<Measure, [first: Measure, sign: number, second: Measure]>> = {
  total_assets: ['total_liabilities', 1, 'book_equity'],
  total_liabilities: ['total_assets', -1, 'book_equity'],
  book_equity: ['total_assets', -1, 'total_liabilities'],
};

/** One firm's figures on every day of a dataset. An item of the balance sheet follows from the other two. */
export class Filings {
  readonly #data: Dataset;
  readonly #key: string;
  readonly #series = new Map<Measure, Series | undefined>();

  constructor(data: Dataset, key: string) {
    this.#data = data;
    this.#key = key;
  }

  series(measure: Measure): Series | undefined {
    if (!this.#series.has(measure)) this.#series.set(measure, this.#completed(measure));
    return this.#series.get(measure);
  }

  /** The last figure on or before `day`. */
  last(measure: Measure, day: Day): Figure | undefined {
    const series = this.series(measure);
    const index = series ? indexAsOf(series.days, day) : -1;
    if (!series || index < 0) return undefined;
    const filed = series.days[index];
    return { value: series.values[index], day: filed, inputs: this.#inputs(measure, filed) };
  }

  /** The figure of exactly this day. */
  on(measure: Measure, day: Day): Figure | undefined {
    const figure = this.last(measure, day);
    return figure?.day === day ? figure : undefined;
  }

  /** The last day on or before `day` that has every one of these measures. */
  lastDayWith(measures: readonly Measure[], day: Day): Day | undefined {
    for (let limit = day, agreed = 0, next = 0; ; next = (next + 1) % measures.length) {
      const days = this.series(measures[next])?.days;
      const found = days?.[indexAsOf(days, limit)];
      if (found === undefined) return undefined;
      agreed = found === limit ? agreed + 1 : 1;
      limit = found;
      if (agreed === measures.length) return limit;
    }
  }

  #inputs(measure: Measure, day: Day): Input[] {
    const parts = IDENTITY[measure];
    const reported = parts && this.#data.series(this.#key, measure);
    if (!parts || (reported && valueOn(reported, day) !== undefined)) return [{ measure, day }];
    return [
      { measure: parts[0], day },
      { measure: parts[2], day },
    ];
  }

  #completed(measure: Measure): Series | undefined {
    const reported = this.#data.series(this.#key, measure);
    const parts = IDENTITY[measure];
    const first = parts && this.#data.series(this.#key, parts[0]);
    // Most files leave no gaps, and then the third item is never loaded.
    if (!first || (reported && first.days.every((day) => valueOn(reported, day) !== undefined)))
      return reported;
    const second = this.#data.series(this.#key, parts[2]);
    if (!second) return reported;
    const [days, values] = [new Int32Array(first.days.length), new Float64Array(first.days.length)];
    let count = 0;
    for (let at = 0; at < days.length; at++) {
      const other = valueOn(second, first.days[at]);
      if (other === undefined) continue;
      days[count] = first.days[at];
      values[count++] = first.values[at] + parts[1] * other;
    }
    if (count === 0) return reported;
    const derived = { days: days.subarray(0, count), values: values.subarray(0, count) };
    return reported
      ? supersede([
          { ...derived, batch: 0 },
          { days: reported.days, values: reported.values, batch: 1 },
        ])
      : derived;
  }
}

/** The last value of a series on or before `day`, unless it is more than `oldest` days old. */
export function recent(
  series: Series | undefined,
  day: Day,
  oldest: number,
): { value: number; day: Day } | undefined {
  const index = series ? indexAsOf(series.days, day) : -1;
  if (!series || index < 0 || day - series.days[index] > oldest) return undefined;
  return { value: series.values[index], day: series.days[index] };
}
