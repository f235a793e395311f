import { sum } from '../../math/statistics.ts';
import type { Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { FEWEST_FAILURES } from '../early-warning/index.ts';
import type { Call, ScoredDate } from './replay.ts';
import { areaUnderCurve, type Auc, type Ranking } from './scores.ts';
import type { Signal } from './signals.ts';

export type DatedCall = Call & { day: Day };

/** A firm that had an event, on the last date that the event followed. It is a hit if it was then on the list. */
export interface Casualty extends DatedCall {
  event: Day;
  /** The first date of its unbroken time on the list. */
  listedSince?: Day;
}

export const leadDays = ({ event, listedSince }: Casualty): number | null =>
  listedSince === undefined ? null : event - listedSince;

/** A firm that was on the list, and had no event in the quarters after any date on which it was. */
export interface FalseAlarm extends DatedCall {
  dates: number;
  /** Its last warning is too recent to judge. */
  open: boolean;
}

export interface Tally {
  casualties: Casualty[];
  /** Each at its worst rank. */
  alarms: FalseAlarm[];
}

/** Each firm counts once, however many dates it was seen on. */
export function tally(dates: readonly ScoredDate[]): Tally {
  const notable = new Set(
    dates.flatMap(({ calls }) => calls.flatMap((call) => (call.warning ? call.entity : []))),
  );
  const histories = new Map<Entity, (DatedCall & { closed: boolean })[]>(
    [...notable].map((firm) => [firm, []]),
  );
  for (const { day, closed, calls } of dates)
    for (const call of calls) histories.get(call.entity)?.push({ ...call, day, closed });

  const found: Tally = { casualties: [], alarms: [] };
  for (const history of histories.values()) {
    // A fall in price counts from each date's own price, so a warning that came after most of the fall is no hit.
    const last = history.findIndex(
      (call, at) => call.event !== undefined && history[at + 1]?.event === undefined,
    );
    const event = history[last]?.event;
    if (event !== undefined) {
      const before = history.slice(0, last + 1);
      const lastClear = before.map(({ tier }) => tier).lastIndexOf(null);
      found.casualties.push({ ...history[last], event, listedSince: before[lastClear + 1]?.day });
    } else {
      const listed = history.filter(({ tier }) => tier);
      const critical = listed.filter(({ tier }) => tier === 'critical');
      const worst = (critical.length ? critical : listed).reduce((a, b) =>
        (b.rank ?? 0) < (a.rank ?? 0) ? b : a,
      );
      found.alarms.push({ ...worst, dates: listed.length, open: !listed.some(({ closed }) => closed) });
    }
  }
  return found;
}

export const rankingsOf = (dates: readonly ScoredDate[], signal: string): Ranking[] =>
  dates.flatMap(({ rankings }) => rankings.get(signal) ?? []);

export interface Score extends Pick<Signal, 'key' | 'label'> {
  rankings: Ranking[];
  /** Firms on dates, and those of them that an event followed. */
  cases: number;
  events: number;
  /** Absent where too few firms had an event. */
  auc?: Auc;
}

/** The signals that ranked any firms, pooled over the dates. */
export function scoresOf(
  signals: readonly Pick<Signal, 'key' | 'label'>[],
  dates: readonly ScoredDate[],
): Score[] {
  return signals.flatMap(({ key, label }) => {
    const rankings = rankingsOf(dates, key);
    const firms = new Set(rankings.flatMap(({ events }) => events.map(({ firm }) => firm)));
    const auc = firms.size >= FEWEST_FAILURES ? areaUnderCurve(rankings) : undefined;
    const cases = sum(rankings.map(({ size }) => size));
    const events = sum(rankings.map(({ positions }) => positions.length));
    return cases ? [{ key, label, rankings, cases, events, auc }] : [];
  });
}

/** Upper limits of the bands of predicted chance. */
const BANDS = [0.005, 0.02, 0.1, 0.25, 0.5, 1];

export interface CalibrationBand {
  from: number;
  to: number;
  banks: number;
  predicted: number;
  actual: number;
}

/** Predicted against actual failures, on the dates whose quarters are all known. */
export function calibration(dates: readonly ScoredDate[]): CalibrationBand[] {
  const calls = dates.flatMap((date) => (date.closed ? date.calls : []));
  return BANDS.map((to, at) => {
    const from = BANDS[at - 1] ?? 0;
    const inBand = calls.filter(
      ({ probability }) => probability !== null && probability > from && probability <= to,
    );
    return {
      from,
      to,
      banks: inBand.length,
      predicted: sum(inBand.map(({ probability }) => probability ?? 0)),
      actual: inBand.filter(({ event }) => event !== undefined).length,
    };
  }).filter(({ banks }) => banks);
}
