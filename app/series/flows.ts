import type { Dataset, Observation } from './dataset.ts';
import { monthEnd, partsOf, type Day } from './dates.ts';
import type { Measure } from './measures.ts';

/** An amount earned or spent over a period that ends on `day`. */
export interface Flow {
  value: number;
  day: Day;
  /** The reports do not give this very period, so it is the last report's average, scaled to it. */
  averaged: boolean;
  inputs: Observation[];
}

type Report = Observation & { months: number };
type Exact = Pick<Flow, 'value' | 'inputs'>;

/** Some firms close their books on a weekday near the month's end. */
const SLACK_DAYS = 7;

const DAYS_IN_MONTH = 365.25 / 12;

const hasMonths = (found: Observation | undefined): found is Report => found?.months !== undefined;

/** Exactly the `months` up to the end of `last`, by adding and subtracting reports. */
function exactly(
  last: Report,
  months: number,
  reportAt: (day: Day) => Observation | undefined,
): Exact | undefined {
  if (last.months === months) return { value: last.value, inputs: [last] };
  const { year, month } = partsOf(last.day - SLACK_DAYS);
  const end = monthEnd(year, month - Math.min(months, last.months));
  const earlier = reportAt(end + SLACK_DAYS);
  if (!hasMonths(earlier) || earlier.day < end - SLACK_DAYS) return undefined;
  const rest = exactly(earlier, Math.abs(months - last.months), reportAt);
  const sign = Math.sign(months - last.months);
  return rest && { value: last.value + sign * rest.value, inputs: [last, ...rest.inputs] };
}

/** After a takeover a bank's year starts again, so the only true difference is one of two reports since then. */
function crossesTakeover(
  reports: Observation[],
  daysIn: (report: Observation) => number | undefined,
): boolean {
  const restarted = reports.filter((report) => daysIn(report) !== undefined);
  if (restarted.length === 0) return false;
  const starts = new Set(restarted.map((report) => report.day - (daysIn(report) ?? 0)));
  return !(reports.length === 2 && restarted.length === 2 && starts.size === 1);
}

function flowOver(
  months: number,
  data: Dataset,
  entity: string,
  measure: Measure,
  day: Day,
): Flow | undefined {
  const last = data.latest(entity, measure, day);
  if (!hasMonths(last)) return undefined;
  const exact = exactly(last, months, (end) => data.latest(entity, measure, end));
  const daysIn = ({ day: end, months: stated = 0 }: Observation): number | undefined => {
    const days = data.valueOn(entity, 'days_since_takeover', end);
    return days !== undefined && days < stated * DAYS_IN_MONTH ? days : undefined;
  };
  if (exact && !crossesTakeover(exact.inputs, daysIn))
    return { value: exact.value, day: last.day, averaged: false, inputs: exact.inputs };
  const days = daysIn(last);
  // Less than a month of income is too little to scale up further.
  const covered = days === undefined ? last.months : Math.max(1, days / DAYS_IN_MONTH);
  return { value: (last.value * months) / covered, day: last.day, averaged: true, inputs: [last] };
}

/** The last quarter reported by `day`: a difference where the quarter before is there, else an average. */
export function quarterFlow(
  data: Dataset,
  entity: string,
  measure: Measure,
  day = data.asOf,
): Flow | undefined {
  return flowOver(3, data, entity, measure, day);
}

/** The last four quarters reported by `day`; where some are missing, the last report at a yearly rate. */
export function yearFlow(data: Dataset, entity: string, measure: Measure, day = data.asOf): Flow | undefined {
  return flowOver(12, data, entity, measure, day);
}

/** The last report by `day` at a yearly rate, as in the Uniform Bank Performance Report: six months count twice. */
export function annualisedFlow(
  data: Dataset,
  entity: string,
  measure: Measure,
  day = data.asOf,
): Flow | undefined {
  const last = data.latest(entity, measure, day);
  if (!hasMonths(last)) return undefined;
  return {
    value: (last.value * 12) / last.months,
    day: last.day,
    averaged: last.months !== 12,
    inputs: [last],
  };
}
