export { readBank, type Bank } from './banks.ts';
export { BUFFER_TOP, CET1_MINIMUM, quarterTop, RATIO_TOLERANCE, RETAINED_BY_QUARTER } from './buffer.ts';
export {
  afterLoss,
  capitalNeeded,
  floorsFrom,
  leverageOf,
  MINIMUMS,
  pooled,
  ratioOf,
  shortfall,
  THRESHOLD_LABELS,
  THRESHOLDS,
  type Cushion,
  type Floors,
  type Threshold,
} from './capital.ts';
export { fireSale, type FireSale } from './fire-sale.ts';
export { STRESS_OPTIONS, type StressOptions } from './options.ts';
export {
  leadingRatios,
  runScenario,
  type BankOutcome,
  type Setting,
  type StressOutcome,
  type StressStatus,
} from './outcome.ts';
export { breakingPoint, type BreakingPoint, type Member } from './reverse.ts';
export { chosenScenario, comparedScenarios, describeScenario, hasMarketShock } from './scenario.ts';
export { assignBetas, equityAtStake, lossFrom } from './shock.ts';
