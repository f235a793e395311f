import type { Analysis } from './analysis.ts';
import { stress } from './stress/analysis.ts';

export const STRESS_ANALYSES: readonly Analysis[] = [stress];
