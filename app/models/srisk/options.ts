import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { usageProblem } from '../../errors.ts';
import { defineOptions, SEED_OPTION, type Options } from '../../results/options.ts';
import { isoDate, monthsBefore, parseIsoDate, periodEnd, type Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';

export const METHODS = [
  { value: 'beta', label: 'Beta' },
  { value: 'simulation', label: 'Simulation' },
  { value: 'mes', label: 'MES' },
] as const;

export type LrmesMethod = (typeof METHODS)[number]['value'];

/** The crisis for which the MES approximation was calibrated. */
export const STANDARD_CRISIS = { d: 0.4, horizon: 126 };
export const FEWEST_RETURNS = 252;

/** What decides the fits. */
export const FIT_OPTIONS = defineOptions({
  market: {
    kind: 'name',
    default: null,
    source: 'quoted',
    label: 'Market index',
    help: 'By default, the index chosen on the Data screen.',
    advanced: true,
  },
  window: {
    kind: 'number',
    default: null,
    min: FEWEST_RETURNS,
    max: 60_000,
    integer: true,
    unit: 'days',
    label: 'Estimation window',
    help: 'Fit on only this many of the latest daily returns. By default, on all.',
    advanced: true,
  },
  asynchronous: {
    kind: 'boolean',
    default: false,
    label: 'Firms close before the index',
    help: 'For other time zones: adds the beta on yesterday’s market. Beta method only.',
    advanced: true,
  },
});

/** What every SRISK analysis takes. */
export const SRISK_OPTIONS = defineOptions({
  k: ASSUMPTIONS.k,
  d: ASSUMPTIONS.d,
  method: {
    kind: 'choice',
    default: 'beta',
    choices: METHODS,
    label: 'Rank by',
    help: 'How a firm’s loss in the crisis (LRMES) is estimated.',
  },
  k_for: ASSUMPTIONS.k_for,
  lag: ASSUMPTIONS.lag,
  ...FIT_OPTIONS,
  horizon: {
    kind: 'number',
    default: STANDARD_CRISIS.horizon,
    min: 1,
    max: 504,
    integer: true,
    unit: 'days',
    label: 'Length of the crisis',
    help: 'In trading days. It affects the simulation only.',
    advanced: true,
  },
  target_error: {
    kind: 'number',
    default: 0.005,
    min: 0.001,
    max: 0.05,
    unit: 'fraction',
    label: 'Target standard error',
    help: 'The simulation stops when a firm’s LRMES is this precise.',
    advanced: true,
  },
  seed: SEED_OPTION,
});

export type FitOptions = Options<typeof FIT_OPTIONS>;
export type SriskOptions = Options<typeof SRISK_OPTIONS>;

export const SRISK_NEEDS: Measure[][] = [
  ['price', 'return'],
  ['market_cap'],
  ['total_liabilities', 'total_assets'],
];

export const COMPARE_OPTION = {
  kind: 'date',
  default: null,
  label: 'Changes since',
  help: 'By default, the month end three months earlier.',
} as const;

/** The date that changes are measured from. */
export function comparisonDay(asOf: Day, since: string | null): Day {
  const day = parseIsoDate(since ?? '') ?? periodEnd(monthsBefore(asOf, 3), 'month');
  if (day >= asOf)
    throw usageProblem(`The option since must be a date before the as-of date, ${isoDate(asOf)}.`);
  return day;
}
