import { exclusionsFrom, type Gap } from '../../bank/gap.ts';
import { dataProblem } from '../../errors.ts';
import { LEVERAGE_BASIS, ONE_READING, RULEBOOKS } from '../../exhibits/corrections.ts';
import { chooseSubject, LEVERAGE_OPTIONS, survey, termsFrom } from '../../models/leverage/index.ts';
import { startDay } from '../../results/options.ts';
import { findingSection, resultOf } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { dynamicSection } from './dynamic.ts';
import { explainBank } from './explain.ts';
import { illiquiditySection } from './illiquidity-section.ts';
import { jointSection } from './joint.ts';
import { LEVERAGE_METHOD } from './method.ts';
import { monitorFigures, monitorSection } from './monitor.ts';
import { TABS } from './tabs.ts';
import { timelineSection } from './timeline.ts';

function noBanks(basis: string, data: Dataset, [first]: Map<string, Gap>): string {
  const example = first ? ` ${data.entity(first[0])?.name}: ${first[1].reason}` : '';
  return `No bank has the figures for ${basis === 'auto' ? '' : `${basis} `}leverage on ${isoDate(data.asOf)}: import balance sheets, or choose another date or basis.${example}`;
}

export const leverage = defineAnalysis({
  name: 'leverage',
  title: 'Leverage limits',
  summary: "Which banks carry more leverage than today's risk allows, and how a fixed limit would have done.",
  screen: 'leverage',
  tabs: TABS,
  method: LEVERAGE_METHOD,
  options: LEVERAGE_OPTIONS,
  tables: {
    monitor: 'One row a bank: leverage, limit, loss probability and cure, worst first.',
    fixed_limits: 'The banks over each preset.',
    quarters: 'The banks over each kind of limit at every quarter end.',
    bank_quarters: 'Every bank at every quarter end.',
    backtest: 'Breaches expected and seen under a fixed and a dynamic limit.',
    history:
      'The chosen series day by day, latest first: loss probability at the fixed limit, and dynamic limit.',
    joint_losses: 'The chance that at least m of the chosen banks lose together.',
    joint_banks: 'The banks behind joint_losses.',
    illiquidity: 'Serial correlation, and the volatility and Sharpe ratio corrected for it.',
  },
  needs: [['total_assets', 'total_liabilities', 'leverage_exposure', 'price', 'return']],
  corrections: [ONE_READING, LEVERAGE_BASIS, RULEBOOKS],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const terms = termsFrom(options);
    const start = startDay(options.start, data.asOf);
    const { quoted, banks, assessments, gaps } = await survey(options, context);
    const subject = chooseSubject(data, banks, assessments, quoted, options);
    if (assessments.length === 0 && !subject) throw dataProblem(noBanks(options.basis, data, gaps));

    const sections = [
      monitorSection(assessments, gaps, data, terms),
      timelineSection(banks, start, data, terms),
      dynamicSection(subject, banks, start, data, terms),
      await jointSection(assessments, context, terms),
      illiquiditySection(quoted, assessments, data, terms),
    ];
    if (assessments.length === 0)
      sections.unshift(
        findingSection('limits', { tone: 'warning', text: noBanks(options.basis, data, gaps) }),
      );
    return resultOf(monitorFigures(assessments, data), sections, exclusionsFrom(gaps));
  },

  explain: explainBank,
});
