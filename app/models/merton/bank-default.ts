import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import { standardDeviation } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import { isoDate } from '../../series/dates.ts';
import { lastDay } from '../../series/series.ts';
import { recentReturns, TRADING_DAYS } from '../return-panel/index.ts';
import { solveMerton, type MertonFirm, type MertonSolution } from './merton.ts';

/** A firm that listed lately is measured once it has half a year of returns. */
const FEWEST_RETURNS = 126;

export interface DistanceToDefault extends MertonFirm, MertonSolution {
  /** The daily returns behind the volatility. */
  returns: number;
  inputs: Input[];
  /** The inputs that are stale, in words. */
  flags: string[];
}

/** A bank's distance to default on its day, from its last `window` daily log returns. */
export function distanceToDefault(bank: Bank, window = TRADING_DAYS): OrGap<DistanceToDefault> {
  const daily = recentReturns(bank, window);
  if (failed(daily)) return daily;
  const [days, returns] = [daily.days.subarray(-window), daily.values.subarray(-window)];
  const needed = Math.min(window, FEWEST_RETURNS);
  if (returns.length < needed)
    return gap('too_few_observations', `It has ${returns.length} of the ${needed} daily returns needed.`);
  const position = bank.market;
  if (failed(position)) return position;
  const equityVolatility = standardDeviation(returns) * Math.sqrt(TRADING_DAYS);
  if (!(equityVolatility > 1e-6)) return gap('no_fit', 'Its price does not move, so it has no volatility.');
  const firm = { marketCap: position.marketCap, debt: position.debt, equityVolatility };
  const isStale = bank.day - lastDay(daily) > FRESHNESS.market.stale;
  return {
    ...firm,
    ...solveMerton(firm),
    returns: returns.length,
    inputs: [...position.inputs, ...bank.quotesInput(days[0])],
    flags: [...(isStale ? [`last price ${isoDate(lastDay(daily))}`] : []), ...position.flags],
  };
}
