import type { Context } from '../compute/context.ts';
import type { AnalysisInfo } from '../results/analysis-info.ts';
import type { Options, OptionSpecs } from '../results/options.ts';
import type { Explanation, Result, Row } from '../results/result.ts';
import type { Dataset } from '../series/dataset.ts';

/** What the engine lends to a running analysis. */
export interface RunContext extends Context {
  /** Shows a result that is still filling in. It is built only as often as the window can use it. */
  preview(build: () => Result): void;
}

export interface Analysis<Specs extends OptionSpecs = OptionSpecs> extends AnalysisInfo<Specs> {
  /** Throws a `Problem` when nothing can be computed; one firm's failure is an exclusion. */
  run(options: Options<Specs>, context: RunContext): Result | Promise<Result>;
  /** Works out a row of the main table. */
  explain?(row: Row, options: Options<Specs>, data: Dataset): Explanation;
}

export function defineAnalysis<Specs extends OptionSpecs>(analysis: Analysis<Specs>): Analysis<Specs> {
  return analysis;
}
