import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { banksOn } from '../../bank/banks.ts';
import { exclusionsFrom, type Gap } from '../../bank/gap.ts';
import { dataProblem } from '../../errors.ts';
import { dataFindings, totalsFindings } from '../../exhibits/bank/data-notes.ts';
import { MARKED_EVIDENCE } from '../../exhibits/rate-risk/caveat.ts';
import { RATE_OPTIONS, rateRiskOf } from '../../models/rate-risk/index.ts';
import { failed } from '../../outcome.ts';
import { defineOptions } from '../../results/options.ts';
import { withOneStop } from '../../results/sections.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { explainRateRisk } from './explain.ts';
import { leverageChart, summaryOf } from './summary.ts';
import { banksTable } from './table.ts';

const OPTIONS = defineOptions({ ...RATE_OPTIONS, lag: ASSUMPTIONS.lag });

export const rateRisk = defineAnalysis<typeof OPTIONS>({
  name: 'rate-risk',
  title: 'Rates and runs',
  summary: 'Capital with securities at fair value, after a rise in rates, and after a run on deposits.',
  screen: 'institutions',
  manual: 'early-warning.md#rates-and-runs',
  method: [
    `The unrealised loss is cost less fair value, before tax, of securities held to maturity, and of those available for sale where the bank keeps them out of capital. Marked leverage is Tier 1 less that loss, over average assets. ${MARKED_EVIDENCE}`,
    'A rise in rates costs each repricing band its amount times its duration times the rise. Mortgages prepay, so they are much shorter than their band. Hedges, convexity and the gain on cheap deposits are left out, so the loss on loans is a fall in value and not a forecast of capital. A holding company reports three broad bands of securities and none of loans, so its losses are rougher.',
    'In the run, a share of uninsured deposits leaves, as in Jiang, Matvos, Piskorski and Seru (2023). The bank pays from cash, and then sells its securities in proportion, which makes their losses real. It breaks when Tier 1 is used up, or when cash and securities run out. It borrows nothing and sells no loans.',
  ],
  options: OPTIONS,
  tables: { banks: 'One row a bank, the lowest marked leverage first.' },
  needs: [['tier1_capital'], ['htm_fair_value', 'afs_fair_value']],
  pace: 'live',

  run(options, { data }) {
    const gaps = new Map<string, Gap>();
    const risks = banksOn(data, options)
      .flatMap((bank) => {
        const risk = rateRiskOf(bank, options);
        if (!failed(risk)) return [{ ...risk, inputs: risk.filing.inputs }];
        gaps.set(bank.key, risk);
        return [];
      })
      .sort((a, b) => a.markedLeverage - b.markedLeverage);
    if (risks.length === 0)
      throw dataProblem(
        `No bank reports Tier 1 with its securities at cost and at fair value on ${isoDate(data.asOf)}: choose another date, or import whole filings.`,
      );
    const { figures, findings } = summaryOf(risks, options, data);
    return {
      figures,
      findings: [...findings, ...totalsFindings(risks, data), ...dataFindings(risks, gaps, data)].map(
        withOneStop,
      ),
      charts: [leverageChart(risks, options)],
      tables: [banksTable(risks)],
      exclusions: exclusionsFrom(gaps),
    };
  },

  explain: explainRateRisk,
});
