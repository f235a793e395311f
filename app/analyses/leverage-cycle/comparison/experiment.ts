import { fixed } from '../../../display/format.ts';
import { dataProblem } from '../../../errors.ts';
import { simulateRun, type RunOutcome, type Trial } from '../../../models/leverage-cycle/index.ts';
import type { Result } from '../../../results/result.ts';
import type { RunContext } from '../../analysis.ts';
import { parametersOf, risingAndDistinct, type CycleOptions } from '../options.ts';
import { NO_PRICE_CURE } from '../wording.ts';
import { Cell } from './cell.ts';
import { stoppedSentence } from './findings.ts';
import { comparisonResult } from './result.ts';

/** The most trials handed to the threads at once, so that memory does not grow with the runs. */
const WAVE = 1000;

/** Runs every rule once before any twice, so that the whole picture shows early and then sharpens. */
export async function compare(options: CycleOptions, context: RunContext): Promise<Result> {
  const parameters = parametersOf(options);
  const caps = risingAndDistinct(options.max_leverage);
  const cells = options.policies.flatMap((policy) =>
    caps.map((maxLeverage) => new Cell({ policy, maxLeverage })),
  );
  const total = cells.length * options.runs;
  const trialAt = (index: number): Trial => {
    const { policy, maxLeverage } = cells[index % cells.length];
    const run = Math.floor(index / cells.length) + 1;
    return { rule: { policy, maxLeverage }, parameters, seed: options.seed, run };
  };

  let done = 0;
  while (done < total) {
    const first = done;
    const trials = Array.from({ length: Math.min(WAVE, total - first) }, (_, offset) =>
      trialAt(first + offset),
    );
    const arrived: RunOutcome[] = [];
    await context.map(simulateRun, trials, (outcome, offset) => {
      arrived[offset] = outcome;
      for (; arrived[done - first]; done++) cells[done % cells.length].add(arrived[done - first]);
      context.progress(done / total, `${fixed(done, 0)} of ${fixed(total, 0)} runs`);
      context.preview(() => comparisonResult(cells, options));
    });
  }
  if (cells.every(({ stopped }) => stopped)) throw dataProblem(`${stoppedSentence(cells)} ${NO_PRICE_CURE}`);
  return comparisonResult(cells, options);
}
