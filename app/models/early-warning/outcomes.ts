import type { Dataset } from '../../series/dataset.ts';
import { monthsBefore, periodEnd, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { OUTCOME } from '../../series/outcomes.ts';

/** With fewer banks that failed, no score or estimate means anything. */
export const FEWEST_FAILURES = 5;

export const quartersAfter = (day: Day, quarters: number): Day =>
  day === periodEnd(day, 'month')
    ? periodEnd(monthsBefore(day, -3 * quarters), 'month')
    : monthsBefore(day, -3 * quarters);

/** What befell firms after a day. */
export interface Events {
  /** The last day on which an event would have been recorded. A list is taken to cover the whole quarter of its last entry. */
  knownUntil: Day;
  /** Whether an event of this firm would have been recorded at all. */
  follows(entity: Entity): boolean;
  /** Its first event after `from`, up to `to`. */
  first(entity: Entity, from: Day, to: Day): Day | undefined;
}

/** Failures, rescues, and exits from the market that are not known as mergers, as far as the dataset's day. */
export function failuresIn(data: Dataset): Events {
  const outcomes = data.documents(OUTCOME).filter(({ day }) => day <= data.asOf);
  const schemes = [...new Set(outcomes.map(({ scheme }) => scheme))];
  const listed = new Set(data.firms.filter(({ key }) => data.quotes(key)));
  const daysOf = (entity: Entity): Day[] => {
    const own = data.outcomesOf(entity);
    const left = own.length ? undefined : data.leftOn(entity);
    return left === undefined ? own.filter(({ kind }) => kind !== 'merged').map(({ day }) => day) : [left];
  };
  const days = new Map(data.firms.map((entity) => [entity, daysOf(entity)]));
  return {
    knownUntil: Math.max(
      outcomes.reduce((last, { day }) => Math.max(last, periodEnd(day, 'quarter')), -Infinity),
      ...[...listed].map(({ key }) => data.quotes(key)?.days.at(-1) ?? -Infinity),
    ),
    // The FDIC lists banks by certificate, and so says nothing of a holding company.
    follows: (entity) =>
      listed.has(entity) ||
      !!days.get(entity)?.length ||
      schemes.some((scheme) => scheme === undefined || scheme in entity.identifiers),
    first: (entity, from, to) => days.get(entity)?.find((day) => day > from && day <= to),
  };
}

/** The days on which each quarter's filings became known, oldest first, up to the dataset's day. */
export function filingDates(data: Dataset, lag: number): Day[] {
  const days = new Set<Day>();
  for (const { key } of data.firms)
    (
      data.series(key, 'total_assets') ??
      data.series(key, 'tier1_capital') ??
      data.series(key, 'total_liabilities')
    )?.days.forEach((day) => days.add(day));
  const ends = new Set([...days].map((day) => periodEnd(day, 'quarter') + lag));
  return [...ends].filter((day) => day <= data.asOf).sort((a, b) => a - b);
}

/** The last of these dates, and those before it that are at least `quarters` apart. */
export function spaced(dates: readonly Day[], quarters: number): Day[] {
  const apart = 91 * quarters - 5;
  return dates.reduceRight<Day[]>((kept, day) => (kept[0] - day < apart ? kept : [day, ...kept]), []);
}
