import { usageProblem } from '../errors.ts';
import type { Analysis } from './analysis.ts';
import { institution } from './institution/analysis.ts';
import { institutions } from './institutions/analysis.ts';
import { overview } from './overview/analysis.ts';
import { LEVERAGE_ANALYSES } from './leverage.list.ts';
import { POLICY_ANALYSES } from './policy.list.ts';
import { srisk } from './srisk/analysis.ts';
import { sriskHistory } from './srisk-history/analysis.ts';
import { sriskSector } from './srisk-sector/analysis.ts';
import { STRESS_ANALYSES } from './stress.list.ts';

/** Every analysis, in the order of its screen's tabs and of a briefing's sections. */
export const ANALYSES: readonly Analysis[] = [
  overview,
  srisk,
  sriskHistory,
  sriskSector,
  ...LEVERAGE_ANALYSES,
  ...STRESS_ANALYSES,
  ...POLICY_ANALYSES,
  institutions,
  institution,
];

export function findAnalysis(name: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.name === name);
  if (found) return found;
  throw usageProblem(
    `There is no analysis "${name}": choose one of ${ANALYSES.map((each) => each.name).join(', ')}.`,
  );
}
