import type { AnalysisInfo } from '../results/analysis-info.ts';
import type { OptionValues } from '../results/options.ts';
import type { Reviews } from '../results/reviews.ts';
import type { Run } from '../results/run.ts';
import type { BriefingPlan } from './briefing-plan.ts';

export interface Section {
  info: Pick<AnalysisInfo, 'method' | 'options' | 'summary'>;
  run: Run;
  /** The same analysis on the date of comparison. */
  earlier?: Run;
  commentary: string;
}

/** One bank's pages. `run` is of the analysis `institution`. */
export interface Profile extends Section {
  firm: string;
  /** The user asked for it, whether it is critical or not. */
  named: boolean;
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
  profiles: Profile[];
  /** Empty unless the plan asks for the analyst's notes. */
  reviews: Reviews;
  /** Sentences on what could not be included. */
  omissions: string[];
  /** Sentences on options that were overruled, for the analyst alone. */
  overruled: string[];
}

export type BriefingFormat = 'pdf' | 'docx';

export interface RenderedBriefing {
  bytes: Uint8Array;
  warnings: string[];
}
