import { Bank } from '../../bank/bank.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import { counted } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import type { Quotes } from '../../series/returns.ts';
import { lastDay, typicalSpacing } from '../../series/series.ts';
import { FEWEST_RETURNS, type FitOptions } from './options.ts';
import { ReturnsBook, type KeyedReturns } from './returns-book.ts';

/** Returns of exactly zero in a row, at the end: flagged from the first count, excluded from the second. */
const UNCHANGED_DAYS = { stale: 5, tooMany: 30 };
const LARGEST_SHARE_UNCHANGED = 2 / 3;

export interface MarketData {
  entity: Entity;
  quotes: Quotes;
  /** The day before the first return that the window admits. */
  windowStart: number;
  book: ReturnsBook;
}

export interface FirmReturns extends KeyedReturns {
  flags: string[];
}

function isDaily({ days }: Quotes): boolean {
  const latest = days.subarray(-FEWEST_RETURNS);
  return latest.length < 10 || typicalSpacing(latest) <= 4;
}

function isMostlyUnchanged(returns: Float64Array): boolean {
  // The most that can still be unchanged. It soon falls below the share, which ends the count.
  let most = returns.length;
  const line = LARGEST_SHARE_UNCHANGED * returns.length;
  for (let t = 0; t < returns.length && most > line; t++) if (returns[t] !== 0) most--;
  return most > line;
}

/** The returns of a firm, or of the index itself, from a day on. */
export function returnsBeside(
  { entity, quotes: index, book }: Omit<MarketData, 'windowStart'>,
  key: string,
  { measure }: Quotes,
  first: Day,
): KeyedReturns {
  return book.between({ key, measure }, { key: entity.key, measure: index.measure }, first, lastDay(index));
}

/** The index that the options name, or the workspace's, if it can carry a fit on the as-of date. */
export function marketData(
  data: Dataset,
  options: FitOptions,
  book = ReturnsBook.of(data),
): OrGap<MarketData> {
  const entity = options.market ? data.entity(options.market) : data.market;
  if (options.market && !entity)
    throw usageProblem(`The option market names "${options.market}", which is not in the workspace.`);
  if (!entity)
    return gap(
      'missing_item',
      'The workspace has no market index.',
      'import its prices with --market NAME, or choose one on the Data screen',
    );
  const quotes = data.quotes(entity.key);
  const [index, asOf] = [`The index ${entity.name}`, isoDate(data.asOf)];
  if (!quotes)
    return gap(
      'missing_item',
      `${index} has no prices on or before ${asOf}.`,
      'choose a later date, or import them',
    );
  if (data.asOf - lastDay(quotes) > FRESHNESS.market.tooOld)
    return gap(
      'too_old',
      `${index} ends on ${isoDate(lastDay(quotes))}, too long before ${asOf}.`,
      'choose an earlier date, or import newer prices',
    );
  if (!isDaily(quotes))
    return gap(
      'too_few_observations',
      `${index} is not daily, and SRISK needs daily returns.`,
      'import daily prices',
    );
  const { days } = returnsBeside({ entity, quotes, book }, entity.key, quotes, -Infinity).returns;
  if (days.length < FEWEST_RETURNS)
    return gap(
      'too_few_observations',
      `${index} has ${counted(days.length, 'daily return')} up to ${asOf}, and SRISK needs ${FEWEST_RETURNS}.`,
      'choose a later date',
    );
  return {
    entity,
    quotes,
    book,
    windowStart: days[Math.max(0, days.length - (options.window ?? Infinity))] - 1,
  };
}

/** The firm's returns beside the market's, or why they cannot carry a fit. */
export function firmReturns(bank: Bank, market: MarketData): OrGap<FirmReturns> {
  if (bank.departure) return bank.departure;
  const quotes = bank.data.quotes(bank.key);
  if (!quotes) return gap('not_listed', 'It has no share prices or returns on or before this date.');
  const age = bank.day - lastDay(quotes);
  if (age > FRESHNESS.market.tooOld)
    return gap(
      'too_old',
      `Its prices end on ${isoDate(lastDay(quotes))}: it has left the market, or needs newer prices.`,
    );
  if (!isDaily(quotes)) return gap('too_few_observations', 'Its prices are not daily.');
  const doubt = bank.marketDoubt(market.windowStart);
  if (doubt) return doubt;

  const { returns, marketKey, firmKey } = returnsBeside(market, bank.key, quotes, market.windowStart + 1);
  const count = returns.days.length;
  if (count < FEWEST_RETURNS)
    return gap(
      'too_few_observations',
      `It shares ${counted(count, 'daily return')} with the index, and ${FEWEST_RETURNS} are needed.`,
    );

  let lately = 0;
  while (lately < count && returns.firm[count - 1 - lately] === 0) lately++;
  if (lately === count)
    return gap('too_few_observations', 'Its price never changes, so it has no volatility to model.');
  if (lately >= UNCHANGED_DAYS.tooMany)
    return gap(
      'too_few_observations',
      `Its price has not moved for ${lately} trading days: it may be suspended.`,
    );
  if (isMostlyUnchanged(returns.firm))
    return gap(
      'too_few_observations',
      'Its price is unchanged on most days: it trades too seldom for a daily model.',
    );
  const flags = [
    age > FRESHNESS.market.stale && `last price ${isoDate(lastDay(quotes))}`,
    lately >= UNCHANGED_DAYS.stale && `price unchanged for ${lately} days`,
  ];
  return { returns, marketKey, firmKey, flags: flags.filter((flag) => flag !== false) };
}
