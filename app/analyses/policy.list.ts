import type { Analysis } from './analysis.ts';

export const POLICY_ANALYSES: readonly Analysis[] = [];
