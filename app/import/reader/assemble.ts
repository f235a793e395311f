import { counted, listed } from '../../display/format.ts';
import type { BatchContent, EntityFacts } from '../../series/batch.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { valueOn, type Series } from '../../series/series.ts';
import { supersede } from '../../series/supersede.ts';
import type { ImportLog } from '../import-log.ts';
import type { RankedSeries } from './convert.ts';

type Stored = BatchContent['series'][number];

/** For the other measures, zero is how files write "not there". */
const MAY_BE_ZERO = new Set<Measure>([
  'return',
  'book_equity',
  'separate_accounts',
  'cet1_capital',
  'tier1_capital',
  'total_capital',
  'community_bank_election',
]);
/** More than this share of conflicts means a column was overlooked, such as a scenario or a time of day. */
const MOST_CONFLICTS = 0.1;

function filtered<Own extends Series>(series: Own, keep: (value: number, day: Day) => boolean): Own {
  const { days, values } = series;
  if (values.every((value, at) => keep(value, days[at]))) return series;
  return {
    ...series,
    days: days.filter((day, at) => keep(values[at], day)),
    values: values.filter((value, at) => keep(value, days[at])),
  };
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    if (groups.get(keyOf(item))?.push(item) === undefined) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** Joins the candidates of one entity and measure into one series for each currency and horizon. */
function joined(candidates: RankedSeries[], log: ImportLog): Stored[] {
  const byPreference = candidates.reverse().sort((a, b) => a.rank - b.rank);
  const disjoint = byPreference.map((candidate, at) =>
    at === 0
      ? candidate
      : filtered(candidate, (value, day) => {
          const better = byPreference.slice(0, at).find((other) => valueOn(other, day) !== undefined);
          if (better?.rank === candidate.rank && valueOn(better, day) !== value)
            log.conflict(candidate.entity, candidate.measure, day);
          return !better;
        }),
  );
  return grouped(disjoint, ({ currency, horizonDays }) => `${currency} ${horizonDays}`).map((own) => {
    const { days, values } = supersede(own.map((candidate) => ({ ...candidate, batch: 0 })));
    const { entity, measure, currency, horizonDays } = own[0];
    return { entity, measure, currency, horizonDays, days, values };
  });
}

/** The first day of the zeros that end a series which had other values before. */
function startOfTrailingZeros({ days, values }: Series): Day | undefined {
  let at = values.length;
  while (at > 0 && values[at - 1] === 0) at--;
  return at > 0 ? days[at] : undefined;
}

/** Zero prices to the end, or a total loss with nothing after it, mean that a firm has left the market. */
function dayOfLeaving(own: Stored[]): Day | undefined {
  const of = (measure: Measure): Stored | undefined => own.find((series) => series.measure === measure);
  const [quoted, returns] = [of('price') ?? of('market_cap'), of('return')];
  const left = quoted && startOfTrailingZeros(quoted);
  if (left !== undefined || !returns) return left;
  const loss = returns.values.lastIndexOf(-1);
  return loss >= 0 && returns.values.subarray(loss + 1).every((value) => value === 0)
    ? returns.days[loss]
    : undefined;
}

/** Drops the zeros that stand for no value: they would be read as a bank with no assets, or a day with no move. */
function withoutPadding(own: Stored[], leftOn: Day | undefined): Stored[] {
  const assets = own.find(({ measure }) => measure === 'total_assets');
  return own.map((series) => {
    const { measure } = series;
    const ended =
      measure === 'return' || measure === 'separate_accounts' ? undefined : startOfTrailingZeros(series);
    const isPadding = (day: Day): boolean =>
      !MAY_BE_ZERO.has(measure) ||
      day >= (ended ?? leftOn ?? Infinity) ||
      (measure !== 'return' && !!assets && valueOn(assets, day) === 0);
    return filtered(series, (value, day) => value !== 0 || !isPadding(day));
  });
}

const countOf = (all: Series[]): number => all.reduce((total, { days }) => total + days.length, 0);

function checkValues(series: Stored[], log: ImportLog): Stored[] {
  const { conflicts } = log.report;
  const count = conflicts.reduce((total, conflict) => total + conflict.count, 0);
  if (count > 3 && count > MOST_CONFLICTS * countOf(series) && log.report.questions.length === 0) {
    const [{ entity, measure, day }] = conflicts;
    log.refuse(
      `gives different values for one firm and date ${counted(count, 'time')}, first for the ${measure} of ${entity} on ${isoDate(day)}: keep one row for each, or name the column that tells them apart.`,
    );
  }
  return series.map((own) =>
    filtered(own, (value, day) => {
      const isPossible = Number.isFinite(value) && (own.measure !== 'return' || value >= -1);
      if (!isPossible && log.report.questions.length === 0)
        log.bad(`${own.entity} on ${isoDate(day)}`, `${value} is not possible for ${own.measure}`);
      return isPossible;
    }),
  );
}

/** The series to store, and who has left. */
export function assemble(
  candidates: RankedSeries[],
  log: ImportLog,
): { series: Stored[]; leavers: EntityFacts[] } {
  const all = checkValues(
    grouped(candidates, ({ entity, measure }) => `${measure} ${entity}`).flatMap((own) => joined(own, log)),
    log,
  );
  const leavers: EntityFacts[] = [];
  const series = grouped(all, ({ entity }) => entity).flatMap((own) => {
    const leftOn = dayOfLeaving(own);
    if (leftOn !== undefined) leavers.push({ key: own[0].entity, leftOn });
    return withoutPadding(own, leftOn);
  });
  const dropped = countOf(all) - countOf(series);
  if (leavers.length)
    log.note(
      `Left the market, going by the zeros that follow: ${listed(
        leavers.map(({ key, leftOn = 0 }) => `${key} (${isoDate(leftOn)})`),
        5,
      )}.`,
    );
  if (dropped) log.note(`Not stored: ${counted(dropped, 'zero')} standing for no value.`);
  return { series: series.filter(({ days }) => days.length > 0), leavers };
}
