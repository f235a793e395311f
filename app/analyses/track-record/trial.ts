import { counted, plainPercent } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import {
  failuresIn,
  FEWEST_FAILURES,
  filingDates,
  spaced,
  type Events,
} from '../../models/early-warning/index.ts';
import { priceFallsIn } from '../../models/track-record/index.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate, type Day } from '../../series/dates.ts';
import type { RecordOptions } from './options.ts';

/** Unlisted banks times dates, which takes about three seconds. A listed firm's fits cost as much as many banks. */
const BUDGET = { banks: 40_000, listed: 200 };

export interface Target {
  events: Events;
  isFailure: boolean;
  /** "failed within 8 quarters". */
  happened: string;
  /** "failures". */
  outcomes: string;
}

export function targetOf(data: Dataset, options: RecordOptions): Target {
  const whole = data.withHindsight();
  const failures = failuresIn(whole);
  const falls = priceFallsIn(whole, options.price_fall);
  const count = whole.firms.filter((firm) => failures.first(firm, -Infinity, Infinity) !== undefined).length;
  const isFailure =
    options.outcome === 'auto'
      ? count >= FEWEST_FAILURES || !whole.firms.some(falls.follows)
      : options.outcome === 'failure';
  const what = isFailure
    ? 'failed'
    : `failed or lost ${plainPercent(options.price_fall)} of their share price`;
  return {
    events: isFailure ? failures : falls,
    isFailure,
    outcomes: isFailure ? 'failures' : 'failures and price collapses',
    happened: `${what} within ${counted(options.quarters, 'quarter')}`,
  };
}

/** The dates whose lists are scored: those with new filings, after which something is known. */
export function datesOf(
  data: Dataset,
  { events }: Target,
  options: RecordOptions,
): { days: Day[]; isThinned: boolean } {
  const first = parseIsoDate(options.first_date ?? '') ?? -Infinity;
  if (first > data.asOf)
    throw usageProblem(`The option first_date must not be after the as-of date, ${isoDate(data.asOf)}.`);
  const filed = filingDates(data, options.lag).filter((day) => day >= first);
  const dates = (filed.length ? filed : [data.asOf]).filter((day) => day < events.knownUntil);
  const listed = data.firms.filter(({ key }) => data.quotes(key)).length;
  const isQuick = dates.length * (data.firms.length + BUDGET.listed * listed) <= BUDGET.banks;
  const days =
    options.every === 'quarter' || (options.every === 'auto' && isQuick) ? dates : spaced(dates, 4);
  return { days, isThinned: days.length < dates.length };
}
