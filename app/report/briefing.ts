import type { AnalysisInfo } from '../results/analysis-info.ts';
import type { OptionValues } from '../results/options.ts';
import type { Run } from '../results/run.ts';
import type { BriefingPlan } from './briefing-plan.ts';

export interface Section {
  info: Pick<AnalysisInfo, 'method' | 'options' | 'summary' | 'screen'>;
  run: Run;
  /** The same analysis on the date of comparison. */
  earlier?: Run;
  commentary: string;
}

/** Everything that a briefing prints, already computed. */
export interface Briefing {
  plan: BriefingPlan;
  /** Those that any section rests on. */
  assumptions: OptionValues;
  /** ISO dates. */
  asOf: string;
  preparedOn: string;
  workspace: string;
  sections: Section[];
  institutions: Section[];
  /** Sentences on what could not be included. */
  omissions: string[];
}

export interface RenderedBriefing {
  bytes: Uint8Array;
  warnings: string[];
}
