import type { DateRecord } from './summary.ts';

/** The shipped model, with the default thresholds, on the Call Reports of a date after its sample. A test keeps it true. */
export const SHIPPED_RECORD: DateRecord = {
  date: '2012-12-31',
  banks: 7150,
  listed: 0,
  critical: 0,
  failures: 42,
  hits: 0,
  criticalHits: 0,
  inWorst: 0,
  inWorstByCapital: 0,
};
