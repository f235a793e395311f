import { WeightedMean } from '../srisk/simulation.ts';

export interface Member {
  debt: number;
  marketCap: number;
  k: number;
}

/** The equity below which the sector is in crisis: k/(1 − k) of its debt (Acharya, Engle and Richardson, 2012, equation 6). */
export function crisisThreshold(members: Member[]): number {
  return members.reduce((total, { debt, k }) => total + (k / (1 - k)) * debt, 0);
}

/**
 * Roughly the market fall that takes the sector to its threshold, through its betas. It only steers
 * the sampling, so it is coarse on purpose: a small change of k then reuses the same paths.
 */
export function steeringFall(members: (Member & { fit: { beta: number } })[]): number {
  const threshold = crisisThreshold(members);
  const equityAfter = (fall: number): number =>
    members.reduce((total, { marketCap, fit }) => total + marketCap * (1 - fall) ** fit.beta, 0);
  return (
    Array.from({ length: 16 }, (_, step) => (step + 1) / 20).find((fall) => equityAfter(fall) < threshold) ??
    0.85
  );
}

export interface SectorCrisis {
  probability: number;
  probabilityError: number;
  effectivePaths: number;
  /** Each member's mean loss on the crisis paths. */
  losses: WeightedMean[];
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
    losses,
  };
}
