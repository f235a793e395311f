import type { Analysis } from './analysis.ts';

export const STRESS_ANALYSES: readonly Analysis[] = [];
