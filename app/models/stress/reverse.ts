import { sum } from '../../math/statistics.ts';
import type { Bank } from './banks.ts';
import { bearableLoss, pooled, type Threshold } from './capital.ts';
import { equityAtStake, throughBeta } from './shock.ts';

/** The smallest shock of each kind that reaches a threshold: 0 if it is below already, null if none would. */
export interface BreakingPoint {
  assetLoss: number | null;
  marketFall: number | null;
}

export interface ReverseTerms {
  floor: number;
  rwaGrowth: number;
  passThrough: number;
}

export interface Member {
  bank: Bank;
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

/** For one bank, or for several taken as one. Undefined if none of them has this ratio. */
export function breakingPoint(
  threshold: Threshold,
  members: readonly Member[],
  { floor, rwaGrowth, passThrough }: ReverseTerms,
): BreakingPoint | undefined {
  const covered = members.filter(({ bank }) => bank.cushions[threshold]);
  if (covered.length === 0) return undefined;
  const cushion = pooled(covered.flatMap(({ bank }) => bank.cushions[threshold] ?? []));
  const bearable = bearableLoss(threshold, cushion, floor, rwaGrowth);
  const holdings = covered.flatMap(({ bank, beta }) =>
    beta === undefined
      ? []
      : { beta, stake: equityAtStake(bank, passThrough)[threshold === 'market' ? 'market' : 'book'] },
  );
  if (bearable <= 0) return { assetLoss: 0, marketFall: holdings.length ? 0 : null };
  const assets = sum(covered.map(({ bank }) => bank.assets ?? 0));
  return {
    assetLoss: bearable <= assets ? bearable / assets : null,
    marketFall: holdings.length ? fallThatCosts(bearable, holdings) : null,
  };
}
