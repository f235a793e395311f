import type { Day } from './dates.ts';
import type { Series } from './series.ts';

/** Worst first. */
export const FINDING_KINDS = {
  balance: 'Unbalanced sheet',
  units: 'Change of units?',
  split: 'Unadjusted split?',
  identity: 'Items do not add up',
  restart: 'Income restarts at a takeover',
  stale: 'Stale values',
  gap: 'Gap',
  duplicate: 'Conflicting duplicates',
  monthly: 'Really monthly',
} as const;

/** One kind of fault in one series. */
export interface Case {
  kind: keyof typeof FINDING_KINDS;
  /** The first case, which `text` describes. */
  day: Day;
  /** Every day whose value is in doubt. */
  days: Day[];
  count: number;
  text: string;
  /** Whether `correctedValues` has a cure for it. */
  correctable?: boolean;
}

/** The positions from `from` that pass `test`, as one case described by the first. */
export function casesOf(
  kind: Case['kind'],
  series: Series,
  test: (at: number) => boolean,
  describe: (at: number) => string,
  from = 1,
): Case[] {
  const found: number[] = [];
  for (let at = from; at < series.days.length; at++) if (test(at)) found.push(at);
  if (found.length === 0) return [];
  const days = found.map((at) => series.days[at]);
  return [{ kind, day: days[0], days, count: days.length, text: describe(found[0]) }];
}
