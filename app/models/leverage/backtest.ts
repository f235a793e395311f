import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import type { Day } from '../../series/dates.ts';
import { lossProbability, maxLeverage, type LossRule } from './limit.ts';
import type { SimpleReturns } from './returns.ts';

/** Assets whose return is `weights[t]` times the return that follows t. NaN marks what is not known. */
export interface Holding {
  returns: SimpleReturns;
  weights: Float64Array;
  /** Annual, of the assets, as known once return t is in. */
  volatilities: Float64Array;
}

export interface Tally {
  /** The days on which a period that lost more than the threshold ended. */
  breaches: Day[];
  /** The sum of each period's loss probability. */
  expected: number;
  meanLeverage: number;
  /** As a share of capital. */
  worstLoss: number;
  /** The chance of at least this many breaches, were the tolerated probability the true one. */
  pValue: number;
}

export interface Backtest {
  /** The last day of each period tested. */
  days: Day[];
  /** In trading days: the rule's, or the nearest whole number of the series' own periods. */
  horizon: number;
  fixed: Tally;
  dynamic: Tally;
}

/**
 * Holds each limit in full over periods that do not overlap, with leverage set on the estimate of
 * the day before. A period with no estimate, or no finite limit, is left out of both tallies.
 */
export function backtest(
  holding: Holding,
  terms: LossRule,
  fixedLimit: number,
  start: Day,
): Backtest | undefined {
  const { returns, weights, volatilities } = holding;
  const steps = Math.max(1, Math.round(terms.horizon / returns.periodDays));
  const rule = { ...terms, horizon: steps * returns.periodDays };
  const days: Day[] = [];
  const [fixed, dynamic] = [0, 1].map((): Tally => ({
    breaches: [],
    expected: 0,
    meanLeverage: 0,
    worstLoss: 0,
    pValue: 1,
  }));
  const note = (tally: Tally, leverage: number, probability: number, assetReturn: number): void => {
    const loss = -leverage * assetReturn;
    if (loss > rule.lossThreshold) tally.breaches.push(days[days.length - 1]);
    tally.expected += probability;
    tally.meanLeverage += (leverage - tally.meanLeverage) / days.length;
    tally.worstLoss = Math.max(tally.worstLoss, loss);
  };
  for (let t = 0; t + steps < returns.days.length;) {
    const known = returns.days[t + 1] >= start && !Number.isNaN(volatilities[t] + weights[t]);
    const limit = known ? maxLeverage(rule, volatilities[t]) : null;
    if (limit === null) {
      t++;
      continue;
    }
    let growth = 1;
    for (let step = 1; step <= steps; step++) growth *= 1 + returns.values[t + step];
    const assetReturn = weights[t] * (growth - 1);
    days.push(returns.days[t + steps]);
    note(fixed, fixedLimit, lossProbability(rule, volatilities[t], fixedLimit), assetReturn);
    note(dynamic, limit, rule.lossProbability, assetReturn);
    t += steps;
  }
  if (days.length === 0) return undefined;
  for (const tally of [fixed, dynamic])
    tally.pValue = binomialCdf(days.length - tally.breaches.length, days.length, 1 - rule.lossProbability);
  return { days, horizon: rule.horizon, fixed, dynamic };
}
