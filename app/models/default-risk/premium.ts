import { lowerTailQuantile } from '../../math/normal-tail.ts';
import { normalCdf } from '../../math/normal.ts';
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

  const [rest, points, losses, massBelow] = [0, 1, 2, 3].map(() => new Float64Array(count));
  // The last entry is for all firms together.
  const [totals, squares] = [0, 1].map(() => new Float64Array(count + 1));
  const record = (index: number, value: number): number => {
    totals[index] += value;
    squares[index] += value * value;
    return value;
  };
  const order = loadings.map((_, i) => i);
  let probability = 0;

  for (let draw = 0; draw < draws; draw++) {
    const weight = drawRest(rest);
    let [loss, failures] = [0, 0];
    for (let i = 0; i < count; i++) {
      const { first } = loadings[i];
      points[i] = (barriers[i] - rest[i]) / first;
      losses[i] = debts[i] * (lossGivenDefault + width * (random.uniform() - random.uniform()));
      if (first < 0) continue;
      loss += losses[i];
      failures++;
    }
    order.sort((a, b) => points[a] - points[b]);

    // From the worst year upwards. At its point a firm stops failing, or starts if it moves against the rest.
    let [mass, below] = [0, 0];
    const inDistress = (): boolean => failures > 0 && loss >= threshold;
    for (const i of order) {
      const upTo = normalCdf(points[i]);
      if (inDistress()) mass += upTo - below;
      below = upTo;
      massBelow[i] = mass;
      const change = loadings[i].first < 0 ? 1 : -1;
      loss += change * losses[i];
      failures += change;
    }
    if (inDistress()) mass += 1 - below;

    let paid = 0;
    for (let i = 0; i < count; i++)
      paid += record(i, weight * losses[i] * (loadings[i].first < 0 ? mass - massBelow[i] : massBelow[i]));
    record(count, paid);
    probability += (weight * mass) / draws;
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
