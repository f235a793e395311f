import cdf from '@stdlib/stats-base-dists-normal-cdf';
import quantile from '@stdlib/stats-base-dists-normal-quantile';

/** Φ, the standard normal distribution function. */
export function normalCdf(x: number): number {
  return cdf(x, 0, 1);
}

/** Φ⁻¹. */
export function normalQuantile(probability: number): number {
  return quantile(probability, 0, 1);
}
