export { Lending } from './lending.ts';
export type { Parameters, Policy, Rule, Trial } from './model.ts';
export { around, fundName, recordPath, worstCrash, type Failure, type Path, type Stretch } from './path.ts';
export { fitPeaks, PEAK_TIME, type Peak, type PowerLaw } from './peaks.ts';
export { autocorrelations, histogram, shapeOf, type Bin, type Shape } from './returns.ts';
export type { Indicators, RunOutcome } from './tally.ts';
export { simulateRun } from './tasks.ts';
