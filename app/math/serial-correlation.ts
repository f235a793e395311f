import { normalCdf } from './normal.ts';
import { dot, mean } from './statistics.ts';

export interface SerialCorrelation {
  firstOrder: number;
  /** Two-sided, for the first order, by an error that holds when volatility comes in clusters. */
  pValue: number;
  /** The variance of a sum of `lags` + 1 values, over what it would be if they were independent. */
  varianceRatio: number;
}

/** The ratio is 1 + 2·Σ(1 − k/q)·ρ_k, as in Lo (2002). Undefined if the values never change. */
export function serialCorrelation(values: Float64Array, lags: number): SerialCorrelation | undefined {
  if (values.every((value) => value === values[0])) return undefined;
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  const lagged = (series: Float64Array, lag: number): number => dot(series.subarray(lag), series);
  const total = lagged(centred, 0);
  let varianceRatio = 1;
  for (let lag = 1; lag <= lags; lag++)
    varianceRatio += (2 * (1 - lag / (lags + 1)) * lagged(centred, lag)) / total;
  const products = lagged(centred, 1);
  const squares = centred.map((value) => value * value);
  const statistic = products && products / Math.sqrt(lagged(squares, 1));
  return { firstOrder: products / total, pValue: 2 * normalCdf(-Math.abs(statistic)), varianceRatio };
}
