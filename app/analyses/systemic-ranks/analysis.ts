import { exclusionsFrom, required } from '../../bank/gap.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { RANK_OPTIONS, systemicRanksOn } from '../../models/systemic-ranks/index.ts';
import { withOneStop } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { agreementChart, ranksChart } from './charts.ts';
import { findings } from './findings.ts';
import { agreementTable, pairsOf, ranksTable } from './tables.ts';

export const systemicRanks = defineAnalysis({
  name: 'systemic-ranks',
  title: 'Systemic ranks',
  tabs: [{ name: 'systemic-ranks', label: 'All measures' }],
  summary: 'Each firm’s rank under every measure of systemic risk, side by side.',
  screen: 'systemic-risk',
  manual: 'connectedness.md#all-measures-side-by-side',
  method: [
    'The measures are those of the SRISK ranking (SRISK, LRMES and ΔCoVaR), of default risk (distance to default, CDS spread and share of the distress insurance premium) and of connectedness (spillover to others and Granger links out). Their method notes say how each is made.',
    'A firm’s place under a measure is the share of the other firms that rank below it. The overall rank follows the plain mean of its places, and needs half of the measures. A measure that is the same for every firm is left out. It is a summary, not a further measure: nothing shows that equal weights are the best.',
  ],
  options: RANK_OPTIONS,
  tables: {
    ranks: 'One row a firm: its rank and value under each measure.',
    agreement: 'One row a pair of measures: their rank correlation.',
  },
  needs: [['price', 'return']],
  pace: 'live',

  async run(options, context) {
    const ranks = required(await systemicRanksOn(options, context));
    const pairs = pairsOf(ranks);
    return {
      figures: [],
      findings: [...findings(ranks, pairs), ...dataFindings(ranks.firms, ranks.gaps, context.data)].map(
        withOneStop,
      ),
      charts: [ranksChart(ranks), ...agreementChart(ranks, pairs)],
      tables: [ranksTable(ranks), agreementTable(pairs)],
      exclusions: exclusionsFrom(ranks.gaps),
    };
  },
});
