import { exclusionsFrom, type Gap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { rewound, stages } from '../../compute/stages.ts';
import { dataProblem } from '../../errors.ts';
import { dataFindings, totalsFindings } from '../../exhibits/bank/data-notes.ts';
import { LEVERAGE_BASIS, ONE_READING, RULEBOOKS } from '../../exhibits/corrections.ts';
import {
  headline,
  limitFindings,
  notAssessedFindings,
  reasonsFindings,
  tierFigures,
} from '../../exhibits/early-warning/findings.ts';
import { WATCHLIST_METHOD } from '../../exhibits/early-warning/method.ts';
import { departedTable, MOVE_TABLES, movesFindings, movesTable } from '../../exhibits/early-warning/moves.ts';
import { recordFinding } from '../../exhibits/track-record/line.ts';
import {
  chosenModel,
  Comparison,
  inputsOf,
  systemTrend,
  WARNING_NEEDS,
  watchlistOn,
  type Watchlist,
} from '../../models/early-warning/index.ts';
import { survey, usualLeverageOptions } from '../../models/leverage/index.ts';
import { comparisonDay } from '../../models/srisk/index.ts';
import { latestRecord } from '../../models/track-record/index.ts';
import { failed } from '../../outcome.ts';
import { withOneStop } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { attentionOf, withOwnTests, type Monitor } from './attention.ts';
import { vulnerabilityMap } from './map.ts';
import { OPTIONS, type OverviewOptions } from './options.ts';
import { impactFigures, lateFindings, sriskFindings } from './system.ts';
import { trendChart, trendTable } from './trend.ts';
import { watchlistTable } from './watchlist.ts';

/** The leverage monitor's view of the banks that are on the list, or that the user's own line could put there. */
async function monitorOf(list: Watchlist, options: OverviewOptions, context: Context): Promise<Monitor> {
  const banks = list.warnings
    .filter(({ tier }) => tier || options.watch_leverage !== null)
    .map(({ bank }) => bank);
  if (banks.length === 0) return new Map();
  const { assessments } = await survey(usualLeverageOptions(options), rewound(context, list.day), banks);
  return new Map(assessments.map((each) => [each.entity.key, each]));
}

function requireBalanceSheets({ warnings }: Watchlist, data: Dataset): void {
  if (
    warnings.some(
      ({ bank, signals }) => bank.ratioInputs.length || signals.assets || bank.figure('total_liabilities'),
    )
  )
    return;
  throw dataProblem(
    data.firms.length
      ? `No institution has a balance sheet that can be used on ${isoDate(data.asOf)}: choose another date, or import one.`
      : 'The workspace holds only indices or sector totals: import the balance sheets of some institutions.',
  );
}

function gapsOf({ warnings, departed }: Watchlist): (readonly [string, Gap])[] {
  return [
    ...warnings.flatMap(({ entity, gap }) => (gap ? [[entity.key, gap] as const] : [])),
    ...departed.flatMap(({ key, departure }) => (departure ? [[key, departure] as const] : [])),
  ];
}

export const overview = defineAnalysis<typeof OPTIONS>({
  name: 'overview',
  title: 'Who needs attention',
  summary: 'The institutions on the watchlist, and why each is there.',
  screen: 'overview',
  manual: 'early-warning.md',
  method: WATCHLIST_METHOD,
  options: OPTIONS,
  tables: {
    watchlist: 'One row for each institution that needs attention, with its reasons.',
    ...MOVE_TABLES,
    trend: 'The whole system in each of the last quarters.',
  },
  needs: WARNING_NEEDS,
  corrections: [
    ONE_READING,
    LEVERAGE_BASIS,
    RULEBOOKS,
    {
      text: 'The watchlist is now ordered by vulnerability. A shortfall of any size, or leverage over the risk-based limit, no longer lists a firm by default, since that listed most firms in calm years.',
      formerDefaults: { watch_shortfall: 0, watch_leverage: 1 },
    },
  ],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const model = chosenModel(data, options);
    const [today, before, scoring, monitoring] = stages(context, 2, 2, 1, 0);
    const [listed, listedBefore] = await Promise.all([
      watchlistOn(data.asOf, model, options, today),
      watchlistOn(comparisonDay(data.asOf, options.since), model, options, before),
    ]);
    requireBalanceSheets(listed, data);
    const monitor = await monitorOf(listed, options, monitoring);
    const monitorBefore =
      options.watch_leverage === null ? monitor : await monitorOf(listedBefore, options, monitoring);
    const now = withOwnTests(listed, monitor, options);
    const comparison = new Comparison(now, withOwnTests(listedBefore, monitorBefore, options));
    const attention = attentionOf(now, monitor, options);
    const trend = systemTrend(data, model, options);
    const { warnings } = now;
    // Doubts are sought only for the list itself: `early-warning` has them for every bank.
    const sourced = attention.entries.map(({ warning }) => ({
      bank: warning.bank,
      inputs: inputsOf(warning.signals),
    }));
    return {
      figures: [...tierFigures(warnings, comparison), ...impactFigures(comparison, data)],
      findings: [
        headline(warnings),
        ...reasonsFindings(warnings),
        ...movesFindings(comparison),
        recordFinding(await latestRecord(model, options, scoring)),
        ...sriskFindings(comparison, options, data),
        ...notAssessedFindings(warnings),
        ...lateFindings(attention.late),
        ...limitFindings(warnings, model, data.asOf),
        ...totalsFindings(warnings, data),
        ...dataFindings(sourced, failed(now.srisk) ? new Map() : now.srisk.gaps, data),
      ].map(withOneStop),
      charts: [...vulnerabilityMap(warnings), ...trendChart(trend)],
      tables: [
        watchlistTable(attention, comparison, monitor),
        movesTable(comparison),
        departedTable(comparison),
        trendTable(trend),
      ],
      exclusions: exclusionsFrom(gapsOf(now)),
    };
  },
});
