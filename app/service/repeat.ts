import { findAnalysis } from '../analyses/index.ts';
import { formatValue } from '../display/format.ts';
import { median } from '../math/statistics.ts';
import { respelled } from '../results/options.ts';
import type { Finding, Table } from '../results/result.ts';
import type { Run } from '../results/run.ts';
import type { Engine } from './engine.ts';
import type { Job } from './job.ts';
import { runAnalysis, savedRun } from './runner.ts';

/**
 * As a share of the value, or of its column's median size if that is larger. Versions of Node
 * differ in the last digit, and a fit carries that on.
 */
export const REPEAT_TOLERANCE = 1e-6;

interface Difference {
  /** In the terms of the tolerance; infinite for a row, a verdict or a blank. */
  size: number;
  tolerance: number;
  where: string;
}

/**
 * A later version may add tables and columns, and reword sentences: only the saved numbers and verdicts
 * are compared. The largest difference is that which uses most of its tolerance.
 */
function largestDifference(
  saved: readonly Table[],
  again: readonly Table[],
  toleranceOf: (column: string) => number,
): Difference {
  let largest: Difference = { size: 0, tolerance: REPEAT_TOLERANCE, where: '' };
  for (const { name, columns, rows } of saved) {
    const others = again.find((table) => table.name === name)?.rows;
    if (others?.length !== rows.length)
      return {
        size: Infinity,
        tolerance: REPEAT_TOLERANCE,
        where: `the table ${name} had ${rows.length} rows, and now has ${others?.length ?? 0}`,
      };
    for (const { key } of columns.filter(({ format, tones }) => format !== 'text' || tones)) {
      const sizes = rows.flatMap(({ [key]: cell }) => (typeof cell === 'number' ? Math.abs(cell) : []));
      const tolerance = toleranceOf(key);
      const scale = sizes.length ? median(sizes) : 0;
      rows.forEach((row, at) => {
        const [before, now] = [row[key], others[at][key]];
        if (before === now) return;
        const size =
          typeof before === 'number' && typeof now === 'number'
            ? Math.abs(now - before) / Math.max(scale, Math.abs(now), Math.abs(before))
            : Infinity;
        if (size / tolerance > largest.size / largest.tolerance)
          largest = {
            size,
            tolerance,
            where: `${key} in row ${at + 1} of the table ${name} was ${before ?? 'blank'}, and is now ${now ?? 'blank'}`,
          };
      });
    }
  }
  return largest;
}

export interface Repeat {
  run: Run;
  /** Whether every number is the same, within the tolerance. */
  same: boolean;
  /** The verdict, then the corrections that bear on it. */
  findings: Finding[];
}

/** Runs a saved run again from the batches and the options that it used. */
export async function repeatRun(engine: Engine, id: number, job: Job): Promise<Repeat> {
  const { run: earlier, snapshot } = savedRun(engine, id);
  const run = await runAnalysis(engine, earlier, job, snapshot);
  const { corrections = [], options: specs } = findAnalysis(earlier.analysis);
  const later = corrections.slice(earlier.corrections ?? 0);
  const { size, tolerance, where } = largestDifference(earlier.result.tables, run.result.tables, (column) =>
    Math.max(
      REPEAT_TOLERANCE,
      ...later.flatMap(({ toleranceOf }) => toleranceOf?.columns[column] ?? toleranceOf?.usual ?? []),
    ),
  );
  const same = size <= tolerance;

  const options = respelled(specs, earlier.options);
  const since = later.flatMap(({ text, formerDefaults = {} }): Finding[] => {
    const kept = Object.keys(formerDefaults).filter((name) => options[name] === formerDefaults[name]);
    if (same && kept.length === 0) return [];
    const advice = kept.length
      ? ` The repeat keeps the old default of ${kept.join(' and ')}: run the analysis afresh for the corrected result.`
      : '';
    return [
      {
        tone: 'warning',
        text: `This analysis has been corrected since the run was saved. ${text}${advice}`,
      },
    ];
  });
  const why = tolerance > REPEAT_TOLERANCE ? ', as the numerical method has changed since' : '';
  const within = size
    ? ` The largest difference is ${formatValue(size, 'scientific', 1)} of the value, where ${formatValue(tolerance, 'scientific', 0)} is tolerated${why}: ${where}.`
    : '';
  const verdict: Finding = same
    ? { tone: 'good', text: `Run ${id} gives the same numbers as when it was saved.${within}` }
    : {
        tone: 'alert',
        text: `Run ${id} now gives other numbers than Plimsoll ${earlier.version} saved. The largest difference: ${where}.`,
      };
  return { run, same, findings: [verdict, ...since] };
}
