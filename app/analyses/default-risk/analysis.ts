import { exclusionsFrom, required } from '../../bank/gap.ts';
import { stages } from '../../compute/stages.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { firmHistoryTable, historyNotTraced, historyTable } from '../../exhibits/connectedness/history.ts';
import { DEFAULT_RISK_OPTIONS, defaultRiskOn, probabilitySource } from '../../models/default-risk/index.ts';
import { HISTORY_OPTION, overTime, quotedOnly } from '../../models/return-panel/index.ts';
import { defineOptions } from '../../results/options.ts';
import { withOneStop } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { distanceChart, historyCharts, premiumChart } from './charts.ts';
import { explainDefaultRisk } from './explain.ts';
import { findings, keyFigures } from './findings.ts';
import { firmsTable, MEASURE_COLUMNS, pointOf, premiumTable, SYSTEM_COLUMNS } from './tables.ts';

const OPTIONS = defineOptions({ ...DEFAULT_RISK_OPTIONS, history: HISTORY_OPTION });

export const defaultRisk = defineAnalysis<typeof OPTIONS>({
  name: 'default-risk',
  title: 'Default risk',
  summary:
    'How near each firm is to default, going by market prices, and what it would cost to insure them all.',
  screen: 'systemic-risk',
  manual: 'connectedness.md#default-risk',
  method: [
    'Merton’s model takes a firm’s shares as an option on its assets, over one year at a zero rate. The market value and volatility of the shares then give those of the assets. The distance to default is the number of standard deviations by which the assets exceed the debt, which is total liabilities less 60% of separate accounts. The distance to capital (Chan-Lau and Sy, 2007) ends sooner, where equity is only the share k of assets.',
    'A CDS spread implies a probability of default within a year of 1 − exp(−spread ÷ loss given default). Neither probability is a forecast: use them to order firms, and to compare dates.',
    'The distress insurance premium (Huang, Zhou and Zhu, 2009) is the creditors’ expected loss in those years in which it reaches a threshold share of all debt. Firms default together as their share prices move together, and each loss given default is drawn from a triangular distribution. A firm’s part is its own expected loss in those years, and the parts add up to the premium. The standard error is that of the simulation alone.',
  ],
  options: OPTIONS,
  tables: {
    firms: 'One row a firm, the nearest to default first.',
    premium: 'The distress insurance premium, with its standard error.',
    history: 'One row a date.',
    'firm-history': 'One row for each date and firm.',
  },
  needs: [['price', 'return'], ['market_cap'], ['total_liabilities', 'total_assets']],
  pace: 'live',
  explain: explainDefaultRisk,

  async run(options, context) {
    const { data } = context;
    const [today, past] = stages(context, 1, 4);
    const risk = required(await defaultRiskOn(options, today));
    // A premium priced from one source cannot be set beside one priced from the other.
    const alike = { ...quotedOnly(options, data), probabilities: probabilitySource(risk.firms, options) };
    const earlier = await overTime(past, options.history, risk.firms.length, async (then) =>
      pointOf(await defaultRiskOn(alike, then)),
    );
    const points = [...earlier, { day: data.asOf, outcome: pointOf(risk) }];
    const [history, byFirm] = [
      historyTable(points, SYSTEM_COLUMNS),
      firmHistoryTable(points, MEASURE_COLUMNS),
    ];
    const telling = { risk, history: history.rows, options, currency: data.currency };
    return {
      figures: keyFigures(telling),
      findings: [
        ...findings(telling),
        ...historyNotTraced(options.history, risk.firms.length),
        ...dataFindings(risk.firms, risk.gaps, data),
      ].map(withOneStop),
      charts: [
        ...distanceChart(risk),
        ...premiumChart(risk),
        ...historyCharts(risk, history.rows, byFirm.rows, data),
      ],
      tables: [firmsTable(risk), premiumTable(risk), history, byFirm],
      exclusions: exclusionsFrom(risk.gaps),
    };
  },
});
