import { exclusionsFrom } from '../../bank/gap.ts';
import { stages } from '../../compute/stages.ts';
import { counted, fixed } from '../../display/format.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import {
  headline,
  limitFindings,
  notAssessedFindings,
  reasonsFindings,
  tierFigures,
} from '../../exhibits/early-warning/findings.ts';
import { WATCHLIST_METHOD } from '../../exhibits/early-warning/method.ts';
import { departedTable, MOVE_TABLES, movesFindings, movesTable } from '../../exhibits/early-warning/moves.ts';
import { MAIN_THRESHOLDS, showing } from '../../exhibits/early-warning/shown-options.ts';
import { sum } from '../../math/statistics.ts';
import {
  chosenModel,
  Comparison,
  inputsOf,
  MODEL_OPTIONS,
  WARNING_NEEDS,
  WARNING_OPTIONS,
  watchlistOn,
  type Warning,
} from '../../models/early-warning/index.ts';
import { COMPARE_OPTION, comparisonDay } from '../../models/srisk/index.ts';
import { defineOptions } from '../../results/options.ts';
import type { KeyFigure } from '../../results/result.ts';
import { withOneStop } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { testsChart, worstChart } from './charts.ts';
import { explainWarning } from './explain.ts';
import { modelTable, warningsTable } from './tables.ts';

const OPTIONS = defineOptions({ since: COMPARE_OPTION, ...WARNING_OPTIONS });

function expectedFigures(warnings: readonly Warning[]): KeyFigure[] {
  const chances = warnings.flatMap(({ failure }) => (failure?.trust === 'full' ? failure.probability : []));
  const note = `in eight quarters, among ${counted(chances.length, 'bank')}`;
  return chances.length
    ? [{ label: 'Failures that the model expects', value: fixed(sum(chances), 1), note }]
    : [];
}

export const earlyWarning = defineAnalysis<typeof OPTIONS>({
  name: 'early-warning',
  title: 'Early warning',
  summary: 'Every institution ranked by its worst warning signal, with all the signals beside it.',
  screen: 'overview',
  tabs: [
    {
      name: 'early-warning',
      label: 'Early warning',
      options: showing(OPTIONS, ['since', ...Object.keys(MODEL_OPTIONS), ...MAIN_THRESHOLDS]),
    },
  ],
  method: WATCHLIST_METHOD,
  options: OPTIONS,
  tables: {
    warnings: 'One row an institution, the most vulnerable first.',
    ...MOVE_TABLES,
    model: 'The coefficients of the failure model, and its sample.',
  },
  needs: WARNING_NEEDS,
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const model = chosenModel(data, options);
    const [today, before] = stages(context, 1, 1);
    const [now, earlier] = await Promise.all([
      watchlistOn(data.asOf, model, options, today),
      watchlistOn(comparisonDay(data.asOf, options.since), model, options, before),
    ]);
    const { warnings } = now;
    const comparison = new Comparison(now, earlier);
    const sourced = warnings.map(({ bank, signals }) => ({ bank, inputs: inputsOf(signals) }));
    const unknown = warnings.filter(({ gap }) => gap).length;
    return {
      figures: [
        ...tierFigures(warnings, comparison),
        ...expectedFigures(warnings),
        { label: 'Not assessed', value: fixed(unknown, 0), note: 'for lack of data' },
      ],
      findings: [
        headline(warnings),
        ...reasonsFindings(warnings),
        ...movesFindings(comparison),
        ...notAssessedFindings(warnings),
        ...limitFindings(warnings, model, data.asOf),
        ...dataFindings(sourced, new Map(), data),
      ].map(withOneStop),
      charts: [...worstChart(comparison), ...testsChart(warnings)],
      tables: [
        warningsTable(comparison, sourced),
        movesTable(comparison),
        departedTable(comparison),
        modelTable(model),
      ],
      exclusions: exclusionsFrom(
        now.departed.flatMap(({ key, departure }) => (departure ? [[key, departure] as const] : [])),
      ),
    };
  },

  explain: explainWarning,
});
