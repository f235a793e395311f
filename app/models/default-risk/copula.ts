import { normalised, principalAxes } from '../../math/principal-axes.ts';
import type { RandomStream } from '../../math/random.ts';
import { dot, sum } from '../../math/statistics.ts';

type Vector = Float64Array;

/** Up to this many firms, their correlations are kept exactly. Beyond it, so many principal factors are. */
const MOST_FACTORS = 20;
/** The share of draws that are not steered. No weight can pass its inverse. */
const PLAIN_SHARE = 0.5;

/** A firm's standard normal asset return, from the first factor, the other factors and a shock of its own. */
export interface Loadings {
  first: number;
  others: Vector;
  own: number;
}

export function loadingsOf(series: readonly Vector[]): Loadings[] {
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
 * Draws the part of each firm's return that is not from the first factor into `rest`, and gives the draw's
 * weight. One large firm may fail alone, which plain draws would seldom see. So some are steered towards
 * the default of one firm, chosen by its `importance`, and all are weighted against the mixture.
 */
export function restSampler(
  loadings: readonly Loadings[],
  barriers: Vector,
  importance: Vector,
  random: RandomStream,
): (rest: Vector) => number {
  const total = sum(importance);
  const chances = importance.map((own) => (total > 0 ? ((1 - PLAIN_SHARE) * own) / total : 0));
  const plain = 1 - sum(chances);
  const shifts = barriers.map((barrier, i) => (chances[i] > 0 ? Math.min(barrier, 0) : 0));
  const variances = loadings.map(({ others, own }) => dot(others, others) + own * own);
  const factors = new Float64Array(loadings[0].others.length);
  return (rest) => {
    let left = random.uniform();
    const steered = chances.findIndex((chance) => (left -= chance) < 0);
    for (let f = 0; f < factors.length; f++)
      factors[f] = random.normal() + (steered < 0 ? 0 : shifts[steered] * loadings[steered].others[f]);
    let density = plain;
    for (let i = 0; i < rest.length; i++) {
      const { others, own } = loadings[i];
      rest[i] =
        dot(others, factors) + (own && own * (random.normal() + (i === steered ? shifts[i] * own : 0)));
      density += chances[i] * Math.exp(shifts[i] * (rest[i] - (shifts[i] * variances[i]) / 2));
    }
    return 1 / density;
  };
}
