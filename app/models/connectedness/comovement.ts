import { centred, principalAxes } from '../../math/principal-axes.ts';
import { dot, mean, sum } from '../../math/statistics.ts';
import { OBSERVATIONS_PER_COEFFICIENT } from './spillovers.ts';

type Vector = Float64Array;

/** Turbulence is of this many of the latest days: a month. */
export const TURBULENT_DAYS = 21;
/** Added to the diagonal of a correlation matrix that has too few days behind it. */
const SHRINKAGE = 0.2;

export const absorbingFactors = (firms: number): number => Math.ceil(firms / 5);

/**
 * The share of all variance in the largest fifth of the covariance matrix's eigenvalues (Kritzman and
 * others, 2011). Null with so few days that a fifth must hold it all.
 */
export function absorptionRatio(series: readonly Vector[]): number | null {
  const factors = absorbingFactors(series.length);
  if (factors >= series[0].length - 1) return null;
  const sizes = principalAxes(series.map(centred)).map(({ size }) => size);
  return sum(sizes.slice(0, factors)) / sum(sizes);
}

export interface Turbulence {
  /** The mean over the latest days of (r − μ)ᵀ Σ⁻¹ (r − μ), with μ and Σ from the days before them. */
  distance: number;
  /** The same over that of the earlier days, each measured against the others: 1 is ordinary. */
  ratio: number;
}

/** Kritzman and Li (2010). The distance grows with the number of firms, and the ratio does not. */
export function turbulence(series: readonly Vector[]): Turbulence {
  const count = series[0].length - TURBULENT_DAYS;
  const scaled = series.map((values) => {
    const earlier = values.subarray(0, count);
    const [middle, part] = [mean(earlier), centred(earlier)];
    const length = Math.sqrt(dot(part, part) || dot(values, values));
    return values.map((value) => (value - middle) / length);
  });
  const axes = principalAxes(scaled.map((values) => values.subarray(0, count)));
  const isSound = count >= OBSERVATIONS_PER_COEFFICIENT * series.length && axes.length === series.length;
  const shrinkage = isSound ? 0 : SHRINKAGE;
  const distances = Array.from(series[0], (_, t) => {
    const day = Float64Array.from(scaled, (values) => values[t]);
    let [distance, outside] = [0, dot(day, day)];
    for (const { size, direction } of axes) {
      const square = dot(direction, day) ** 2;
      distance += square / (size + shrinkage);
      outside -= square;
    }
    return isSound ? distance : distance + Math.max(0, outside) / shrinkage;
  });
  // Leaving a day out of the matrix turns its distance h into h/(1 − h).
  const usual = mean(distances.slice(0, count).map((own) => own / Math.max(1 - own, 1 / count)));
  const latest = mean(distances.slice(count));
  return { distance: (count - 1) * latest, ratio: latest / usual };
}
