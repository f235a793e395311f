import type { Context } from '../../compute/context.ts';
import { isoDate } from '../../series/dates.ts';
import { remembered } from '../../series/remembered.ts';
import {
  failuresIn,
  FEWEST_FAILURES,
  filingDates,
  HORIZON_QUARTERS,
  quartersAfter,
  type FailureModel,
  type WarningOptions,
} from '../early-warning/index.ts';
import { rankingsOf } from './record.ts';
import { replay, standingOf, type Call, type ScoredDate } from './replay.ts';
import { captured } from './scores.ts';
import { CAPITAL_ALONE, WATCHLIST } from './signals.ts';

/** The watchlist of one date, against the failures of the next eight quarters. */
export interface DateRecord {
  date: string;
  banks: number;
  listed: number;
  critical: number;
  failures: number;
  hits: number;
  criticalHits: number;
  /** The failures among the worst 2%, by the watchlist and by equity over assets. */
  inWorst: number;
  inWorstByCapital: number;
}

export const WORST_SHARE = 0.02;

export function recordOf(date: ScoredDate): DateRecord {
  const count = (calls: Call[], test: (call: Call) => unknown): number => calls.filter(test).length;
  const failed = date.calls.filter(({ event }) => event !== undefined);
  return {
    date: isoDate(date.day),
    banks: date.calls.length,
    listed: count(date.calls, ({ tier }) => tier),
    critical: count(date.calls, ({ tier }) => tier === 'critical'),
    failures: failed.length,
    hits: count(failed, ({ tier }) => tier),
    criticalHits: count(failed, ({ tier }) => tier === 'critical'),
    inWorst: captured(rankingsOf([date], WATCHLIST.key), WORST_SHARE),
    inWorstByCapital: captured(rankingsOf([date], CAPITAL_ALONE.key), WORST_SHARE),
  };
}

/**
 * The record of the latest date whose eight quarters have passed, that lies after the model's sample,
 * and that enough failures followed. It uses nothing later than the context's day.
 */
export async function latestRecord(
  model: FailureModel,
  options: WarningOptions,
  context: Context,
): Promise<DateRecord | undefined> {
  const { data } = context;
  const { events, dates } = remembered(data, 'record', [options.lag], () => {
    const failures = failuresIn(data);
    const failed = data.firms.filter((firm) => failures.first(firm, -Infinity, Infinity) !== undefined);
    const isEnough = (day: number): boolean => {
      const end = quartersAfter(day, HORIZON_QUARTERS);
      const count = failed.filter((firm) => failures.first(firm, day, end) !== undefined).length;
      return end <= Math.min(failures.knownUntil, data.asOf) && count >= FEWEST_FAILURES;
    };
    const candidates = failed.length < FEWEST_FAILURES ? [] : filingDates(data, options.lag);
    return { events: failures, dates: candidates.filter(isEnough) };
  });
  const later = dates.filter((day) => ['overlaps', 'after'].includes(standingOf(day - options.lag, model)));
  const trial = { model, events, quarters: HORIZON_QUARTERS, own: [WATCHLIST, CAPITAL_ALONE] };
  const [scored] = await replay(later.slice(-1), trial, options, context);
  const record = scored && recordOf(scored);
  return record?.failures >= FEWEST_FAILURES ? record : undefined;
}
