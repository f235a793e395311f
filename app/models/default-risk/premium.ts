import { tabulatedNormalCdf } from '../../math/normal-table.ts';
import { lowerTailQuantile } from '../../math/normal-tail.ts';
import { RandomStream } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { loadingsOf, restSampler } from './copula.ts';

type Vector = Float64Array;

export interface PremiumRequest {
  /** Daily returns on the same days, whose correlations stand for those of the assets. */
  series: Vector[];
  debts: Vector;
  /** Of default within the year. */
  probabilities: Vector;
  /** The mean of a symmetric triangular distribution that is as wide as 0 and 1 allow. */
  lossGivenDefault: number;
  /** As a share of all debt. */
  threshold: number;
  draws: number;
  seed: number;
}

export interface Estimated {
  value: number;
  standardError: number;
}

export interface Premium extends Estimated {
  /** Each firm's expected loss in distress. They add up to the premium. */
  parts: Estimated[];
  /** That losses reach the threshold. */
  probability: number;
}

/** By insertion: for tens of firms, several times as quick as a sort that calls a comparison. */
function sortBy(order: Int32Array, keys: Vector): void {
  for (let next = 1; next < order.length; next++) {
    const index = order[next];
    let place = next;
    for (; place > 0 && keys[order[place - 1]] > keys[index]; place--) order[place] = order[place - 1];
    order[place] = index;
  }
}

/**
 * The chance, over the first factor, that losses reach the threshold. A firm fails below its point, or above
 * it if its loading is negative. `failing` receives each firm's chance of failing in such a year.
 */
function chanceOfDistress(
  order: Int32Array,
  points: Vector,
  loadings: Vector,
  losses: Vector,
  threshold: number,
  failing: Vector,
): number {
  let loss = 0;
  let failures = 0;
  for (let i = 0; i < order.length; i++) {
    if (loadings[i] < 0) continue;
    loss += losses[i];
    failures++;
  }
  // From the worst year upwards.
  let chance = 0;
  let below = 0;
  for (const i of order) {
    const upTo = tabulatedNormalCdf(points[i]);
    if (failures > 0 && loss >= threshold) chance += upTo - below;
    below = upTo;
    failing[i] = chance;
    const change = loadings[i] < 0 ? 1 : -1;
    loss += change * losses[i];
    failures += change;
  }
  if (failures > 0 && loss >= threshold) chance += 1 - below;
  for (let i = 0; i < order.length; i++) if (loadings[i] < 0) failing[i] = chance - failing[i];
  return chance;
}

/**
 * The distress insurance premium, E[L · 1(L ≥ threshold)], where L is the creditors' loss (Huang, Zhou and
 * Zhu, 2009). Defaults follow a Gaussian copula. All but the first factor are drawn; each firm then fails
 * on one side of a point on that factor, so L is a step function of it, and is integrated exactly. Every
 * draw thus sees the rare bad years.
 */
export function distressPremium(request: PremiumRequest): Premium {
  const { debts, lossGivenDefault, draws } = request;
  const count = debts.length;
  const loadings = loadingsOf(request.series);
  const barriers = request.probabilities.map(lowerTailQuantile);
  const threshold = request.threshold * sum(debts);
  const width = Math.min(lossGivenDefault, 1 - lossGivenDefault);
  const random = new RandomStream(request.seed, 'distress premium');
  const expectedLosses = debts.map((debt, i) => debt * request.probabilities[i]);
  const drawRest = restSampler(loadings, barriers, expectedLosses, random);

  const firsts = Float64Array.from(loadings, ({ first }) => first);
  const [rest, points, losses, failing] = [0, 1, 2, 3].map(() => new Float64Array(count));
  // The last entry is for all firms together.
  const [totals, squares] = [0, 1].map(() => new Float64Array(count + 1));
  const record = (index: number, value: number): number => {
    totals[index] += value;
    squares[index] += value * value;
    return value;
  };
  const order = Int32Array.from(loadings.keys());
  let probability = 0;

  for (let draw = 0; draw < draws; draw++) {
    const weight = drawRest(rest);
    for (let i = 0; i < count; i++) {
      points[i] = (barriers[i] - rest[i]) / firsts[i];
      losses[i] = debts[i] * (lossGivenDefault + width * (random.uniform() - random.uniform()));
    }
    sortBy(order, points);
    probability += (weight * chanceOfDistress(order, points, firsts, losses, threshold, failing)) / draws;
    let paid = 0;
    for (let i = 0; i < count; i++) paid += record(i, weight * losses[i] * failing[i]);
    record(count, paid);
  }

  const estimates = Array.from(totals, (total, index): Estimated => {
    const value = total / draws;
    return {
      value,
      standardError: Math.sqrt(Math.max(0, squares[index] / draws - value ** 2) / (draws - 1)),
    };
  });
  return { ...estimates[count], parts: estimates.slice(0, count), probability };
}
