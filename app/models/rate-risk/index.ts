export { DURATIONS, type Durations } from './durations.ts';
export { markedCapital, type MarkedCapital } from './marked.ts';
export { breakingPoint, depositRun, payOut, USUAL_RUN, type DepositRun } from './run.ts';
export { loansSensitivity, securitiesSensitivity, type Sensitivity } from './shock.ts';
