import { counted, listed } from '../../display/format.ts';
import type { EntityFacts } from '../../series/batch.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { mayBeZero, type Measure } from '../../series/measures.ts';
import { valueOn, type Series } from '../../series/series.ts';
import { supersede } from '../../series/supersede.ts';
import { groupsOf } from '../grouped.ts';
import type { ImportLog } from '../import-log.ts';
import { isDetail } from '../layout/measure-words.ts';
import { checkValues, withoutAmbiguousDetails, withoutFalseLiabilities } from './checks.ts';
import type { RankedSeries } from './convert.ts';
import { countOf, filtered, type Stored } from './stored.ts';

/** Joins the candidates of one entity and measure into one series for each currency, horizon and length of period. */
function joined(candidates: RankedSeries[], log: ImportLog): Stored[] {
  // A day has one flow. Those for the year to date are kept whole, since quarters follow from them; else the shortest is.
  const longerFirst = candidates.some(({ months }) => months === 6 || months === 9) ? -1 : 1;
  const byPreference = candidates
    .reverse()
    .sort(
      (a, b) =>
        Math.floor(a.rank) - Math.floor(b.rank) ||
        longerFirst * ((a.months ?? 0) - (b.months ?? 0)) ||
        a.rank - b.rank,
    );
  const disjoint = byPreference.map((candidate, at) =>
    at === 0
      ? candidate
      : filtered(candidate, (value, day) => {
          const better = byPreference.slice(0, at).find((other) => valueOn(other, day) !== undefined);
          if (
            better?.rank === candidate.rank &&
            better.months === candidate.months &&
            valueOn(better, day) !== value
          )
            log.conflict(candidate.entity, candidate.measure, day);
          return !better;
        }),
  );
  return groupsOf(
    disjoint.filter(({ days }, at) => at === 0 || days.length > 0),
    ({ currency, horizonDays, months }) => `${currency} ${horizonDays} ${months}`,
  ).map((own) => {
    const { days, values } = supersede(own.map((candidate) => ({ ...candidate, batch: 0 })));
    const { entity, measure, currency, horizonDays, months } = own[0];
    return { entity, measure, currency, horizonDays, ...(months && { months }), days, values };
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
      measure === 'return' || measure === 'separate_accounts' || isDetail(measure)
        ? undefined
        : startOfTrailingZeros(series);
    const isPadding = (day: Day): boolean =>
      !mayBeZero(measure) ||
      day >= (ended ?? (isDetail(measure) ? undefined : leftOn) ?? Infinity) ||
      (measure !== 'return' && !!assets && valueOn(assets, day) === 0);
    return filtered(series, (value, day) => value !== 0 || !isPadding(day));
  });
}

/** The series to store, and who has left. */
export function assemble(
  candidates: RankedSeries[],
  log: ImportLog,
): { series: Stored[]; leavers: EntityFacts[] } {
  const read = groupsOf(candidates, ({ entity, measure }) => `${measure} ${entity}`).flatMap((own) =>
    joined(own, log),
  );
  const isInferred = candidates.some(({ inferred }) => inferred);
  const all = checkValues(
    isInferred ? withoutFalseLiabilities(withoutAmbiguousDetails(read, log), log) : read,
    log,
  );
  const leavers: EntityFacts[] = [];
  const series = groupsOf(all, ({ entity }) => entity).flatMap((own) => {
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
