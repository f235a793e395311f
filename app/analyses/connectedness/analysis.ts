import { exclusionsFrom, required } from '../../bank/gap.ts';
import { stages } from '../../compute/stages.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { firmHistoryTable, historyNotTraced, historyTable } from '../../exhibits/connectedness/history.ts';
import { byChance, CONNECTEDNESS_OPTIONS, networkOn } from '../../models/connectedness/index.ts';
import { HISTORY_OPTION, overTime, quotedOnly } from '../../models/return-panel/index.ts';
import { defineOptions } from '../../results/options.ts';
import { withOneStop } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { grangerNetwork, groupsChart, spilloverBars, spilloverNetwork } from './charts.ts';
import { findings, keyFigures } from './findings.ts';
import { historyCharts, pointOf } from './history.ts';
import {
  firmsTable,
  LINK_COLUMNS,
  linksTable,
  spilloversTable,
  SYSTEM_COLUMNS,
  systemTable,
} from './tables.ts';

export const connectedness = defineAnalysis({
  name: 'connectedness',
  title: 'Connectedness',
  summary: 'Whose share prices move together, and whose move first.',
  screen: 'systemic-risk',
  manual: 'connectedness.md#connectedness',
  method: [
    'All measures use the same window of daily log returns. They describe links between share prices, not exposures, and a link is no proof of a cause.',
    'Spillovers follow Diebold and Yilmaz (2012). A vector autoregression (VAR) forecasts every firm’s return from the past of all, and each firm’s forecast variance is split into the shares that come with shocks to each firm. With fewer than three days for each coefficient, the VAR is shrunk by ridge regression. The figure “by chance” is the same measure after each firm’s days are shuffled.',
    'A Granger link runs from one firm to another when its return helps to forecast the other’s on the next day, beyond the other’s own (Billio, Getmansky, Lo and Pelizzon, 2012). Every pair is tested, so some links arise by chance, and more do when volatility changes: the options correct for both.',
    'The absorption ratio is the share of all variance that the largest fifth of the common factors explain (Kritzman and others, 2011). Turbulence is how far the last month’s returns lie from the earlier days’ pattern of sizes and correlations (Kritzman and Li, 2010), as a multiple of an ordinary day’s figure. It is a squared distance, so moves of twice the usual size give 4.',
  ],
  options: defineOptions({ ...CONNECTEDNESS_OPTIONS, history: HISTORY_OPTION }),
  tables: {
    firms: 'One row a firm, the largest spillover to others first.',
    system: 'The measures of all firms together, beside what chance would give.',
    spillovers: 'One row a pair: the share of one firm’s variance that comes from another.',
    links: 'One row a Granger link, the strongest first.',
    history: 'One row a date.',
    'firm-history': 'One row for each date and firm.',
  },
  needs: [['price', 'return']],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const [today, shuffling, past] = stages(context, 1, 1, 4);
    const network = required(await networkOn(options, today));
    const quoted = quotedOnly(options, data);
    const [chance, earlier] = await Promise.all([
      byChance(network, options, shuffling),
      overTime(past, options.history, network.firms.length, async (then) =>
        pointOf(await networkOn(quoted, then)),
      ),
    ]);
    const points = [...earlier, { day: data.asOf, outcome: pointOf(network) }];
    const history = historyTable(points, SYSTEM_COLUMNS);
    const telling = { network, chance, history: history.rows, options };
    return {
      figures: keyFigures(telling),
      findings: [
        ...findings(telling, data.asOf),
        ...historyNotTraced(options.history, network.firms.length),
        ...dataFindings(network.firms, network.gaps, data),
      ].map(withOneStop),
      charts: [
        spilloverNetwork(network),
        ...historyCharts(history.rows, data, options),
        ...grangerNetwork(network),
        spilloverBars(network),
        ...groupsChart(network),
      ],
      tables: [
        firmsTable(network),
        systemTable(network, chance, options.significance),
        spilloversTable(network),
        linksTable(network),
        history,
        firmHistoryTable(points, LINK_COLUMNS),
      ],
      exclusions: exclusionsFrom(network.gaps),
    };
  },
});
