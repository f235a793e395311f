export { balanceSheetSeries, recent } from './accounts.ts';
export {
  assess,
  breachesFixedLimit,
  breachesRiskLimit,
  exceeds,
  fixedRemedy,
  NEAR_LIMIT,
  remedy,
  termsFrom,
  type Assessment,
  type Terms,
} from './assess.ts';
export {
  isCurrent,
  isUnderstated,
  SOURCES,
  THIN_EQUITY,
  VAR_QUANTILE,
  whyNoRisk,
  type AssetRisk,
} from './asset-risk.ts';
export { backtest, type Backtest } from './backtest.ts';
export {
  oneDayVar,
  ownVolatilities,
  positionOn,
  RATIOS,
  readBank,
  whyNoBalanceSheet,
  type Bank,
} from './bank.ts';
export { entitiesNamed, startDay } from './chosen.ts';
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
export { LEVERAGE_OPTIONS, PRESETS, type LeverageOptions } from './options.ts';
export {
  mixtureLimit,
  mixtureLossProbability,
  portfolioVolatility,
  regime,
  type PhaseLocking,
} from './portfolio.ts';
export { quotedOne, type Quoted } from './quoted.ts';
export { RULE_OPTIONS, ruleFrom } from './rule-options.ts';
export { LEVERAGE_STATUS, RISK_BREACHES, type LeverageStatus } from './status.ts';
export { bankSubject, chooseSubject, type Subject } from './subject.ts';
export { noBanks, survey } from './survey.ts';
export { simulateJointLosses } from './tasks.ts';
