import type { Bank } from '../../bank/bank.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import { isoDate } from '../../series/dates.ts';
import { dailyLogReturns } from '../../series/returns.ts';
import { between, lastDay, typicalSpacing, type Series } from '../../series/series.ts';

export const TRADING_DAYS = 252;

/** A price that stands still looks safe and unconnected, when it is only not traded. */
const UNCHANGED = { daysAtEnd: 30, share: 2 / 3 };

function standstill(returns: Float64Array): Gap | undefined {
  let [unchanged, lately] = [0, 0];
  for (const value of returns) {
    lately = Math.abs(value - returns[returns.length - 1]) < 1e-12 ? lately + 1 : 0;
    if (value === 0) unchanged++;
  }
  if (lately === returns.length && lately >= UNCHANGED.daysAtEnd)
    return gap('no_fit', 'Its price never changes, or only at one fixed rate, so it has no volatility.');
  if (lately >= UNCHANGED.daysAtEnd)
    return gap('no_fit', `Its price has stood still for ${lately} trading days: it may be suspended.`);
  return returns.length >= UNCHANGED.daysAtEnd && unchanged > UNCHANGED.share * returns.length
    ? gap('no_fit', 'Its price is unchanged on most days: it trades too seldom for a daily model.')
    : undefined;
}

/**
 * A bank's daily log returns up to its day: the last `window`, and some before them if it has any.
 * It may have fewer. The gap says why its prices cannot be used.
 */
export function recentReturns(bank: Bank, window: number): OrGap<Series> {
  const all = bank.data.quotes(bank.key);
  if (!all || all.days[0] > bank.day)
    return gap('not_listed', 'It has no share prices or returns on or before this date.');
  if (bank.departure) return bank.departure;
  const last = lastDay(between(all, -Infinity, bank.day));
  if (bank.day - last > FRESHNESS.market.tooOld)
    return gap('too_old', `Its prices end on ${isoDate(last)}.`, 'import newer prices');
  const quotes = { ...between(all, last - 2 * window - 30, bank.day), measure: all.measure };
  if (quotes.days.length > 2 && typicalSpacing(quotes.days) > 4)
    return gap('too_few_observations', 'Its prices are not daily.', 'import daily prices');
  const returns = dailyLogReturns(quotes);
  if (returns.days.length === 0) return gap('too_few_observations', 'It has no daily returns yet.');
  return (
    bank.marketDoubt(returns.days.subarray(-window)[0]) ??
    standstill(returns.values.subarray(-window)) ??
    returns
  );
}
