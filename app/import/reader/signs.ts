import { MEASURES, type Measure } from '../../series/measures.ts';
import type { ImportLog } from '../import-log.ts';
import type { RankedSeries } from './convert.ts';

/** What statements often print with a minus, since it is taken off a total. */
export const DEDUCTIONS = new Set<Measure>([
  'loan_allowance',
  'noninterest_expense',
  'dividends',
  'preferred_dividends',
]);
/** These can truly be negative, when reserves are released or taxes refunded. */
const EITHER_SIGN = new Set<Measure>(['provisions', 'income_taxes']);

/** Makes deductions positive, in place, where a table prints them as negative. */
export function turnDeductions(all: RankedSeries[], log: ImportLog): void {
  const valuesOf = (measure: Measure): number[] =>
    all.flatMap((own) => (own.measure === measure ? [...own.values].filter(Boolean) : []));
  const hasNegativeCosts = valuesOf('noninterest_expense').some((value) => value < 0);
  for (const measure of [...DEDUCTIONS, ...EITHER_SIGN]) {
    const values = valuesOf(measure);
    const negatives = values.filter((value) => value < 0).length;
    const { label } = MEASURES[measure];
    if (2 * negatives <= values.length && !(DEDUCTIONS.has(measure) && negatives)) continue;
    if (EITHER_SIGN.has(measure) && !hasNegativeCosts) {
      log.note(
        `${label} are mostly negative, and are stored so, as a gain. If the file writes costs with a minus, remove it.`,
      );
      continue;
    }
    log.note(`${label}: written with a minus, and stored as a positive amount.`);
    for (const { values: own } of all.filter((series) => series.measure === measure))
      own.forEach((value, at) => (own[at] = DEDUCTIONS.has(measure) ? Math.abs(value) : 0 - value));
  }
}
