import type { Dataset } from '../series/dataset.ts';
import type { Measure } from '../series/measures.ts';
import type { Options, OptionSpecs, OptionValues } from './options.ts';
import type { Explanation, Outcome, Result, Row } from './result.ts';
import type { Task } from './task.ts';

export type Screen = 'overview' | 'institution' | 'systemic-risk' | 'leverage' | 'stress' | 'policy-lab';

/** Results of slow, pure steps, kept while the engine runs. A key must cover every input. */
export interface Cache {
  get<Value>(key: string): Value | undefined;
  /** `bytes` is a rough size, for evicting the least recently used. */
  set(key: string, value: unknown, bytes: number): void;
}

/** What the engine lends to a running analysis. */
export interface Context {
  data: Dataset;
  cache: Cache;
  /** How many tasks run at once. It may shape the chunks of work, never the numbers. */
  threads: number;
  /** Runs a task on each input on the worker threads. Outputs keep the inputs' order. */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onOutput?: (output: Output, index: number) => void,
  ): Promise<Output[]>;
  /** Another analysis on the run's date, or why its data is lacking. A result that a screen has shown is reused. */
  resultOf(analysis: string, options: OptionValues): Promise<Outcome<Result>>;
  /** `fraction` is of the whole run. */
  progress(fraction: number, message: string): void;
  /** Shows a result that is still filling in. It is built only as often as the window can use it. */
  preview(build: () => Result): void;
}

/** All that a screen or a help text needs to know of an analysis. Plain JSON. */
export interface AnalysisInfo<Specs extends OptionSpecs = OptionSpecs> {
  /** As on the command line. */
  name: string;
  title: string;
  /** The question that it answers, in one sentence. */
  summary: string;
  screen: Screen;
  /** The method note, in paragraphs, for the window and the briefing's annex. */
  method: string[];
  options: Specs;
  /** Each table's name and what it holds, the main one first. */
  tables: Record<string, string>;
  /** The data that it needs: at least one measure from each list. With no lists, it needs no workspace. */
  needs: Measure[][];
  /** A `live` analysis follows its options at once; a `long` one waits for the Run button. */
  pace: 'live' | 'long';
  /** A section of every briefing, unless the user chooses others; with options, if not the defaults. */
  usual?: boolean | OptionValues;
}

export interface Analysis<Specs extends OptionSpecs = OptionSpecs> extends AnalysisInfo<Specs> {
  /** Throws a `Problem` when nothing can be computed; one firm's failure is an exclusion. */
  run(options: Options<Specs>, context: Context): Result | Promise<Result>;
  /** Works out a row of the main table. */
  explain?(row: Row, options: Options<Specs>, data: Dataset): Explanation;
}

export function defineAnalysis<Specs extends OptionSpecs>(analysis: Analysis<Specs>): Analysis<Specs> {
  return analysis;
}
