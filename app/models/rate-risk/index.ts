export { RATE_OPTIONS, rateRiskOf, type RateOptions, type RateRisk } from './assess.ts';
export { hasMaterialLoss, markedCapital, type MarkedCapital } from './marked.ts';
export { breakingPoint, depositRun, payOut, USUAL_RUN } from './run.ts';
