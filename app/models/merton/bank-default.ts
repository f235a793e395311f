import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import { standardDeviation } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import { isoDate } from '../../series/dates.ts';
import { dailyLogReturns } from '../../series/returns.ts';
import { between, lastDay, typicalSpacing } from '../../series/series.ts';
import { solveMerton, type MertonFirm, type MertonSolution } from './merton.ts';

const TRADING_DAYS = 252;
/** A firm that listed lately is measured once it has half a year of returns. */
const FEWEST_RETURNS = 126;

export interface DistanceToDefault extends MertonFirm, MertonSolution {
  /** The daily returns behind the volatility. */
  returns: number;
  inputs: Input[];
}

/** A bank's distance to default on its day, from its last `window` daily log returns. */
export function distanceToDefault(bank: Bank, window = TRADING_DAYS): OrGap<DistanceToDefault> {
  if (bank.departure) return bank.departure;
  const all = bank.data.quotes(bank.key);
  if (!all || all.days[0] > bank.day)
    return gap('not_listed', 'It has no share prices or returns on or before this date.');
  const quotes = { ...between(all, bank.day - 2 * window - 30, bank.day), measure: all.measure };
  if (quotes.days.length === 0 || bank.day - lastDay(quotes) > FRESHNESS.market.tooOld)
    return gap(
      'too_old',
      `Its prices end on ${isoDate(lastDay(between(all, -Infinity, bank.day)))}.`,
      'import newer prices',
    );
  if (typicalSpacing(quotes.days) > 4 && quotes.days.length > 9)
    return gap('too_few_observations', 'Its prices are not daily.');
  const daily = dailyLogReturns(quotes);
  const [days, returns] = [daily.days.subarray(-window), daily.values.subarray(-window)];
  const needed = Math.min(window, FEWEST_RETURNS);
  if (returns.length < needed)
    return gap('too_few_observations', `It has ${returns.length} of the ${needed} daily returns needed.`);
  const position = bank.marketDoubt(days[0]) ?? bank.market;
  if (failed(position)) return position;
  const equityVolatility = standardDeviation(returns) * Math.sqrt(TRADING_DAYS);
  if (!(equityVolatility > 1e-6)) return gap('no_fit', 'Its price does not move, so it has no volatility.');
  const firm = { marketCap: position.marketCap, debt: position.debt, equityVolatility };
  return {
    ...firm,
    ...solveMerton(firm),
    returns: returns.length,
    inputs: [...position.inputs, ...bank.quotesInput(days[0])],
  };
}
