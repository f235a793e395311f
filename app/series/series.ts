import type { Day } from './dates.ts';

/** Finite values on strictly ascending days. A missing value is an absent day, never a NaN or a zero. */
export interface Series {
  days: Int32Array;
  values: Float64Array;
}

/** The position of the last day on or before `day`, or -1. */
export function indexAsOf(days: ArrayLike<Day>, day: Day): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The part from `first` to `last` inclusive, sharing memory with the original. */
export function between(series: Series, first: Day, last: Day): Series {
  const start = indexAsOf(series.days, first - 1) + 1;
  const end = indexAsOf(series.days, last) + 1;
  if (end - start === series.days.length) return { days: series.days, values: series.values };
  return { days: series.days.subarray(start, end), values: series.values.subarray(start, end) };
}

/** The value on exactly this day. */
export function valueOn(series: Series, day: Day): number | undefined {
  const index = indexAsOf(series.days, day);
  return index >= 0 && series.days[index] === day ? series.values[index] : undefined;
}

export function lastDay(series: Series): Day {
  return series.days[series.days.length - 1];
}

/** Points in any order, one to a day. */
export function seriesFrom(points: Iterable<readonly [Day, number]>): Series {
  const sorted = [...points].sort((a, b) => a[0] - b[0]);
  return {
    days: Int32Array.from(sorted, (point) => point[0]),
    values: Float64Array.from(sorted, (point) => point[1]),
  };
}

/** The median number of days between observations: 1 for daily data, about 30 for monthly. */
export function typicalSpacing(days: Int32Array): number {
  if (days.length < 2) return Infinity;
  // Every longer step skips a day at least. With so few days skipped, most steps are of one.
  if (2 * (days[days.length - 1] - days[0]) < 3 * (days.length - 1)) return 1;
  const steps = new Int32Array(days.length - 1);
  for (let index = 0; index < steps.length; index++) steps[index] = days[index + 1] - days[index];
  return steps.sort()[steps.length >> 1];
}
