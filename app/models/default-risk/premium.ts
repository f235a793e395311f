import { lowerTailQuantile } from '../../math/normal-tail.ts';
import { normalCdf } from '../../math/normal.ts';
import { normalised, principalAxes } from '../../math/principal-axes.ts';
import { RandomStream } from '../../math/random.ts';
import { dot, sum } from '../../math/statistics.ts';

type Vector = Float64Array;

/** Up to this many firms, their correlations are kept exactly. Beyond it, so many principal factors are. */
const MOST_FACTORS = 20;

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

/** Each firm's loading on the first factor and on the others, and the deviation that is left for its own shock. */
function loadingsOf(series: Vector[]): { first: number; others: Vector; own: number }[] {
  const axes = principalAxes(series.map(normalised)).slice(0, MOST_FACTORS);
  // An axis has no sign of its own. With this one, a low first factor is a bad year.
  const sign = sum(axes[0].direction) < 0 ? -1 : 1;
  return series.map((_, i) => {
    const all = Float64Array.from(axes, ({ size, direction }) => sign * direction[i] * Math.sqrt(size));
    const left = 1 - dot(all, all);
    return {
      first: all[0] || Number.MIN_VALUE,
      others: all.slice(1),
      own: left > 1e-9 ? Math.sqrt(left) : 0,
    };
  });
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

  const factors = new Float64Array(loadings[0].others.length);
  const [points, losses, massBelow] = [0, 1, 2].map(() => new Float64Array(count));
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
    for (let f = 0; f < factors.length; f++) factors[f] = random.normal();
    let [loss, failures] = [0, 0];
    for (let i = 0; i < count; i++) {
      const { first, others, own } = loadings[i];
      points[i] = (barriers[i] - dot(others, factors) - (own && own * random.normal())) / first;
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
      paid += record(i, losses[i] * (loadings[i].first < 0 ? mass - massBelow[i] : massBelow[i]));
    record(count, paid);
    probability += mass / draws;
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
