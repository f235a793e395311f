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

  constructor(data: Dataset, key: string) {
    this.#data = data;
    this.#key = key;
  }

  /** The last figure on or before `day`. */
  last(measure: Measure, day: Day): Figure | undefined {
    const filed = this.lastDay(measure, day);
    return filed === undefined ? undefined : this.on(measure, filed);
  }

  /** The day of `last`. */
  lastDay(measure: Measure, day: Day): Day | undefined {
    const reported = this.#data.lastDay(this.#key, measure, day);
    const parts = IDENTITY[measure];
    const since = reported ?? -Infinity;
    // Most files leave no gaps, and then the third item is never loaded.
    for (let limit = day; parts && limit > since;) {
      const first = this.#data.lastDay(this.#key, parts[0], limit);
      if (first === undefined || first <= since) break;
      if (this.#derived(measure, first) !== undefined) return first;
      limit = first - 1;
    }
    return reported;
  }

  /** The figure of exactly this day. */
  on(measure: Measure, day: Day): Figure | undefined {
    const reported = this.#data.valueOn(this.#key, measure, day);
    if (reported !== undefined) return { value: reported, day, inputs: [{ measure, day }] };
    const [parts, value] = [IDENTITY[measure], this.#derived(measure, day)];
    return !parts || value === undefined
      ? undefined
      : {
          value,
          day,
          inputs: [
            { measure: parts[0], day },
            { measure: parts[2], day },
          ],
        };
  }

  /** As `on`, for the value alone. */
  valueOn(measure: Measure, day: Day): number | undefined {
    return this.#data.valueOn(this.#key, measure, day) ?? this.#derived(measure, day);
  }

  /** The last day on or before `day` that has every one of these measures. */
  lastDayWith(measures: readonly Measure[], day: Day): Day | undefined {
    for (let limit = day, agreed = 0, next = 0; ; next = (next + 1) % measures.length) {
      const found = this.lastDay(measures[next], limit);
      if (found === undefined) return undefined;
      agreed = found === limit ? agreed + 1 : 1;
      limit = found;
      if (agreed === measures.length) return limit;
    }
  }

  #derived(measure: Measure, day: Day): number | undefined {
    const parts = IDENTITY[measure];
    if (!parts) return undefined;
    const first = this.#data.valueOn(this.#key, parts[0], day);
    const second = first === undefined ? undefined : this.#data.valueOn(this.#key, parts[2], day);
    return first === undefined || second === undefined ? undefined : first + parts[1] * second;
  }

  /** Every figure, which reads every filing. */
  series(measure: Measure): Series | undefined {
    const reported = this.#data.series(this.#key, measure);
    const parts = IDENTITY[measure];
    const first = parts && this.#data.series(this.#key, parts[0]);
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
