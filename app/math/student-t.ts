import cdf from '@stdlib/stats-base-dists-t-cdf';
import quantile from '@stdlib/stats-base-dists-t-quantile';
import { lowerTailQuantile } from './normal-tail.ts';
import { normalCdf } from './normal.ts';

/** Student's t at unit scale. Infinite degrees of freedom give the normal. */
export function studentCdf(x: number, degreesOfFreedom: number): number {
  if (!Number.isFinite(x)) return x > 0 ? 1 : 0;
  return degreesOfFreedom === Infinity ? normalCdf(x) : cdf(x, degreesOfFreedom);
}

export function studentQuantile(probability: number, degreesOfFreedom: number): number {
  return degreesOfFreedom === Infinity
    ? lowerTailQuantile(probability)
    : quantile(probability, degreesOfFreedom);
}

/** The chance of a t statistic at least this far from zero, on either side. */
export function twoSidedProbability(statistic: number, degreesOfFreedom: number): number {
  return 2 * studentCdf(-Math.abs(statistic), degreesOfFreedom);
}
