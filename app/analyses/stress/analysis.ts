import { exclusionsFrom, required } from '../../bank/gap.ts';
import { dataFindings, totalsFindings } from '../../exhibits/bank/data-notes.ts';
import { ONE_READING, RULEBOOKS } from '../../exhibits/corrections.ts';
import { CLOSER_FITS } from '../../exhibits/srisk/corrections.ts';
import { comparedScenarios, STRESS_OPTIONS, stressTest } from '../../models/stress/index.ts';
import { defineAnalysis } from '../analysis.ts';
import { bankTable } from './bank-table.ts';
import { stressCharts } from './charts.ts';
import { compareScenarios } from './comparison.ts';
import { explainStress } from './explain.ts';
import { stressFigures, stressFindings } from './findings.ts';
import { reverseStress, reverseTable, sectorTable } from './reverse-tables.ts';
import { secondRound } from './second-round.ts';

export const stress = defineAnalysis({
  name: 'stress',
  title: 'Banks under a scenario',
  summary: 'What a shock would do to each bank’s capital, and the smallest shock that would break it.',
  screen: 'stress',
  method: [
    'A scenario has a market part, an asset part, or both. A market fall d gives a bank’s shares the return (1 − d)^beta − 1, with the beta of the SRISK ranking. A replayed period gives them their own return in it, or else the index’s through beta; a firm that left the market in the period loses everything. A bank with no beta takes the median of its listed peers.',
    'The return applies to the market value of equity and, scaled by the share taken to book, to book equity. A loss on assets comes off both in full. Separate accounts take none. The book loss comes off every kind of regulatory capital, assets and leverage exposure alike, with no tax relief and no earnings, and for each ratio it is sized on that ratio’s own filing. Risk-weighted assets change only by the growth set.',
    'Capital needed is the threshold times the ratio’s base, less the capital left, so new capital is taken to retire debt. On market values this is the shortfall of Acharya, Engle and Richardson (2012). A bank’s need is the largest over its minimums: those of its rulebook, k on market values, and the limit on book leverage. The conservation buffer follows Table 2 of Lo and Brennan (2012): all earnings are retained in its lowest quarter, then 80%, 60% and 40%. A bank that lacks the figures for a test of its rulebook is “partly tested”, and never passes.',
    'The reverse stress finds the smallest loss on assets, and the smallest market fall, that take a bank or the pooled sector to each threshold, after the scenario’s growth in risk-weighted assets.',
    'The second round is an illustration. Banks sell a common asset to regain their first book leverage, its price falls in proportion to the sales, and the new losses force more sales. It is reported to diverge if any round forces more sales than the one before.',
  ],
  options: STRESS_OPTIONS,
  tables: {
    banks: 'One row a firm: its ratios before and after, and the capital that it needs.',
    sector: 'One row a threshold: the pooled ratio, the firms below it and the shock that reaches it.',
    reverse: 'One row a firm: the smallest shocks that take it to each threshold.',
    scenarios: 'One row a scenario: the chosen one beside the others.',
    comparison: 'One row for each firm and scenario.',
    fire_sales: 'With fire_sales, one row a firm: direct and fire-sale losses.',
    rounds: 'With fire_sales, one row a round of sales.',
  },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'tier1_capital']],
  corrections: [ONE_READING, RULEBOOKS, CLOSER_FITS],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const { setting, outcome, gaps } = required(await stressTest(options, context));
    const reverse = reverseStress(outcome, setting);
    const sector = sectorTable(outcome.counted, reverse);
    const comparison = compareScenarios(outcome, comparedScenarios(options, data, outcome.scenario), setting);
    const sales = options.fire_sales
      ? secondRound(outcome.counted, options, data.currency)
      : { findings: [], charts: [], tables: [] };
    return {
      figures: stressFigures(outcome, sector.rows, data),
      findings: [
        ...stressFindings(outcome, sector.rows, data),
        ...sales.findings,
        ...totalsFindings(outcome.banks, data),
        ...dataFindings(
          outcome.banks.map(({ bank }) => bank),
          gaps,
          data,
        ),
      ],
      charts: [...stressCharts(outcome.banks), ...sales.charts, ...comparison.charts],
      tables: [
        bankTable(outcome.banks),
        sector,
        reverseTable(outcome.banks, reverse),
        ...comparison.tables,
        ...sales.tables,
      ],
      exclusions: exclusionsFrom(gaps),
    };
  },

  explain: explainStress,
});
