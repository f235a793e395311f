import { counted } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { frontierTable, marketFindings, missingTables } from '../../exhibits/trading/market-notes.ts';
import {
  MOST_ASSETS,
  readMarket,
  universeOf,
  whyIncomplete,
  type Market,
} from '../../models/tail-risk/index.ts';
import type { Finding } from '../../results/result.ts';
import { defineAnalysis } from '../analysis.ts';
import { searchGrids } from './audit.ts';
import { auditCharts } from './charts.ts';
import { auditFigures, auditFindings } from './findings.ts';
import { layOutGrids } from './grids.ts';
import { AUDIT_OPTIONS } from './options.ts';
import { limitsStress, regimesOf } from './regimes.ts';
import { contrasts, strictest, summarise } from './summary.ts';
import {
  exampleTable,
  inputTable,
  offenderTable,
  pointTable,
  portfolioTable,
  summaryTable,
  testTable,
} from './tables.ts';

const NO_EVENTS =
  'The workspace has no stress events, so stress limits cannot be audited: import or type some.';

function requireAuditable({ assets, days, events, horizon }: Market): void {
  if (assets.length < 2 || assets.length > MOST_ASSETS)
    throw dataProblem(
      `The audit takes from 2 to ${MOST_ASSETS} assets, not ${assets.length}: choose them with the option assets.`,
    );
  if (days.length <= assets.length)
    throw dataProblem(
      `There are too few observations: with ${counted(days.length, horizon)} and ${counted(assets.length, 'asset')}, some portfolio would seem to have no risk at all. Widen the dates.`,
    );
  for (const event of events) {
    const reason = whyIncomplete(event, assets);
    if (reason) throw dataProblem(reason);
  }
}

export const limitAudit = defineAnalysis({
  name: 'limit-audit',
  title: 'Audit of limits',
  summary: 'The worst portfolio that a bank could hold while passing its VaR and stress limits.',
  screen: 'stress',
  method: [
    'This follows section 2.5 of Alexander, Baptista and Yan (2012). On a grid of expected returns it finds the portfolio with the least CVaR, which is on the frontier, and the portfolio with the most CVaR that still passes a VaR limit, limits on losses in stress events, or both. The difference is the efficiency loss that the limits allow. Each past period is one equally likely state, and the risk-free asset earns its mean in all of them.',
    'Fixed bounds are the same at every return, and their grid ends at the highest return that passes them. Variable bounds are the frontier portfolio’s own VaR and event losses (the paper’s equations 10 and 11): the tightest that still allow it. If several portfolios share the least CVaR, the frontier takes the one with the least loss in each event in turn, and then the most weight in each asset in turn.',
    'The maximum is not a convex problem, and a local search would understate it. Once the few states in the tail are chosen, what is left is a small linear program; the audit searches over those choices, and discards a choice only when a bound shows that it cannot be worse. A point is proven when no portfolio can have a CVaR more than a billionth higher. If time runs out first, the point shows the worst portfolio found, a bound and the gap between them.',
  ],
  options: AUDIT_OPTIONS,
  tables: {
    points: 'One row for each expected return and set of limits: the frontier and the worst CVaR.',
    summary: 'One row a set of limits: efficiency losses and distances (the paper’s Tables 2, 4 and 5).',
    examples: 'The frontier and the worst portfolios at two expected returns (its Table 3).',
    offender: 'The weights of the worst portfolio under the strictest limits.',
    portfolios: 'The worst portfolio at every point, with its bound and gap.',
    frontier: 'The frontier portfolio at every expected return.',
    tests: 'The Kolmogorov-Smirnov and rank-sum tests of a VaR limit against stress limits.',
    assets: 'One row an asset: its return and risk (the paper’s Table 1).',
    missing: 'The periods left out for want of a return, if any.',
  },
  needs: [['return', 'price']],
  pace: 'long',

  async run(options, context) {
    const deadline = Date.now() + 1000 * options.time_limit;
    const { relative_floor: relativeFloor } = options;
    const market = readMarket(context.data, options);
    requireAuditable(market);
    const universe = universeOf(market, options);
    const regimes = regimesOf(options, market.events.length > 0);
    if (regimes.length === 0) throw dataProblem(NO_EVENTS);
    const skipped: Finding[] =
      market.events.length === 0 && options.limits.some(limitsStress)
        ? [{ tone: 'warning', text: NO_EVENTS }]
        : [];

    context.progress(0, 'Tracing the frontier');
    const { grids, findings } = await layOutGrids(
      context,
      universe,
      market.riskFree,
      regimes,
      options,
      deadline,
    );
    await searchGrids(context, universe, grids, options.solver, deadline);

    const points = grids.flatMap((grid) => grid.points).sort((a, b) => a.step - b.step);
    const summaries = summarise(grids, relativeFloor);
    if (summaries.length === 0)
      throw dataProblem(
        'No portfolio was found that passes the limits at any return of the grid: loosen them, or raise the time limit.',
      );
    const [judged, tests] = [strictest(summaries), contrasts(summaries)];
    const frontier = [...new Set(points.map((point) => point.frontier))].sort(
      (a, b) => a.expectedReturn - b.expectedReturn,
    );
    return {
      figures: auditFigures(judged, points),
      findings: [
        ...auditFindings(summaries, judged, tests, points, market),
        ...skipped,
        ...findings,
        ...marketFindings(market, options.confidence),
      ],
      charts: auditCharts(summaries, judged, market),
      tables: [
        pointTable(points, market),
        summaryTable(summaries),
        exampleTable(summaries, market, relativeFloor),
        offenderTable(judged.largest, market),
        portfolioTable(points, market, relativeFloor),
        frontierTable(frontier, market),
        testTable(tests),
        inputTable(market, universe),
        ...missingTables(market),
      ],
      exclusions: [],
    };
  },
});
