import { serialCorrelation, type SerialCorrelation } from '../../math/serial-correlation.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import type { Outcome } from '../../outcome.ts';
import type { Day } from '../../series/dates.ts';
import { indexAsOf } from '../../series/series.ts';
import { TRADING_DAYS } from './limit.ts';
import type { LeverageOptions } from './options.ts';
import type { SimpleReturns } from './returns.ts';

const SIGNIFICANCE = 0.05;
const FEWEST_RETURNS = 24;

export interface Illiquidity extends SerialCorrelation {
  returns: number;
  /** Positive and significant serial correlation: the mark of stale or smoothed prices. */
  flagged: boolean;
  /** Annual, as if returns were independent. */
  volatility: number;
  sharpeRatio: number;
  /** Multiplies the volatility, and divides the Sharpe ratio (Lo, 2002). */
  correction: number;
}

export function illiquidityOn(
  { days, values, periodDays }: SimpleReturns,
  day: Day,
  options: Pick<LeverageOptions, 'illiquidity_window' | 'lags'>,
): Outcome<Illiquidity> {
  const end = indexAsOf(days, day) + 1;
  const returns = values.subarray(Math.max(0, end - options.illiquidity_window), end);
  const lags = options.lags ?? (periodDays === 21 ? 11 : periodDays > 21 ? 3 : 9);
  const needed = Math.max(FEWEST_RETURNS, 2 * (lags + 1));
  if (returns.length < needed) return { reason: `Fewer than ${needed} returns` };
  const serial = serialCorrelation(returns, lags);
  if (!serial) return { reason: 'Zero volatility' };
  const periods = TRADING_DAYS / periodDays;
  const volatility = standardDeviation(returns) * Math.sqrt(periods);
  return {
    ...serial,
    returns: returns.length,
    flagged: serial.firstOrder > 0 && serial.pValue < SIGNIFICANCE,
    volatility,
    sharpeRatio: (mean(returns) * periods) / volatility,
    correction: Math.sqrt(serial.varianceRatio),
  };
}
