import { normalCdf } from './normal.ts';

/** A two-sided test of whether two samples come from one distribution. */
export interface TwoSampleTest {
  statistic: number;
  pValue: number;
}

/** Each distinct value in ascending order, as how often it occurs in either sample. */
function tiedGroups(
  first: readonly number[],
  second: readonly number[],
): [inFirst: number, inSecond: number][] {
  const counts = new Map<number, [number, number]>();
  [first, second].forEach((sample, which) => {
    for (const value of sample) {
      const count = counts.get(value) ?? [0, 0];
      count[which]++;
      counts.set(value, count);
    }
  });
  return [...counts].sort((a, b) => a[0] - b[0]).map(([, count]) => count);
}

/**
 * The largest distance between the two empirical distribution functions. The p-value is exact for
 * samples without ties: the share of all orderings of the pooled sample that stray as far.
 */
export function kolmogorovSmirnov(first: readonly number[], second: readonly number[]): TwoSampleTest {
  const [m, n] = [first.length, second.length];
  let [lead, farthest] = [0, 0];
  for (const [inFirst, inSecond] of tiedGroups(first, second)) {
    lead += inFirst * n - inSecond * m;
    farthest = Math.max(farthest, Math.abs(lead));
  }
  // strayed[j]: of the orderings that begin with i of the first and j of the second, the share that have strayed.
  const strayed = new Float64Array(n + 1);
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      if (Math.abs(i * n - j * m) >= farthest) strayed[j] = 1;
      else if (i + j > 0) strayed[j] = (i * strayed[j] + (j && j * strayed[j - 1])) / (i + j);
    }
  }
  return { statistic: farthest / (m * n), pValue: strayed[n] };
}

/** Wilcoxon's rank-sum test, as a normal score corrected for ties: positive if the first sample is the higher. */
export function rankSum(first: readonly number[], second: readonly number[]): TwoSampleTest {
  const [m, n] = [first.length, second.length];
  let [below, ranks, ties] = [0, 0, 0];
  for (const [inFirst, inSecond] of tiedGroups(first, second)) {
    const tied = inFirst + inSecond;
    ranks += inFirst * (below + (tied + 1) / 2);
    ties += tied ** 3 - tied;
    below += tied;
  }
  const variance = ((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1)));
  const statistic = variance > 0 ? (ranks - (m * (m + n + 1)) / 2) / Math.sqrt(variance) : 0;
  return { statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) };
}
