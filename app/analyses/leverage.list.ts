import type { Analysis } from './analysis.ts';
import { leverage } from './leverage/analysis.ts';

export const LEVERAGE_ANALYSES: readonly Analysis[] = [leverage];
