import { risingRoot } from '../../math/roots.ts';
import type { Outcome } from '../../outcome.ts';
import { gevCdf, gevMean, gevPut, gevQuantile } from './extreme-value.ts';

/** Adrian and Shin (2013), equation 22: good assets pay GEV(ξ, θ, σ), and bad ones GEV(ξ, θ − k, m·σ). */
export interface Payoffs {
  xi: number;
  theta: number;
  sigma: number;
  k: number;
  m: number;
}

/** Default probabilities closer to 1 than this cannot be told from a constraint that never binds. */
const NEARLY_CERTAIN = 1 - 1e-9;

const goodScore = ({ theta, sigma }: Payoffs, z: number): number => (z - theta) / sigma;
const badScore = ({ theta, sigma, k, m }: Payoffs, z: number): number => (z - theta + k) / (m * sigma);

export const goodCdf = (payoffs: Payoffs, z: number): number => gevCdf(payoffs.xi, goodScore(payoffs, z));
export const badCdf = (payoffs: Payoffs, z: number): number => gevCdf(payoffs.xi, badScore(payoffs, z));

/** r_H − r_L. Equation 24 leaves out σ. */
export function returnGap({ xi, sigma, k, m }: Payoffs): number {
  return k - (m - 1) * sigma * gevMean(xi);
}

/** π_H: what creditors expect to lose on debt of this face value. */
function expectedLoss(payoffs: Payoffs, faceDebt: number): number {
  return payoffs.sigma * gevPut(payoffs.xi, goodScore(payoffs, faceDebt));
}

/** Δπ = m·σ·Γ(−ξ, y_L) − σ·Γ(−ξ, y_H). Equations 23 and A2 leave out the factor m. */
export function temptation(payoffs: Payoffs, faceDebt: number): number {
  const { xi, sigma, m } = payoffs;
  return m * sigma * gevPut(xi, badScore(payoffs, faceDebt)) - expectedLoss(payoffs, faceDebt);
}

/** Temptation rises until the two distribution functions cross. */
export function peakDebt({ xi, theta, sigma, k, m }: Payoffs): number {
  return theta + Math.min(m > 1 ? k / (m - 1) : Infinity, sigma * gevQuantile(xi, NEARLY_CERTAIN));
}

/** The face value at which the incentive constraint binds. */
function bindingDebt(payoffs: Payoffs, gap: number): Outcome<{ faceDebt: number }> {
  if (gap <= 0)
    return {
      reason:
        'The bad assets pay at least as much as the good on average, so no level of debt keeps the bank prudent: raise k, or lower m or sigma.',
    };
  const peak = peakDebt(payoffs);
  const rounding = 1e-13 * (payoffs.sigma + Math.abs(peak - payoffs.theta));
  if (temptation(payoffs, peak) - gap <= rounding)
    return {
      reason:
        'The temptation to take the bad assets never exceeds the return gap short of certain default, so the incentive constraint sets no limit on debt: raise m, or narrow the gap.',
    };
  let reach = payoffs.sigma;
  while (temptation(payoffs, peak - reach) >= gap) reach *= 2;
  return { faceDebt: risingRoot((z) => temptation(payoffs, z) - gap, peak - reach, peak) };
}

/** For each unit of assets. */
export interface Contract {
  faceDebt: number;
  marketDebt: number;
  defaultProbability: number;
  /** Absent where market debt is not between 0 and 1. */
  terms: Outcome<{ repoRate: number; haircut: number; leverage: number }>;
}

export function solveContract(payoffs: Payoffs, gap: number): Outcome<Contract> {
  const binding = bindingDebt(payoffs, gap);
  if ('reason' in binding) return binding;
  const { faceDebt } = binding;
  // Equations 16 and 19.
  const loss = expectedLoss(payoffs, faceDebt);
  const marketDebt = faceDebt - loss;
  const solved = { faceDebt, marketDebt, defaultProbability: goodCdf(payoffs, faceDebt) };
  if (marketDebt <= 0)
    return {
      ...solved,
      terms: { reason: 'Creditors would lend nothing against these assets: raise theta.' },
    };
  if (marketDebt >= 1)
    return {
      ...solved,
      terms: {
        reason: 'Creditors would lend the whole price of the assets, so leverage is unbounded: lower theta.',
      },
    };
  return {
    ...solved,
    terms: { repoRate: loss / marketDebt, haircut: 1 - marketDebt, leverage: 1 / (1 - marketDebt) },
  };
}

/** Equation 29, for ξ = −1 and m = 1 with a free gap. It holds only while α·e^(k/σ) ≤ 1. */
export function closedForm(
  { sigma, k }: Payoffs,
  gap: number,
): { defaultProbability: number; holds: boolean } {
  return {
    defaultProbability: gap / (sigma * Math.expm1(k / sigma)),
    holds: gap <= -sigma * Math.expm1(-k / sigma),
  };
}
