import type { Analysis } from './analysis.ts';
import { contract } from './contract/analysis.ts';
import { leverageCalculator } from './leverage-calculator/analysis.ts';
import { leverage } from './leverage/analysis.ts';
import { procyclicality } from './procyclicality/analysis.ts';

export const LEVERAGE_ANALYSES: readonly Analysis[] = [
  leverage,
  leverageCalculator,
  procyclicality,
  contract,
];
