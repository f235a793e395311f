import { exclusionsFrom, required } from '../../bank/gap.ts';
import { stages } from '../../compute/stages.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { ONE_READING } from '../../exhibits/corrections.ts';
import { CLOSER_FITS } from '../../exhibits/srisk/corrections.ts';
import { changeFinding } from '../../exhibits/srisk/changes.ts';
import { cautions, headlines, keyFigures, methodFindings } from '../../exhibits/srisk/findings.ts';
import { rankingChart } from '../../exhibits/srisk/ranking-chart.ts';
import {
  assess,
  assessOn,
  COMPARE_OPTION,
  comparisonDay,
  COVAR_LEVEL,
  SRISK_NEEDS,
  SRISK_OPTIONS,
} from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import { defineOptions } from '../../results/options.ts';
import { defineAnalysis } from '../analysis.ts';
import { changesChart, changesTable } from './change-tables.ts';
import { capitalRuleChart, methodsChart } from './charts.ts';
import { explainSrisk } from './explain.ts';
import { sensitivity } from './sensitivity.ts';
import { firmTables, groupsTable, marketTable } from './tables.ts';

const OPTIONS = defineOptions({
  ...SRISK_OPTIONS,
  since: COMPARE_OPTION,
  covar_level: {
    kind: 'number',
    default: COVAR_LEVEL,
    min: 0.5,
    max: 1,
    exclusive: true,
    unit: 'fraction',
    label: 'ΔCoVaR level',
    help: 'The confidence level that defines distress.',
    advanced: true,
  },
});

export const srisk = defineAnalysis<typeof OPTIONS>({
  name: 'srisk',
  title: 'SRISK ranking',
  summary: 'Which firms would be short of capital in a crisis, and by how much.',
  screen: 'systemic-risk',
  method: [
    'SRISK is the equity that a firm would have to raise in a crisis to keep a capital ratio k (Acharya, Engle and Richardson, 2012): k × debt − (1 − k) × (1 − LRMES) × market capitalisation. Debt is total liabilities less 60% of separate accounts. LRMES is the share of its equity value that the firm is expected to lose when the market falls by d. The aggregate adds shortfalls only, since one firm’s surplus does not rescue another.',
    'Volatility follows a GJR-GARCH(1,1) model and the correlation with the market a DCC(1,1) model, fitted to at least 252 daily returns. Nothing dated after the as-of date is used.',
    'LRMES is estimated in three ways. The beta method is 1 − (1 − d)^beta. The simulation replays past days in random order through the fitted models, and averages the firm’s loss on the paths that end in a crisis; such paths are drawn more often than they occur and weighted back, and a gain counts as at most 100%. The MES method is 1 − exp(−18 × MES), where MES is the expected loss on a day when the market falls 2%.',
    'The capital rule gives the equity at which SRISK is zero. ΔCoVaR is the market’s extra one-day loss when the firm is in distress; exposure ΔCoVaR reverses the two. All rest on market prices, so they show what investors expect, not what an inspection of the books would find.',
  ],
  options: OPTIONS,
  tables: {
    ranking: 'One row a firm, largest SRISK first, with every figure of the tables below.',
    methods: 'LRMES and SRISK by the beta, simulation and MES methods.',
    changes: 'The change since an earlier date, split into debt, equity and risk.',
    groups: 'Shortfall and leverage by group.',
    'capital-rule': 'Required equity, most debt to equity, and the implied risk weight.',
    covar: 'ΔCoVaR and exposure ΔCoVaR, with ranks.',
    sensitivity: 'The aggregate for other values of k and d.',
    fits: 'GARCH and DCC parameters, likelihoods and bounds.',
    market: 'The index’s fit, and the probability of the crisis.',
  },
  needs: SRISK_NEEDS,
  corrections: [ONE_READING, CLOSER_FITS],
  pace: 'live',
  explain: explainSrisk,

  async run(options, context) {
    const { data } = context;
    const { currency } = data;
    const since = comparisonDay(data.asOf, options.since);
    // Side by side, one date's fits keep the threads busy while the other's paths are drawn.
    const [today, before] = stages(context, 1, 1);
    const [found, earlier] = await Promise.all([
      assess(options, today, { simulate: true }),
      assessOn(since, options, before),
    ]);
    const now = required(found);
    const { ranking, methods, capitalRule, covar, fits } = firmTables(now, options.covar_level);
    const other = sensitivity(now.firms, options, currency);
    return {
      figures: keyFigures(now, earlier, options, currency),
      findings: [
        ...headlines(now, options, currency),
        ...(failed(earlier) ? [] : [changeFinding(earlier, now, currency)]),
        ...methodFindings(now, options, currency),
        ...cautions(now, options, (key) => data.entity(key)?.name ?? key),
        ...dataFindings(now.firms, now.gaps, data),
      ],
      charts: [
        rankingChart(now.firms),
        ...(failed(earlier) ? [] : [changesChart(earlier, now)]),
        capitalRuleChart(now.firms, options.k),
        methodsChart(now.firms),
        other.chart,
      ],
      tables: [
        ranking,
        methods,
        changesTable(earlier, now),
        groupsTable(now),
        capitalRule,
        covar,
        other.table,
        fits,
        marketTable(now),
      ],
      exclusions: exclusionsFrom(now.gaps),
    };
  },
});
