import { risingRoot } from '../../math/roots.ts';
import { lossProbability, maxLeverage, type LossRule } from './limit.ts';

/** Lo and Brennan (2012), equation 9. Their equation 10 leaves out this square root. */
export function portfolioVolatility(volatility: number, correlation: number, herfindahl: number): number {
  return volatility * Math.sqrt(Math.max(0, (1 - correlation) * herfindahl + correlation));
}

/** Equations 11 to 13, for holdings that are alike. Variances are annual. */
export interface PhaseLocking {
  /** p: the chance of the locked state. */
  probability: number;
  /** β²·σ_λ². */
  marketVariance: number;
  /** σ_z². */
  lockVariance: number;
  /** σ_ε². */
  ownVariance: number;
  herfindahl: number;
}

/**
 * `locked` is the chance of the locked state: 0 gives equation 14, 1 gives 16, and p gives 21.
 * Holdings with no variance have no correlation.
 */
export function regime(
  model: PhaseLocking,
  locked: number,
): { correlation: number | null; volatility: number } {
  const shared = model.marketVariance + locked * model.lockVariance;
  const total = shared + model.ownVariance;
  return {
    correlation: total > 0 ? shared / total : null,
    volatility: Math.sqrt(shared + model.herfindahl * model.ownVariance),
  };
}

/** Equation 7 in each state, weighted by the state's chance. */
export function mixtureLossProbability(model: PhaseLocking, rule: LossRule, leverage: number): number {
  const inState = (locked: number): number =>
    lossProbability(rule, regime(model, locked).volatility, leverage);
  return (1 - model.probability) * inState(0) + model.probability * inState(1);
}

/** The limit under the mixture of the two states, whose tails are fatter than its variance suggests. */
export function mixtureLimit(model: PhaseLocking, rule: LossRule): number | null {
  // Solved for 1 / leverage, which lies between zero and its value in the locked state.
  const tightest = maxLeverage(rule, regime(model, 1).volatility);
  const slack = (share: number): number =>
    rule.lossProbability - mixtureLossProbability(model, rule, 1 / share);
  if (tightest === null || slack(0) >= 0) return null;
  return 1 / risingRoot(slack, 0, 1 / tightest);
}
