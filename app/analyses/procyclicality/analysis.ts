import { fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { ONE_READING } from '../../exhibits/corrections.ts';
import { PROCYCLICALITY_OPTIONS, readStudy } from '../../models/procyclicality/index.ts';
import { findingSection, resultOf } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { balanceSheetSection } from './balance-sheets.ts';
import { explainShedding } from './explain.ts';
import { regressionSection } from './regressions.ts';
import { riskSection } from './risk.ts';
import { sheddingSection } from './shedding.ts';
import { TABS } from './tabs.ts';

const STAND_IN_WARNING = findingSection(null, {
  tone: 'warning',
  text: 'VaR here is a market-implied stand-in, from share prices, and not what banks disclose. It moves with leverage by construction, so it cannot confirm or refute the VaR rule.',
});

export const procyclicality = defineAnalysis({
  name: 'procyclicality',
  title: 'Procyclicality',
  summary: 'Whether leverage follows the cycle, and who would shed assets in a bust.',
  screen: 'leverage',
  tabs: TABS,
  method: [
    'Adrian and Shin (2013) find that banks grow and shrink through debt while equity stays put. Changes in debt and in equity are regressed on changes in assets (their Figure 2); debt is assets less book equity, so the two slopes sum to 1. Asset growth is set against growth in book leverage, and enterprise value, which is market capitalisation plus debt, against its own leverage (Figure 3). A sector or group counts a bank only when it reports at both ends of a change.',
    'Under the VaR rule a bank keeps its value at risk in step with its equity, so log leverage falls one for one with the log of unit VaR, which is VaR over assets. The slope is estimated four ways (Table 2): pooled, with bank fixed effects, the same with errors clustered by bank, and by generalised estimating equations with an exchangeable correlation. Each is tested against 0 and −1. Assets are on both sides of this regression, so noise in assets alone pulls the slope towards −1.',
    'Unit VaR, VaR to equity and leverage are standardised on each bank’s own base period, and averaged with lagged assets as weights (Figures 4 and 5). Table 1 correlates their growth; Figure 6 shows annual growth beside the rule’s line, with the slope in crises and that of all quarters.',
    'VaR is at 99% over one day. A figure at 95% is scaled by the ratio of normal quantiles when it is imported, and one over several days by the square root of time. Where no bank discloses VaR, a market-implied stand-in is used and labelled so: 2.326 times the quarter’s daily share volatility times market capitalisation. A more leveraged bank has a more volatile share, so the stand-in moves with leverage by construction.',
    'If unit VaR rises by a share x and equity is unchanged, assets fall to (1 + x) to the power of the slope times what they were. The rule’s slope is −1. A bank’s estimated slope is its own if it has eight quarters of VaR, and otherwise that of the fixed-effects regression. Fire-sale losses are not counted.',
    'This part of the paper needs no correction. Those to its contracting model, in equations 23, 24, 29 to 31 and A2, are in the method of the debt contract.',
  ],
  options: PROCYCLICALITY_OPTIONS,
  tables: {
    banks: 'One row a bank: its slopes, and the assets that it would shed.',
    groups: 'The slopes of Figures 2 and 3 for the sector and each group.',
    changes: "The sector's changes and growth, by quarter.",
    regressions: 'Log leverage on log unit VaR, by four estimators (Table 2).',
    correlations: 'Leverage growth against shocks to risk (Table 1).',
    risk: 'Standardised risk and leverage, and their annual growth, by quarter (Figures 4 to 6).',
    'annual-slopes': 'The slope of annual growth in all quarters, in crises and outside them (Figure 6).',
  },
  needs: [
    ['total_assets', 'total_liabilities'],
    ['book_equity', 'total_liabilities'],
  ],
  corrections: [ONE_READING],
  pace: 'live',

  run(options, { data }) {
    const study = readStudy(data, options);
    if (study.banks.length === 0)
      throw dataProblem(
        'No bank has both assets and equity, or assets and liabilities, in this period: import them under one name, or choose other banks or dates.',
      );
    const regressions = regressionSection(study, options);
    const shedding = sheddingSection(study, regressions.slope, options, data);
    const balanceSheets = balanceSheetSection(study, data);
    const slope =
      regressions.slope === undefined
        ? []
        : [
            {
              label: `Slope on ${study.varName}`,
              value: fixed(regressions.slope, 2),
              note: study.standIn ? 'no test of the VaR rule' : 'the VaR rule gives −1',
            },
          ];
    return resultOf(
      [...shedding.figures, ...balanceSheets.figures, ...slope],
      [
        shedding,
        balanceSheets,
        regressions,
        ...(study.standIn ? [STAND_IN_WARNING] : []),
        riskSection(study, options, data),
      ],
      [...study.exclusions, ...shedding.exclusions],
    );
  },

  explain: explainShedding,
});
