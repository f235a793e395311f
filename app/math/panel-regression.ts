import {
  classicalErrors,
  clusteredErrors,
  clustersOf,
  leastSquares,
  ones,
  residualsOf,
  type LeastSquares,
} from './regression.ts';
import { dot, mean, sum } from './statistics.ts';

/** Rows sorted by cluster; `sizes` counts each cluster's rows, and may differ. There is no constant in `x`. */
export interface Panel {
  y: Float64Array;
  x: Float64Array[];
  sizes: number[];
}

export interface PanelFit {
  /** One for each column of `x`. */
  slopes: number[];
  standardErrors: number[];
  /** Of the t distribution that tests the slopes; infinite for the normal. */
  degreesOfFreedom: number;
  /** Within clusters, under fixed effects. GEE has none, and nor has a y that never changes. */
  rSquared: number | null;
}

/** Takes from each value a share of its cluster's mean: all of it, unless told otherwise. */
function demeaned(values: Float64Array, sizes: number[], share = (_size: number) => 1): Float64Array {
  const result = values.slice();
  for (const cluster of clustersOf(result, sizes)) {
    const shift = share(cluster.length) * mean(cluster);
    for (let i = 0; i < cluster.length; i++) cluster[i] -= shift;
  }
  return result;
}

function rSquared(residuals: Float64Array, centred: Float64Array): number | null {
  const total = dot(centred, centred);
  return total > 1e-20 ? 1 - dot(residuals, residuals) / total : null;
}

export function pooled({ y, x }: Panel): PanelFit | undefined {
  const degreesOfFreedom = y.length - x.length - 1;
  const fit = degreesOfFreedom > 0 && leastSquares(y, [...x, ones(y.length)]);
  if (!fit) return undefined;
  return {
    slopes: fit.coefficients.slice(0, -1),
    standardErrors: classicalErrors(fit, degreesOfFreedom).slice(0, -1),
    degreesOfFreedom,
    rSquared: rSquared(fit.residuals, demeaned(y, [y.length])),
  };
}

/**
 * The within estimator. Clustered errors carry the factor G/(G−1) · (N−1)/(N−K), where K counts the
 * slopes and one constant but not the fixed effects, which are nested in the clusters.
 */
export function fixedEffects(
  { y, x, sizes }: Panel,
  errors: 'classical' | 'clustered',
): PanelFit | undefined {
  const [rows, clusters] = [y.length, sizes.length];
  const residualDegrees = rows - clusters - x.length;
  const within = x.map((column) => demeaned(column, sizes));
  const varies = within.every((column, j) => dot(column, column) > 1e-18 * dot(x[j], x[j]));
  const centred = demeaned(y, sizes);
  const fit = residualDegrees > 0 && varies && leastSquares(centred, within);
  if (!fit) return undefined;
  const common = { slopes: fit.coefficients, rSquared: rSquared(fit.residuals, centred) };
  if (errors === 'classical')
    return {
      ...common,
      standardErrors: classicalErrors(fit, residualDegrees),
      degreesOfFreedom: residualDegrees,
    };
  if (sizes.filter((size) => size > 1).length < 2) return undefined;
  const correction = Math.sqrt((clusters / (clusters - 1)) * ((rows - 1) / (rows - x.length - 1)));
  return {
    ...common,
    standardErrors: clusteredErrors(fit, sizes).map((error) => correction * error),
    degreesOfFreedom: clusters - 1,
  };
}

/** The moment estimate of Liang and Zeger (1986), kept below 1. */
function withinCorrelation(residuals: Float64Array, sizes: number[], parameters: number): number {
  const squares = dot(residuals, residuals);
  const pairs = sum(sizes.map((size) => (size * (size - 1)) / 2));
  if (squares < 1e-20 || pairs <= parameters) return 0;
  const products = (sum(clustersOf(residuals, sizes).map((cluster) => sum(cluster) ** 2)) - squares) / 2;
  return Math.min(0.999999, products / (pairs - parameters) / (squares / (residuals.length - parameters)));
}

/**
 * Generalised estimating equations with an exchangeable working correlation and sandwich errors.
 * Each step is least squares on rows less a share of their cluster's mean, so no matrix is inverted.
 * An estimate too negative for any correlation matrix gives way to independence, which is still consistent.
 */
export function exchangeableGee({ y, x, sizes }: Panel): PanelFit | undefined {
  const columns = [...x, ones(y.length)];
  if (sizes.length < 2 || y.length <= columns.length) return undefined;
  const fitAt = (correlation: number): LeastSquares | undefined => {
    const share = (size: number): number => 1 - Math.sqrt((1 - correlation) / (1 + (size - 1) * correlation));
    return leastSquares(
      demeaned(y, sizes, share),
      columns.map((column) => demeaned(column, sizes, share)),
    );
  };
  const finished = (fit: LeastSquares): PanelFit => ({
    slopes: fit.coefficients.slice(0, -1),
    standardErrors: clusteredErrors(fit, sizes).slice(0, -1),
    degreesOfFreedom: Infinity,
    rSquared: null,
  });
  const lowest = -1 / (sizes.reduce((most, size) => Math.max(most, size)) - 1);
  const independent = fitAt(0);
  let fit = independent;
  for (let step = 0, correlation = 0; independent && fit && step < 500; step++) {
    const next = withinCorrelation(residualsOf(y, columns, fit.coefficients), sizes, columns.length);
    if (next <= lowest) return finished(independent);
    if (Math.abs(next - correlation) < 1e-10) return finished(fit);
    correlation = next;
    fit = fitAt(correlation);
  }
  return undefined;
}
