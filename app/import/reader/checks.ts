import { counted, listed } from '../../display/format.ts';
import { isoDate } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { valueOn } from '../../series/series.ts';
import { groupsOf } from '../grouped.ts';
import type { ImportLog } from '../import-log.ts';
import { isDetail } from '../layout/measure-words.ts';
import { countOf, filtered, type Stored } from './stored.ts';

/** More than this share of conflicts means a column was overlooked, such as a scenario or a time of day. */
const MOST_CONFLICTS = 0.1;

/** "Loans" may be listed twice with two meanings. That costs the file its loans, not its import. */
export function withoutAmbiguousDetails(series: Stored[], log: ImportLog): Stored[] {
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
export function withoutFalseLiabilities(series: Stored[], log: ImportLog): Stored[] {
  const includesEquity = groupsOf(series, ({ entity }) => entity).flatMap((own) => {
    const [assets, liabilities, equity] = ['total_assets', 'total_liabilities', 'book_equity'].map((name) =>
      own.find(({ measure }) => measure === name),
    );
    if (!assets || !liabilities) return [];
    const areEqual = [...liabilities.days].flatMap((day, at) => {
      const [whole, owned] = [valueOn(assets, day), equity && valueOn(equity, day)];
      if (!whole) return [];
      const rest = whole - liabilities.values[at];
      // The two totals may be rounded apart, and a failing bank's equity may be as small as that.
      const isEquity = owned !== undefined && Math.abs(rest - owned) <= Math.abs(rest);
      return [Math.abs(rest) < 1e-4 * whole && !isEquity];
    });
    return 2 * areEqual.filter(Boolean).length > areEqual.length ? [liabilities] : [];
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

export function checkValues(series: Stored[], log: ImportLog): Stored[] {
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
