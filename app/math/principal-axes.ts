import { EigenvalueDecomposition } from 'ml-matrix';
import { dot, mean } from './statistics.ts';

type Vector = Float64Array;

/** One term of a singular value decomposition, X = Σ √size · scores · directionᵀ. */
export interface PrincipalAxis {
  /** An eigenvalue of XᵀX. */
  size: number;
  /** Of unit length, with an entry for each column. */
  direction: Vector;
  /** Of unit length, with an entry for each row. */
  scores: Vector;
}

/** An axis this much smaller than the first is rounding error. */
const NEGLIGIBLE = 1e-11;

export function centred(values: Vector): Vector {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/** Centred and of unit length, so that the dot product of two is their correlation. A constant gives zeros. */
export function normalised(values: Vector): Vector {
  const part = centred(values);
  const length = Math.sqrt(dot(part, part));
  return length > 0 ? part.map((value) => value / length) : part;
}

/** Σ weights[j] · vectors[j]. */
export function combination(vectors: readonly Vector[], weights: ArrayLike<number>): Vector {
  const total = new Float64Array(vectors[0].length);
  for (let j = 0; j < vectors.length; j++) {
    const [vector, weight] = [vectors[j], weights[j]];
    for (let i = 0; i < total.length; i++) total[i] += weight * vector[i];
  }
  return total;
}

/** The dot product of each pair. */
export function gram(vectors: readonly Vector[]): Vector[] {
  const products = vectors.map(() => new Float64Array(vectors.length));
  for (let i = 0; i < vectors.length; i++)
    for (let j = 0; j <= i; j++) products[i][j] = products[j][i] = dot(vectors[i], vectors[j]);
  return products;
}

/**
 * The axes along which the columns vary, the largest first. There are fewer axes than columns where
 * some are collinear, or where there are more columns than rows.
 */
export function principalAxes(columns: readonly Vector[]): PrincipalAxis[] {
  if (columns.length > columns[0].length) {
    const rows = Array.from(columns[0], (_, t) => Float64Array.from(columns, (column) => column[t]));
    return principalAxes(rows).map(({ size, direction, scores }) => ({
      size,
      direction: scores,
      scores: direction,
    }));
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram(columns), {
    assumeSymmetric: true,
  });
  const largest = Math.max(...realEigenvalues);
  return realEigenvalues
    .flatMap((size, index) => {
      if (!(size > NEGLIGIBLE * largest)) return [];
      const direction = Float64Array.from(eigenvectorMatrix.getColumn(index));
      const weights = direction.map((entry) => entry / Math.sqrt(size));
      return [{ size, direction, scores: combination(columns, weights) }];
    })
    .sort((a, b) => b.size - a.size);
}
