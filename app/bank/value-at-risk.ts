import { normalQuantile } from '../math/normal.ts';
import type { Dataset } from '../series/dataset.ts';
import type { Series } from '../series/series.ts';

export const VAR_QUANTILE = normalQuantile(0.99);

/** Disclosed VaR, each figure brought to one day by the square root of its horizon. */
export function oneDayVar(data: Dataset, key: string): Series | undefined {
  const stored = data.series(key, 'var_99');
  const horizon = (index: number): number =>
    data.latest(key, 'var_99', stored?.days[index])?.horizonDays ?? 1;
  return stored && { ...stored, values: stored.values.map((value, i) => value / Math.sqrt(horizon(i))) };
}
