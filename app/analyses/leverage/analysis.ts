import { dataProblem, usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { failed, type Exclusion } from '../result.ts';
import { assess, gravestFirst, termsFrom } from './assess.ts';
import { ownVolatilities, positionOn, readBank, whyNoPosition } from './bank.ts';
import { startDay } from './chosen.ts';
import { dynamicSection } from './dynamic.ts';
import { explainBank } from './explain.ts';
import { illiquiditySection } from './illiquidity-section.ts';
import { jointSection } from './joint.ts';
import { LEVERAGE_METHOD } from './method.ts';
import { monitorFigures, monitorSection } from './monitor.ts';
import { LEVERAGE_OPTIONS } from './options.ts';
import { quotedAll } from './quoted.ts';
import { findingSection, resultOf } from './sections.ts';
import { chooseSubject } from './subject.ts';
import { timelineSection } from './timeline.ts';

function noBanks(basis: string, data: Dataset, [first]: Exclusion[]): string {
  const example = first ? ` ${data.entity(first.entity)?.name}: ${first.reason}` : '';
  return `No bank has the figures for ${basis} leverage on ${isoDate(data.asOf)}: import balance sheets, or choose another date or basis.${example}`;
}

export const leverage = defineAnalysis({
  name: 'leverage',
  title: 'Leverage limits',
  summary: "Which banks carry more leverage than today's risk allows, and how a fixed limit would have done.",
  screen: 'leverage',
  method: LEVERAGE_METHOD,
  options: LEVERAGE_OPTIONS,
  tables: {
    monitor: 'One row a bank: leverage, limit, loss probability and cure, the gravest first.',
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
  pace: 'live',
  usual: true,

  async run(options, context) {
    const { data } = context;
    const terms = termsFrom(options);
    const start = startDay(options.start, data.asOf);
    const assumed = ownVolatilities(data, options);
    if (options.source === 'user' && options.annual_volatility === null && assumed.size === 0)
      throw usageProblem(
        'An assumed source of volatility needs a figure: set annual_volatility or volatilities.',
      );

    const quoted = await quotedAll(context, options);
    // A workspace of sector totals alone has them monitored in place of firms.
    const monitored = data.firms.length
      ? data.firms
      : data.entities.filter(({ key }) => data.series(key, 'total_assets'));
    const banks = monitored.map((firm) => readBank(data, firm, quoted.get(firm.key), assumed.get(firm.key)));
    const exclusions: Exclusion[] = [];
    const assessments = banks
      .flatMap((bank) => {
        const position = positionOn(bank, options.basis, data.asOf) ?? {
          reason: whyNoPosition(data, bank, options.basis),
        };
        if (!failed(position)) return assess(bank, position, data.asOf, terms);
        exclusions.push({ entity: bank.entity.key, reason: position.reason });
        return [];
      })
      .sort(gravestFirst);
    const subject = chooseSubject(data, banks, assessments, quoted, options);
    if (assessments.length === 0 && !subject) throw dataProblem(noBanks(options.basis, data, exclusions));

    const sections = [
      monitorSection(assessments, data, terms),
      timelineSection(banks, start, data, terms),
      dynamicSection(subject, banks, start, data, terms),
      await jointSection(assessments, context, terms),
      illiquiditySection(quoted, assessments, data, terms),
    ];
    if (assessments.length === 0)
      sections.unshift(
        findingSection('limits', { tone: 'warning', text: noBanks(options.basis, data, exclusions) }),
      );
    return resultOf(monitorFigures(assessments, data, terms), sections, exclusions);
  },

  explain: explainBank,
});
