import { dot, sum } from './statistics.ts';

type Vector = Float64Array;

export interface LeastSquares {
  coefficients: number[];
  residuals: Vector;
  /** Row j of (X′X)⁻¹X′: coefficient j is its dot product with y, so each variance is a sum over it. */
  weights: Vector[];
}

/** What is left of `column` outside the span of `others`, by Gram–Schmidt. Undefined if they are collinear. */
function orthogonalPart(column: Vector, others: Vector[]): Vector | undefined {
  const basis: Vector[] = [];
  for (const next of [...others, column]) {
    const part = basis.reduce((left, axis) => {
      const share = dot(left, axis) / dot(axis, axis);
      return left.map((value, i) => value - share * axis[i]);
    }, next);
    if (!(dot(part, part) > 1e-18 * dot(next, next))) return undefined;
    basis.push(part);
  }
  return basis.pop();
}

/** Least squares on a few columns, by the Frisch–Waugh theorem. Undefined if they are collinear. */
export function leastSquares(y: Vector, columns: Vector[]): LeastSquares | undefined {
  const weights: Vector[] = [];
  for (const [j, column] of columns.entries()) {
    const part = orthogonalPart(
      column,
      columns.filter((_, other) => other !== j),
    );
    if (!part) return undefined;
    const size = dot(part, part);
    weights.push(part.map((value) => value / size));
  }
  const coefficients = weights.map((row) => dot(row, y));
  return { coefficients, residuals: residualsOf(y, columns, coefficients), weights };
}

export function residualsOf(y: Vector, columns: Vector[], coefficients: number[]): Vector {
  return y.map((value, i) =>
    coefficients.reduce((left, coefficient, j) => left - coefficient * columns[j][i], value),
  );
}

export function classicalErrors({ residuals, weights }: LeastSquares, degreesOfFreedom: number): number[] {
  const variance = dot(residuals, residuals) / degreesOfFreedom;
  return weights.map((row) => Math.sqrt(variance * dot(row, row)));
}

/** Sandwich errors, with no small-sample correction. `sizes` cuts the rows into consecutive clusters. */
export function clusteredErrors({ residuals, weights }: LeastSquares, sizes: number[]): number[] {
  return weights.map((row) => {
    const scores = clustersOf(
      row.map((weight, i) => weight * residuals[i]),
      sizes,
    );
    return Math.sqrt(sum(scores.map((cluster) => sum(cluster) ** 2)));
  });
}

/** Consecutive runs of these sizes, sharing memory with the original. */
export function clustersOf(values: Vector, sizes: number[]): Vector[] {
  let end = 0;
  return sizes.map((size) => values.subarray(end, (end += size)));
}

export const ones = (length: number): Vector => new Float64Array(length).fill(1);

export interface Line {
  slope: number;
  intercept: number;
  standardError: number;
}

/** y on x with a constant. Undefined with fewer than three points, or an x that never changes. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): Line | undefined {
  if (x.length < 3) return undefined;
  const fit = leastSquares(Float64Array.from(y), [Float64Array.from(x), ones(x.length)]);
  if (!fit) return undefined;
  const [slope, intercept] = fit.coefficients;
  return { slope, intercept, standardError: classicalErrors(fit, x.length - 2)[0] };
}
