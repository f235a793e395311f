import { lowerTailQuantile } from './normal-tail.ts';
import { normalCdf } from './normal.ts';
import type { RandomStream } from './random.ts';
import { sum } from './statistics.ts';

/** Entry m − 1 is the chance that at least m of these independent events happen. Exact. */
export function atLeastIfIndependent(probabilities: number[]): number[] {
  const exactly = [1, ...probabilities.map(() => 0)];
  for (const p of probabilities)
    for (let count = probabilities.length; count >= 0; count--)
      exactly[count] = exactly[count] * (1 - p) + (count ? exactly[count - 1] * p : 0);
  return probabilities.map((_, index) => Math.min(1, sum(exactly.slice(index + 1))));
}

/** Cholesky's lower triangle. A variable that earlier ones determine gets a column of zeros. */
function lowerRoot(matrix: number[][]): number[][] {
  const root = matrix.map((_, i) => new Array<number>(i + 1).fill(0));
  root.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      let left = matrix[i][j];
      for (let k = 0; k < j; k++) left -= row[k] * root[j][k];
      if (j === i) row[j] = left > 1e-10 ? Math.sqrt(left) : 0;
      else row[j] = root[j][j] && left / root[j][j];
    }
  });
  return root;
}

/** A common factor of unit variance, as its weight on each variable and each variable's loading on it. */
function commonFactor(correlations: number[][]): { weights: number[]; loadings: number[] } {
  const rowSums = correlations.map((row) => sum(row));
  const deviation = Math.sqrt(sum(rowSums));
  return deviation > 1e-3
    ? { weights: rowSums.map(() => 1 / deviation), loadings: rowSums.map((total) => total / deviation) }
    : { weights: rowSums.map((_, i) => (i ? 0 : 1)), loadings: correlations[0] };
}

/**
 * Fills `exactly[m]` with the chance, over the factor alone, of exactly m events. Event i happens
 * while the factor is below `crossings[i]`, or above it if its loading is negative.
 */
function countOverFactor(crossings: number[], loadings: number[], order: number[], exactly: number[]): void {
  order.sort((a, b) => crossings[a] - crossings[b] || 0);
  exactly.fill(0);
  let count = loadings.filter((loading) => loading >= 0).length;
  let from = -Infinity;
  let fromTail = 0;
  for (let step = 0; step <= order.length; step++) {
    const to = step < order.length ? crossings[order[step]] : Infinity;
    // Differences of the nearer tail keep their digits far from the centre.
    const toTail = Number.isFinite(to) ? normalCdf(-Math.abs(to)) : 0;
    exactly[count] += from < 0 && to >= 0 ? 1 - fromTail - toTail : Math.abs(toTail - fromTail);
    if (step < order.length) count += loadings[order[step]] >= 0 ? -1 : 1;
    from = to;
    fromTail = toTail;
  }
}

export interface Estimate {
  probability: number;
  standardError: number;
}

/**
 * Entry m − 1 is the chance that at least m correlated normals fall in their lower tails, whose
 * sizes are `probabilities`. Plain simulation would see no such day in calm times. So each draw
 * forces one event, chosen in proportion to its chance, and is weighted by Σp over the number of
 * events; the common factor is then integrated out exactly.
 */
export function atLeastIfCorrelated(
  probabilities: number[],
  correlations: number[][],
  draws: number,
  random: RandomStream,
): Estimate[] {
  const size = probabilities.length;
  const expected = sum(probabilities);
  if (expected < 1e-250) return probabilities.map(() => ({ probability: 0, standardError: 0 }));
  const thresholds = probabilities.map(lowerTailQuantile);
  const root = lowerRoot(correlations);
  const { weights, loadings } = commonFactor(correlations);
  const [shocks, point, crossings, totals, squares] = Array.from({ length: 5 }, () =>
    thresholds.map(() => 0),
  );
  const order = thresholds.map((_, i) => i);
  const exactly = [0, ...totals];

  let forced = 0;
  let reach = probabilities[0];
  for (let draw = 0; draw < draws; draw++) {
    while (reach < (expected * (draw + 0.5)) / draws) reach += probabilities[++forced];
    for (let i = 0; i < size; i++) {
      shocks[i] = random.normal();
      point[i] = 0;
      for (let j = 0; j <= i; j++) point[i] += root[i][j] * shocks[j];
    }
    const push = lowerTailQuantile(random.uniform() * probabilities[forced]) - point[forced];
    let factor = 0;
    for (let i = 0; i < size; i++) factor += weights[i] * (point[i] += push * correlations[forced][i]);
    for (let i = 0; i < size; i++) crossings[i] = factor + (thresholds[i] - point[i]) / loadings[i];
    countOverFactor(crossings, loadings, order, exactly);

    let events = 0;
    for (let count = 1; count <= size; count++) events += count * exactly[count];
    let atLeast = 0;
    for (let count = size; count >= 1; count--) {
      atLeast += exactly[count] / events;
      totals[count - 1] += atLeast;
      squares[count - 1] += atLeast * atLeast;
    }
  }
  return totals.map((total, index) => ({
    probability: Math.min(1, (expected * total) / draws),
    standardError: (expected * Math.sqrt(Math.max(0, squares[index] - (total * total) / draws))) / draws,
  }));
}
