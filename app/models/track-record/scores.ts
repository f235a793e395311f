import { logistic, logOdds } from '../../math/logit.ts';
import { normalQuantile } from '../../math/normal.ts';
import { mean, sum } from '../../math/statistics.ts';

/** One firm on one date. A higher value is a stronger warning. */
export interface Case {
  firm: string;
  value: number;
  event: boolean;
}

/** The cases of one date, worst first, with what is needed to pool dates. */
export interface Ranking {
  size: number;
  /** For each event, how many firms look at least as bad: a tie counts against the signal. */
  positions: number[];
  /** For each event, the share of survivors that look better, a tie counting half. */
  events: { firm: string; placement: number }[];
  /** For each survivor, the share of events that look worse. */
  survivors: { firm: string; placement: number }[];
}

export function ranked(cases: readonly Case[]): Ranking {
  const sorted = [...cases].sort((a, b) => b.value - a.value || 0);
  const events = sorted.filter(({ event }) => event).length;
  const survivors = sorted.length - events;
  const ranking: Ranking = { size: sorted.length, positions: [], events: [], survivors: [] };
  for (let start = 0, end = 0, eventsAbove = 0; start < sorted.length; start = end) {
    let tiedEvents = 0;
    for (; sorted[end]?.value === sorted[start].value; end++) tiedEvents += Number(sorted[end].event);
    const survivorsAbove = start - eventsAbove + (end - start - tiedEvents) / 2;
    for (let at = start; at < end; at++) {
      const { firm, event } = sorted[at];
      if (event) ranking.positions.push(end);
      if (events === 0 || survivors === 0) continue;
      if (event) ranking.events.push({ firm, placement: 1 - survivorsAbove / survivors });
      else ranking.survivors.push({ firm, placement: (eventsAbove + tiedEvents / 2) / events });
    }
    eventsAbove += tiedEvents;
  }
  return ranking;
}

/** The events among the worst `share` of each date's firms, which is at least one firm. */
export function captured(rankings: readonly Ranking[], share: number): number {
  return sum(
    rankings.map(
      ({ size, positions }) => positions.filter((at) => at <= Math.max(1, Math.round(share * size))).length,
    ),
  );
}

export interface Auc {
  value: number;
  /** At 95%. Absent where the ranking is perfect, or rests on one firm's event. */
  interval?: [number, number];
}

/**
 * The chance that a firm with an event looked worse than one without, on the same date. The variance
 * is that of DeLong, DeLong and Clarke-Pearson (1988), with each firm's dates as one cluster.
 */
export function areaUnderCurve(rankings: readonly Ranking[]): Auc | undefined {
  const events = rankings.flatMap((ranking) => ranking.events);
  if (events.length === 0) return undefined;
  const value = mean(events.map(({ placement }) => placement));
  const influence = new Map<string, number>();
  const add = (firm: string, part: number): unknown => influence.set(firm, (influence.get(firm) ?? 0) + part);
  for (const { firm, placement } of events) add(firm, (placement - value) / events.length);
  const failed = influence.size;
  for (const { events: own, survivors } of rankings) {
    const centre = mean(own.map(({ placement }) => placement));
    const weight = own.length / events.length / survivors.length;
    for (const { firm, placement } of survivors) add(firm, weight * (placement - centre));
  }
  const variance = (sum([...influence.values()].map((part) => part ** 2)) * failed) / (failed - 1);
  if (!(variance > 0 && variance < Infinity && value > 0 && value < 1)) return { value };
  // On the log odds, so that the interval stays between 0 and 1.
  const half = (normalQuantile(0.975) * Math.sqrt(variance)) / (value * (1 - value));
  return { value, interval: [logistic(logOdds(value) - half), logistic(logOdds(value) + half)] };
}
