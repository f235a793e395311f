import type { Day } from '../../series/dates.ts';
import type { Series } from '../../series/series.ts';

/** Dated values in the order of their file, kept compactly as they grow. */
export class Points {
  #days = new Int32Array(4);
  #values = new Float64Array(4);
  #count = 0;

  add(day: Day, value: number): void {
    if (this.#count === this.#days.length) {
      const [days, values] = [this.#days, this.#values];
      (this.#days = new Int32Array(2 * days.length)).set(days);
      (this.#values = new Float64Array(2 * values.length)).set(values);
    }
    this.#days[this.#count] = day;
    this.#values[this.#count++] = value;
  }

  /** In order of date. Of several values for one day the last stands, and each that differs is reported. */
  toSeries(onConflict: (day: Day) => void): Series {
    const days = this.#days.slice(0, this.#count);
    const values = this.#values.slice(0, this.#count);
    [this.#days, this.#values, this.#count] = [new Int32Array(4), new Float64Array(4), 0];
    if (days.every((day, at) => at === 0 || day > days[at - 1])) return { days, values };
    const order = Array.from(days.keys()).sort((a, b) => days[a] - days[b]);
    const kept = order.filter((at, position) => {
      const next = order[position + 1];
      if (days[next] === days[at] && values[next] !== values[at]) onConflict(days[at]);
      return days[next] !== days[at];
    });
    return {
      days: Int32Array.from(kept, (at) => days[at]),
      values: Float64Array.from(kept, (at) => values[at]),
    };
  }
}
