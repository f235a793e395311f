import { number } from 'echarts/core';
import type { Axis } from '../../results/chart.ts';

/** An axis's ends, and the step between its ticks unless it is logarithmic. */
export interface Scale {
  min: number;
  max: number;
  interval?: number;
}

/** Round ends that hold every value, as ECharts would choose them for about so many `steps`. */
export function scaleOf({ min, max, log }: Axis, values: readonly (number | null)[], steps: number): Scale {
  const known = values.filter((value): value is number => value !== null && (!log || value > 0));
  const low = min ?? known.reduce((least, value) => Math.min(least, value), Infinity);
  const high = max ?? known.reduce((most, value) => Math.max(most, value), -Infinity);
  if (log) {
    const first = Math.floor(Math.log10(low));
    return { min: min ?? 10 ** first, max: max ?? 10 ** Math.max(first + 1, Math.ceil(Math.log10(high))) };
  }
  const margin = high > low ? 0 : Math.abs(low) / 2 || 1;
  const interval = number.nice((high - low + 2 * margin) / steps, true);
  const rounded = (multiple: number): number => Number((multiple * interval).toPrecision(12));
  return {
    min: min ?? rounded(Math.floor((low - margin) / interval)),
    max: max ?? rounded(Math.ceil((high + margin) / interval)),
    // Ticks count from the first end, which must then be round.
    interval: min ? undefined : interval,
  };
}

/** A value's place along an axis: 0 at one end, and 1 at the other. */
export function placeOn({ min, max }: Scale, { log }: Axis, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}
