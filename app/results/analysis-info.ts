import type { Measure } from '../series/measures.ts';
import type { OptionSpecs, OptionValues } from './options.ts';

export type Screen = 'overview' | 'institutions' | 'systemic-risk' | 'leverage' | 'stress' | 'policy-lab';

/** One view of an analysis. The tabs of one analysis share its options and its run. */
export interface Tab {
  /** Unique on its screen. Links from other screens name it. */
  name: string;
  label: string;
  /** Where it is not on the analysis's own screen. */
  screen?: Screen;
  /** Shows only the sections of the result that have this topic. */
  topic?: string;
  summary?: string;
  /** Data that this tab needs besides the analysis's own. */
  needs?: Measure[][];
  /** The options in sight, and those folded away. Without them, as the analysis declares. */
  options?: { shown: string[]; folded: string[] };
}

/** A wrong result that has since been put right. */
export interface Correction {
  /** One sentence, for someone who repeats an older run. */
  text: string;
  /** Defaults that were wrong. A run saved with them repeats its old numbers, and is told so. */
  formerDefaults?: OptionValues;
  /** For a change of numerical method alone: the share by which a column may move and still be the same result. */
  toleranceOf?: { usual: number; columns: Record<string, number> };
}

/** All that a screen or a help text needs to know of an analysis. Plain JSON. */
export interface AnalysisInfo<Specs extends OptionSpecs = OptionSpecs> {
  /** As on the command line. */
  name: string;
  title: string;
  /** The question that it answers, in one sentence. */
  summary: string;
  screen: Screen;
  /** By default one tab, with the analysis's title. */
  tabs?: Tab[];
  /** The method note, in paragraphs, for the window and the briefing's annex. */
  method: string[];
  /** Its page in docs/, as in "stress.md#fire-sales". By default, the page whose name begins its own. */
  manual?: string;
  options: Specs;
  /** Each table's name and what it holds, the main one first. */
  tables: Record<string, string>;
  /** The data that it needs: at least one measure from each list. With no lists, it needs no workspace. */
  needs: Measure[][];
  /** A `live` analysis follows its options at once; a `long` one waits for the Run button. */
  pace: 'live' | 'long';
  /** Oldest first, and only ever added to: a run records how many it had. */
  corrections?: Correction[];
}
