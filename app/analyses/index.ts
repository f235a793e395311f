import { usageProblem } from '../errors.ts';
import type { Analysis } from './analysis.ts';
import { connectedness } from './connectedness/analysis.ts';
import { contract } from './contract/analysis.ts';
import { defaultRisk } from './default-risk/analysis.ts';
import { earlyWarning } from './early-warning/analysis.ts';
import { institution } from './institution/analysis.ts';
import { institutions } from './institutions/analysis.ts';
import { leverageCalculator } from './leverage-calculator/analysis.ts';
import { leverageCycle } from './leverage-cycle/analysis.ts';
import { leverage } from './leverage/analysis.ts';
import { limitAudit } from './limit-audit/analysis.ts';
import { overview } from './overview/analysis.ts';
import { procyclicality } from './procyclicality/analysis.ts';
import { projection } from './projection/analysis.ts';
import { rateRisk } from './rate-risk/analysis.ts';
import { ratios } from './ratios/analysis.ts';
import { sriskHistory } from './srisk-history/analysis.ts';
import { sriskSector } from './srisk-sector/analysis.ts';
import { srisk } from './srisk/analysis.ts';
import { stress } from './stress/analysis.ts';
import { systemicRanks } from './systemic-ranks/analysis.ts';
import { trackRecord } from './track-record/analysis.ts';
import { tradingBook } from './trading-book/analysis.ts';

/** Every analysis, in the order of its screen's tabs and of a briefing's sections. */
export const ANALYSES: readonly Analysis[] = [
  overview,
  earlyWarning,
  trackRecord,
  srisk,
  sriskHistory,
  sriskSector,
  defaultRisk,
  connectedness,
  systemicRanks,
  leverage,
  leverageCalculator,
  procyclicality,
  contract,
  projection,
  stress,
  tradingBook,
  limitAudit,
  leverageCycle,
  institutions,
  ratios,
  rateRisk,
  institution,
];

export function findAnalysis(name: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.name === name);
  if (found) return found;
  throw usageProblem(
    `There is no analysis "${name}": choose one of ${ANALYSES.map((each) => each.name).join(', ')}.`,
  );
}
