import { studentCdf, studentQuantile } from '../../math/student-t.ts';

export const TRADING_DAYS = 252;

/** "The chance of losing `lossThreshold` of capital in `horizon` trading days is at most `lossProbability`." */
export interface LossRule {
  lossThreshold: number;
  lossProbability: number;
  annualMean: number;
  horizon: number;
  /** Of Student's t, whose scale is the volatility; infinite for the normal. */
  degreesOfFreedom: number;
  /** Q(1 − γ). */
  quantile: number;
}

export function lossRule(terms: Omit<LossRule, 'quantile'>): LossRule {
  return { ...terms, quantile: -studentQuantile(terms.lossProbability, terms.degreesOfFreedom) };
}

export function horizonMean({ annualMean, horizon }: LossRule): number {
  return (annualMean * horizon) / TRADING_DAYS;
}

export function horizonVolatility({ horizon }: Pick<LossRule, 'horizon'>, annualVolatility: number): number {
  return annualVolatility * Math.sqrt(horizon / TRADING_DAYS);
}

/** σ·Q(1 − γ) − μ: the loss on one unit of assets that is passed with probability γ. */
export function unitLoss(rule: LossRule, annualVolatility: number): number {
  return horizonVolatility(rule, annualVolatility) * rule.quantile - horizonMean(rule);
}

/** Lo and Brennan (2012), equation 4. Null is "no limit": even the loss at probability γ is a gain. */
export function maxLeverage(rule: LossRule, annualVolatility: number): number | null {
  const loss = unitLoss(rule, annualVolatility);
  const limit = rule.lossThreshold / loss;
  return loss > 0 && Number.isFinite(limit) ? limit : null;
}

/** Lo and Brennan (2012), equation 7. */
export function lossProbability(rule: LossRule, annualVolatility: number, leverage: number): number {
  const cushion = rule.lossThreshold / leverage + horizonMean(rule);
  if (annualVolatility === 0) return cushion < 0 ? 1 : 0;
  return studentCdf(-cushion / horizonVolatility(rule, annualVolatility), rule.degreesOfFreedom);
}
