import { sum } from '../math/statistics.ts';

/** `fraction` is of the caller's own work. */
export type ReportProgress = (fraction: number, message: string) => void;

/**
 * One reporter for each part of some work, which counts for its weight in the whole. Parts may run
 * in turn or at once, and one of weight zero never moves the bar.
 */
export function splitProgress(report: ReportProgress, weights: readonly number[]): ReportProgress[] {
  const done = weights.map(() => 0);
  return weights.map((weight, index) => (fraction, message) => {
    done[index] = Math.max(done[index], weight * fraction);
    report(sum(done) / sum(weights), message);
  });
}
