export { Comparison, type Change } from './changes.ts';
export { CRITICAL, TESTS, WATCH, type Test } from './concerns.ts';
export { estimateModel } from './estimate.ts';
export {
  clipped,
  FORM_NAMES,
  FORMS,
  HORIZON_QUARTERS,
  isCapitalAlone,
  TERMS,
  type FailureModel,
  type Form,
  type Term,
} from './failure-model.ts';
export {
  MODEL_OPTIONS,
  WARNING_NEEDS,
  WARNING_OPTIONS,
  WARNING_THRESHOLDS,
  type WarningOptions,
} from './options.ts';
export { failuresIn, FEWEST_FAILURES, filingDates, quartersAfter, spaced, type Events } from './outcomes.ts';
export { SHIPPED_MODEL } from './shipped.ts';
export { inputsOf, populationOf, signalsOf, type Difference, type Signals } from './signals.ts';
export {
  chosenModel,
  concernsOf,
  warningOn,
  warningsFor,
  watchlistOn,
  type Tier,
  type Warning,
  type Watchlist,
} from './watchlist.ts';
export { systemTrend, type TrendPoint } from './trend.ts';
