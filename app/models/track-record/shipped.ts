import type { DateRecord } from './summary.ts';

/** The shipped model, with the default thresholds, on the Call Reports of a date after its sample. A test keeps it true. */
export const SHIPPED_RECORD: DateRecord = {
  date: '2012-12-31',
  banks: 7150,
  listed: 243,
  critical: 136,
  failures: 42,
  hits: 39,
  criticalHits: 36,
  inWorst: 37,
  inWorstByCapital: 34,
};
