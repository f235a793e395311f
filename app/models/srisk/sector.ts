import { sum } from '../../math/statistics.ts';
import type { PairedReturns } from '../../series/returns.ts';
import { WeightedMean } from './simulation.ts';

export interface Member {
  debt: number;
  marketCap: number;
  k: number;
}

/** The equity below which the sector is in crisis: k/(1 − k) of its debt (Acharya, Engle and Richardson, 2012, equation 6). */
export function crisisThreshold(members: Member[]): number {
  return members.reduce((total, { debt, k }) => total + (k / (1 - k)) * debt, 0);
}

/** The sector's daily log return on each of these days, at today's weights among the firms that traded. */
export function sectorReturns(
  members: (Member & { returns: PairedReturns })[],
  days: Int32Array,
): Float64Array {
  const [total, weight] = [new Float64Array(days.length), new Float64Array(days.length)];
  for (const { marketCap, returns } of members) {
    for (let index = 0, own = 0; index < days.length; index++) {
      while (returns.days[own] < days[index]) own++;
      if (returns.days[own] !== days[index]) continue;
      total[index] += marketCap * returns.firm[own];
      weight[index] += marketCap;
    }
  }
  return total.map((value, index) => (weight[index] > 0 ? value / weight[index] : 0));
}

/**
 * The fall in its value that takes the sector to its threshold. It only steers the sampling, so it
 * is coarse on purpose: a small change of k then reuses the same paths.
 */
export function steeringFall(members: Member[]): number {
  const fall = 1 - crisisThreshold(members) / sum(members.map(({ marketCap }) => marketCap));
  return Math.min(0.95, Math.max(0.05, Math.round(20 * fall) / 20));
}

export interface SectorCrisis {
  probability: number;
  probabilityError: number;
  effectivePaths: number;
  /** Each member's mean loss on the crisis paths. */
  losses: Pick<WeightedMean, 'mean' | 'standardError'>[];
}

/** `gains` holds each member's gain on each path; `weights` are the paths' importance weights. */
export function sectorCrisis(members: Member[], gains: Float32Array[], weights: Float64Array): SectorCrisis {
  const equity = new Float64Array(weights.length);
  members.forEach(({ marketCap }, member) => {
    const own = gains[member];
    for (let path = 0; path < equity.length; path++) equity[path] += marketCap * (1 + own[path]);
  });
  const threshold = crisisThreshold(members);
  const inCrisis = new WeightedMean();
  const crisisPaths: number[] = [];
  let squares = 0;
  weights.forEach((weight, path) => {
    inCrisis.add(Number(equity[path] < threshold), weight);
    if (equity[path] >= threshold) return;
    crisisPaths.push(path);
    squares += weight * weight;
  });
  const losses = gains.map((own) => {
    const loss = new WeightedMean();
    for (const path of crisisPaths) loss.add(-own[path], weights[path]);
    return loss;
  });
  return {
    probability: inCrisis.mean,
    probabilityError: inCrisis.standardError,
    effectivePaths: squares > 0 ? losses[0].weight ** 2 / squares : 0,
    losses: losses.map(({ mean, standardError }) => ({ mean, standardError })),
  };
}
