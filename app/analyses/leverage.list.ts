import type { Analysis } from './analysis.ts';

export const LEVERAGE_ANALYSES: readonly Analysis[] = [];
