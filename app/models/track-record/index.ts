export { priceFallsIn } from './price-falls.ts';
export {
  calibration,
  leadDays,
  scoresOf,
  tally,
  type CalibrationBand,
  type Score,
  type Casualty,
  type FalseAlarm,
  type Tally,
} from './record.ts';
export { replay, type ScoredDate, type Standing } from './replay.ts';
export { areaUnderCurve, captured, ranked, type Ranking } from './scores.ts';
export { SHIPPED_RECORD } from './shipped.ts';
export { CAPITAL_ALONE, OWN_SIGNALS, TIER1_ALONE, WATCHLIST, type Signal } from './signals.ts';
export { latestRecord, recordOf, WORST_SHARE, type DateRecord } from './summary.ts';
