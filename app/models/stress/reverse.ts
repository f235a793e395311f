import { pooled, type RatioId } from '../../bank/ratios.ts';
import { sum } from '../../math/statistics.ts';
import type { ExposedRatio } from './banks.ts';
import { bearableLoss } from './capital.ts';
import { equityAtStake, throughBeta } from './shock.ts';

/** The smallest shock of each kind that reaches a threshold: 0 if it is below already, null if none would. */
export interface BreakingPoint {
  assetLoss: number | null;
  marketFall: number | null;
}

export interface ReverseTerms {
  rwaGrowth: number;
  passThrough: number;
}

export interface Member {
  ratio: ExposedRatio;
  floor: number;
  /** Undefined where a market fall has no meaning for the bank. */
  beta: number | undefined;
}

/** The fall at which shares of these sizes and betas lose `bearable` together. */
function fallThatCosts(bearable: number, holdings: { stake: number; beta: number }[]): number | null {
  const lossAt = (fall: number): number =>
    holdings.reduce((total, { stake, beta }) => total - stake * throughBeta(-fall, beta), 0);
  if (holdings.length === 1) {
    const [{ stake, beta }] = holdings;
    return beta > 0 && bearable <= stake ? 1 - (1 - bearable / stake) ** (1 / beta) : null;
  }
  // A negative beta can bend the loss back, so the first crossing is bracketed before it is halved.
  const STEPS = 50;
  let step = 1;
  while (step <= STEPS && lossAt(step / STEPS) < bearable) step++;
  if (step > STEPS) return null;
  let [low, high] = [(step - 1) / STEPS, step / STEPS];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (lossAt(middle) < bearable) low = middle;
    else high = middle;
  }
  return high;
}

/** The floor of several banks taken as one: the mean of theirs, weighted by each ratio's base. */
export function pooledFloor(members: readonly Pick<Member, 'ratio' | 'floor'>[]): number {
  const [{ floor: first }] = members;
  if (members.every(({ floor }) => floor === first)) return first;
  return (
    sum(members.map(({ ratio, floor }) => floor * ratio.base)) / sum(members.map(({ ratio }) => ratio.base))
  );
}

/** For one bank's ratio, or for those of several taken as one. */
export function breakingPoint(
  id: RatioId,
  members: readonly Member[],
  { rwaGrowth, passThrough }: ReverseTerms,
): BreakingPoint {
  const bearable = bearableLoss(
    id,
    pooled(members.map(({ ratio }) => ratio)),
    pooledFloor(members),
    rwaGrowth,
  );
  const holdings = members.flatMap(({ ratio, beta }) =>
    beta === undefined ? [] : { beta, stake: equityAtStake(id, ratio, passThrough) },
  );
  if (bearable <= 0) return { assetLoss: 0, marketFall: holdings.length ? 0 : null };
  const assets = sum(members.map(({ ratio }) => ratio.assetsAtRisk ?? 0));
  return {
    assetLoss: bearable <= assets ? bearable / assets : null,
    marketFall: holdings.length ? fallThatCosts(bearable, holdings) : null,
  };
}
