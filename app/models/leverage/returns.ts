import { LONGEST_DAILY_STEP, type Quotes } from '../../series/returns.ts';
import { typicalSpacing, type Series } from '../../series/series.ts';

export interface SimpleReturns extends Series {
  /** The trading days in one return: 1 for daily data, 21 for monthly. */
  periodDays: number;
  /** What they were worked out from. */
  measure: Quotes['measure'];
}

/** By the longest usual step, in calendar days. A step longer than `gap` is no period's return. */
const FREQUENCIES = [
  { spacing: 4, periodDays: 1, gap: LONGEST_DAILY_STEP },
  { spacing: 10, periodDays: 5, gap: 13 },
  { spacing: 20, periodDays: 10, gap: 24 },
  { spacing: 45, periodDays: 21, gap: 45 },
  { spacing: 135, periodDays: 63, gap: 135 },
  { spacing: 270, periodDays: 126, gap: 270 },
  { spacing: Infinity, periodDays: 252, gap: 550 },
];

/** Simple returns at the series' own frequency, since an illiquid holding is often valued only monthly. */
export function simpleReturns({ days, values, measure }: Quotes): SimpleReturns {
  const spacing = days.length < 2 ? 1 : typicalSpacing(days);
  const { periodDays, gap } = FREQUENCIES.find((each) => spacing <= each.spacing) ?? FREQUENCIES[0];
  const kept = { days: new Int32Array(days.length), values: new Float64Array(days.length) };
  let count = 0;
  for (let t = measure === 'price' ? 1 : 0; t < days.length; t++) {
    const value = measure === 'price' ? values[t] / values[t - 1] - 1 : values[t];
    if (!Number.isFinite(value) || (t > 0 && days[t] - days[t - 1] > gap)) continue;
    kept.days[count] = days[t];
    kept.values[count++] = value;
  }
  return { days: kept.days.subarray(0, count), values: kept.values.subarray(0, count), periodDays, measure };
}
