import type { Analysis } from './analysis.ts';
import { leverageCycle } from './leverage-cycle/analysis.ts';

export const POLICY_ANALYSES: readonly Analysis[] = [leverageCycle];
