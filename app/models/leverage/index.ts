export {
  assessLeverage,
  breachesFixedLimit,
  breachesRiskLimit,
  exceeds,
  fixedRemedy,
  hasNoEquity,
  NEAR_LIMIT,
  remedy,
  termsFrom,
  type LeverageAssessment,
  type Terms,
} from './assess.ts';
export {
  assetRiskOn,
  isCurrent,
  isUnderstated,
  SOURCES,
  THIN_EQUITY,
  whyNoRisk,
  type AssetRisk,
} from './asset-risk.ts';
export { backtest, type Backtest } from './backtest.ts';
export { illiquidityOn, type Illiquidity } from './illiquidity.ts';
export {
  horizonMean,
  horizonVolatility,
  lossProbability,
  lossRule,
  maxLeverage,
  TRADING_DAYS,
  unitLoss,
  type LossRule,
} from './limit.ts';
export {
  fixedBasis,
  LEVERAGE_OPTIONS,
  LIMIT_ASSUMPTIONS,
  PRESETS,
  usualLeverageOptions,
  type LeverageOptions,
} from './options.ts';
export {
  mixtureLimit,
  mixtureLossProbability,
  portfolioVolatility,
  regime,
  type PhaseLocking,
} from './portfolio.ts';
export { positionOf, RATIOS, type Monitored } from './position.ts';
export { datesBack } from './quarters.ts';
export { quotedOne, type Quoted } from './quoted.ts';
export { RULE_OPTIONS, ruleFrom } from './rule-options.ts';
export { LEVERAGE_STATUS, type LeverageStatus } from './status.ts';
export { bankSubject, chooseSubject, type Subject } from './subject.ts';
export { monitor, survey } from './survey.ts';
export { simulateJointLosses } from './tasks.ts';
