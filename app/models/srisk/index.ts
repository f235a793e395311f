export { assess, assessOn, type Assessment, type FirmRisk } from './assess.ts';
export { estimateBetas } from './betas.ts';
export { COVAR_LEVEL, deltaCovar, exposureDeltaCovar } from './covar.ts';
export { FEWEST_CRISIS_PATHS } from './crisis.ts';
export { byGroup, NO_GROUP } from './groups.ts';
export { traceHistory, type FirmPoint, type Point } from './history.ts';
export { marketData } from './market-data.ts';
export { aggregateMovement, firmChanges } from './movement.ts';
export {
  COMPARE_OPTION,
  comparisonDay,
  FIT_OPTIONS,
  METHODS,
  SRISK_NEEDS,
  SRISK_OPTIONS,
  type LrmesMethod,
  type SriskOptions,
} from './options.ts';
export { simulateSector } from './sector-simulation.ts';
export { crisisThreshold } from './sector.ts';
export {
  aggregateShortfall,
  capitalShortfall,
  impliedRiskWeight,
  lrmesFromBeta,
  maximumDebtToEquity,
  splitChange,
  type Movement,
} from './shortfall.ts';
