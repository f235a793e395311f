import type { Analysis } from './analysis.ts';
import { limitAudit } from './limit-audit/analysis.ts';
import { stress } from './stress/analysis.ts';
import { tradingBook } from './trading-book/analysis.ts';

export const STRESS_ANALYSES: readonly Analysis[] = [stress, tradingBook, limitAudit];
