export { defaultRiskOn, type DefaultRisk } from './assess.ts';
export { firmDefaults, withDistance, type FirmDefault } from './firms.ts';
export { probabilitySource, type Insurance, type ProbabilitySource } from './insurance.ts';
export { DEFAULT_RISK_OPTIONS, type DefaultRiskOptions } from './options.ts';
