import {
  horizonMean,
  horizonVolatility,
  lossProbability,
  maxLeverage,
  TRADING_DAYS,
  unitLoss,
  type LossRule,
} from '../../models/leverage/index.ts';
import type { Quantity } from './options.ts';

/** Equation 4 of Lo and Brennan (2012), solved for one quantity from the other four. Null if none fits. */
export function solveFor(
  quantity: Quantity,
  rule: LossRule,
  annualVolatility: number,
  leverage: number,
): number | null {
  const positive = (value: number): number | null => (value > 0 ? value : null);
  const bearable = rule.lossThreshold / leverage;
  switch (quantity) {
    case 'max_leverage':
      return maxLeverage(rule, annualVolatility);
    case 'loss_probability':
      return lossProbability(rule, annualVolatility, leverage);
    case 'loss_threshold':
      return positive(leverage * unitLoss(rule, annualVolatility));
    case 'annual_volatility':
      return positive((bearable + horizonMean(rule)) / (rule.quantile * horizonVolatility(rule, 1)));
    case 'annual_mean':
      return (
        ((horizonVolatility(rule, annualVolatility) * rule.quantile - bearable) * TRADING_DAYS) / rule.horizon
      );
  }
}

/** Equation 6. The Sharpe ratio is annual, and `kappa` counts volatilities over the horizon. Null is "no limit". */
export function sharpeLimit(rule: LossRule, kappa: number, sharpeRatio: number): number | null {
  const divisor = rule.quantile - sharpeRatio * Math.sqrt(rule.horizon / TRADING_DAYS);
  return divisor > 0 ? kappa / divisor : null;
}
