import { fitGarch, type GarchParameters } from '../../math/garch.ts';
import { failed } from '../../outcome.ts';
import { TRADING_DAYS } from './limit.ts';
import type { SimpleReturns } from './returns.ts';

export interface VolatilityModel {
  estimator: 'rolling' | 'ewma' | 'garch';
  /** In trading days. */
  window: number;
  decay: number;
}

/** The fewest returns that any estimate rests on. */
const FEWEST_RETURNS = 20;

/** How many returns must have been seen before the model gives an estimate. */
export function returnsNeeded({ estimator, window }: VolatilityModel, periodDays: number): number {
  if (estimator === 'ewma') return FEWEST_RETURNS;
  if (estimator === 'garch') return periodDays === 1 ? TRADING_DAYS : 60;
  return Math.max(FEWEST_RETURNS, Math.round(window / periodDays));
}

/** The sample variance of each window. The running sums start afresh each window, so no error builds up. */
function rollingVariances(returns: Float64Array, window: number, variances: Float64Array): void {
  let total = 0;
  let squares = 0;
  let unchanged = 0;
  for (let t = 0; t < returns.length; t++) {
    unchanged = returns[t] === returns[t - 1] ? unchanged + 1 : 1;
    if (t < window - 1) continue;
    if ((t + 1) % window === 0) {
      total = squares = 0;
      for (let i = t + 1 - window; i <= t; i++) {
        total += returns[i];
        squares += returns[i] ** 2;
      }
    } else {
      total += returns[t] - returns[t - window];
      squares += returns[t] ** 2 - returns[t - window] ** 2;
    }
    variances[t] = unchanged >= window ? 0 : Math.max(0, (squares - total ** 2 / window) / (window - 1));
  }
}

/** About a mean of zero, starting from the mean square of the first returns. */
function ewmaVariances(returns: Float64Array, decay: number, variances: Float64Array): void {
  let variance = 0;
  returns.forEach((r, t) => {
    variance =
      t < FEWEST_RETURNS ? variance + (r * r) / FEWEST_RETURNS : decay * variance + (1 - decay) * r * r;
    if (t >= FEWEST_RETURNS - 1) variances[t] = variance;
  });
}

/**
 * Fitted again every `refit` returns on those known by then, so that no estimate has seen the future.
 * Where a fit fails, the one before it runs on.
 */
function garchVariances(returns: Float64Array, refit: number, variances: Float64Array): void {
  let model: GarchParameters | undefined;
  for (let t = refit - 1; t < returns.length; t++) {
    const known = returns.subarray(0, t + 1);
    const fit = known.length % refit === 0 ? fitGarch(known) : undefined;
    const r = returns[t];
    if (fit && !failed(fit)) {
      model = fit;
      variances[t] = fit.nextVolatility ** 2;
    } else if (model) {
      const { omega, alpha, gamma, beta } = model;
      variances[t] = omega + (r < 0 ? alpha + gamma : alpha) * r * r + beta * variances[t - 1];
    } else if (fit ? known.every((each) => each === 0) : r === 0 && variances[t - 1] === 0) variances[t] = 0;
  }
}

/** Entry t is the annual volatility as known once return t is in; NaN while there is no estimate. */
export function annualVolatilities(
  { values, periodDays }: Pick<SimpleReturns, 'values' | 'periodDays'>,
  model: VolatilityModel,
): Float64Array {
  const variances = new Float64Array(values.length).fill(NaN);
  const needed = returnsNeeded(model, periodDays);
  if (model.estimator === 'rolling') rollingVariances(values, needed, variances);
  else if (model.estimator === 'ewma') ewmaVariances(values, model.decay, variances);
  else garchVariances(values, needed, variances);
  return variances.map((variance) => Math.sqrt((variance * TRADING_DAYS) / periodDays));
}
