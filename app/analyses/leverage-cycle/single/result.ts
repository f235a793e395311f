import { dataProblem, usageProblem } from '../../../errors.ts';
import {
  around,
  autocorrelations,
  histogram,
  recordPath,
  shapeOf,
  worstCrash,
  type Stretch,
} from '../../../models/leverage-cycle/index.ts';
import type { Result } from '../../../results/result.ts';
import { parametersOf, type CycleOptions } from '../options.ts';
import { STYLISED } from '../wording.ts';
import { autocorrelationChart, crashChart, distributionChart, limitChart, timelineChart } from './charts.ts';
import { runFigures, runFindings, stoppedSentence } from './findings.ts';
import { peaksSection } from './peaks.ts';
import {
  autocorrelationTable,
  distributionTable,
  failuresTable,
  fundsTable,
  indicatorsTable,
  pathTable,
} from './tables.ts';

const BINS = 80;
const LAGS = 100;
/** Fewer steps than these are too few to describe. */
const FEWEST_STEPS = 20;

function chosenStretch({ from_step: fromStep, to_step: toStep, steps }: CycleOptions): Stretch {
  const [from, to] = [fromStep ?? 1, toStep ?? steps];
  if (to < 2 || to > steps)
    throw usageProblem(
      `The option to_step must be a whole number from 2 to ${steps}, the steps in the run, not ${to}.`,
    );
  if (from >= to)
    throw usageProblem(`The option from_step must be a whole number from 1 to ${to - 1}, not ${from}.`);
  return [from, to];
}

/** Figures 3 to 6 for one run. Long series are thinned here, so that the result stays small. */
export function singleRunResult(options: CycleOptions): Result {
  const [from, to] = chosenStretch(options);
  const path = recordPath({
    rule: { policy: options.run_policy, maxLeverage: options.run_max_leverage },
    parameters: parametersOf(options),
    seed: options.seed,
    run: options.run_number,
  });
  if (path.steps < FEWEST_STEPS || path.steps <= from) throw dataProblem(stoppedSentence(path));

  const stretch: Stretch = [from, Math.min(to, path.steps)];
  const crash = worstCrash(path, stretch);
  const returns = path.logReturn.subarray(1, path.steps + 1);
  const shape = shapeOf(returns);
  const bins = histogram(returns, BINS);
  const lags = Math.min(LAGS, Math.floor(path.steps / 4));
  const [signed, absolute] = [returns, returns.map(Math.abs)].map((values) => autocorrelations(values, lags));
  const peaks = peaksSection(path);
  return {
    figures: runFigures(path, crash),
    findings: [
      ...runFindings(path, crash, shape.kurtosis, signed[0], absolute[0]),
      ...peaks.findings,
      STYLISED,
    ],
    charts: [
      timelineChart(path, stretch),
      crashChart(path, crash),
      distributionChart(bins),
      autocorrelationChart(signed, absolute),
      limitChart(path.trial),
      ...peaks.charts,
    ],
    tables: [
      fundsTable(path),
      failuresTable(path),
      pathTable(path, options.full_path ? stretch : around(crash, path)),
      indicatorsTable(path, shape, shapeOf(path.volatility.subarray(2, path.steps + 1))),
      distributionTable(bins),
      autocorrelationTable(signed, absolute),
      ...peaks.tables,
    ],
    exclusions: [],
  };
}
