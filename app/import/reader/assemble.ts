import { counted, listed } from '../../display/format.ts';
import type { BatchContent, EntityFacts } from '../../series/batch.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { mayBeZero, type Measure } from '../../series/measures.ts';
import { valueOn, type Series } from '../../series/series.ts';
import { supersede } from '../../series/supersede.ts';
import type { ImportLog } from '../import-log.ts';
import { isDetail } from '../layout/measure-words.ts';
import type { RankedSeries } from './convert.ts';

type Stored = BatchContent['series'][number];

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
  return grouped(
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

const countOf = (all: Series[]): number => all.reduce((total, { days }) => total + days.length, 0);

/** "Loans" may be listed twice with two meanings. That costs the file its loans, not its import. */
function withoutAmbiguousDetails(series: Stored[], log: ImportLog): Stored[] {
  const { conflicts } = log.report;
  const isAmbiguous = (measure: Measure): boolean =>
    conflicts.reduce((total, own) => total + (own.measure === measure ? own.count : 0), 0) >
    MOST_CONFLICTS * countOf(series.filter((own) => own.measure === measure));
  const ambiguous = [...new Set(conflicts.map(({ measure }) => measure))].filter(
    (own) => isDetail(own) && isAmbiguous(own),
  );
  if (ambiguous.length === 0 || series.every(({ measure }) => isDetail(measure))) return series;
  log.note(`Not stored, as the file gives different values for one firm and date: ${listed(ambiguous, 6)}.`);
  log.report.conflicts = conflicts.filter(({ measure }) => !ambiguous.includes(measure));
  return series.filter(({ measure }) => !ambiguous.includes(measure));
}

/** Many countries call the whole right side of a balance sheet its liabilities. */
function withoutFalseLiabilities(series: Stored[], log: ImportLog): Stored[] {
  const includesEquity = grouped(series, ({ entity }) => entity).flatMap((own) => {
    const [assets, liabilities, equity] = ['total_assets', 'total_liabilities', 'book_equity'].map((name) =>
      own.find(({ measure }) => measure === name),
    );
    if (!assets || !liabilities) return [];
    const gaps = [...liabilities.days].flatMap((day, at) => {
      const whole = valueOn(assets, day);
      return whole && !(equity && valueOn(equity, day) === 0)
        ? [Math.abs(liabilities.values[at] / whole - 1)]
        : [];
    });
    // The two totals may be rounded apart.
    return 2 * gaps.filter((gap) => gap < 1e-4).length > gaps.length ? [liabilities] : [];
  });
  if (includesEquity.length)
    log.note(
      `Liabilities that equal the assets include equity, so they are not read as total liabilities: ${listed(
        includesEquity.map(({ entity }) => entity),
        5,
      )}.`,
    );
  const dropped = new Set(includesEquity);
  return series.filter((own) => !dropped.has(own));
}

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
  const read = grouped(candidates, ({ entity, measure }) => `${measure} ${entity}`).flatMap((own) =>
    joined(own, log),
  );
  const isInferred = candidates.some(({ inferred }) => inferred);
  const all = checkValues(
    isInferred ? withoutFalseLiabilities(withoutAmbiguousDetails(read, log), log) : read,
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
