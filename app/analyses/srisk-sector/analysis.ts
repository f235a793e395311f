import { exclusionsFrom } from '../../bank/gap.ts';
import {
  counted,
  fixed,
  formatAmount,
  formatChance,
  formatPercent,
  LEAST_CHANCE,
} from '../../display/format.ts';
import { dataFindings, DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { ONE_READING } from '../../exhibits/corrections.ts';
import { CLOSER_FITS } from '../../exhibits/srisk/corrections.ts';
import { columnsOf } from '../../exhibits/srisk/columns.ts';
import { inputWarnings } from '../../exhibits/srisk/findings.ts';
import { rankingChart } from '../../exhibits/srisk/ranking-chart.ts';
import { sum } from '../../math/statistics.ts';
import {
  aggregateShortfall,
  capitalShortfall,
  crisisThreshold,
  FEWEST_CRISIS_PATHS,
  simulateSector,
  SRISK_NEEDS,
  SRISK_OPTIONS,
} from '../../models/srisk/index.ts';
import { defineOptions } from '../../results/options.ts';
import type { Finding, Table } from '../../results/result.ts';
import { defineAnalysis } from '../analysis.ts';

const { k, k_for, lag, market, window, horizon, target_error, seed } = SRISK_OPTIONS;
const OPTIONS = defineOptions({
  k,
  social_cost: {
    kind: 'number',
    default: 1,
    min: 0,
    max: 1000,
    label: 'Social cost',
    help: 'The economy’s loss for each unit of capital that is lacking in a crisis. Your assumption.',
  },
  k_for,
  horizon: { ...horizon, advanced: false, label: 'Horizon', help: 'In trading days.' },
  lag,
  market,
  window,
  target_error: { ...target_error, help: 'Sets the number of paths. Each figure shows the error reached.' },
  seed,
});

/** Below this chance, a reader might take the model's word for safety. */
const CALM = 0.01;

const COLUMNS: Table['columns'] = [
  ...columnsOf(['rank', 'firm', 'srisk', 'lrmes']),
  { key: 'lrmes_se', label: 'Standard error', format: 'percent', digits: 2 },
  {
    key: 'systemic_risk',
    label: 'Expected social cost',
    format: 'amount',
    help: 'Social cost × probability of the crisis × shortfall in it.',
  },
  ...columnsOf(['market_cap', 'debt'], ['crisis_probability']),
  { key: 'crisis_probability_se', label: 'Its standard error', format: 'percent', digits: 3, detail: true },
  DOUBTS,
];

export const sriskSector = defineAnalysis({
  name: 'srisk-sector',
  title: 'Sector crisis',
  summary: 'How likely the sector as a whole is to run short of capital, and who would be short then.',
  screen: 'systemic-risk',
  method: [
    'Here a crisis is not a given fall in the market but the sector’s own undercapitalisation: its combined market value ends the horizon below k/(1 − k) of its combined debt (Acharya, Engle and Richardson, 2012, equation 6). All firms are simulated on the same drawn days, so their losses move together as they have in the past.',
    'LRMES and SRISK are averages over the paths that end in this crisis. The expected social cost is the product of their equation 1: your social cost, the probability of the crisis, and the firm’s shortfall in it. Paths on which the sector falls are drawn more often than they occur and weighted back, and a gain counts as at most 100%.',
  ],
  options: OPTIONS,
  tables: { ranking: 'Each firm’s LRMES, SRISK and expected social cost in a sector crisis.' },
  needs: SRISK_NEEDS,
  corrections: [ONE_READING, CLOSER_FITS],
  pace: 'live',

  async run(options, context) {
    const { members, crisis, gaps } = await simulateSector(options, context);
    const amount = (value: number): string => formatAmount(value, context.data.currency);
    const [equity, threshold] = [sum(members.map(({ marketCap }) => marketCap)), crisisThreshold(members)];
    const estimable = crisis.effectivePaths >= FEWEST_CRISIS_PATHS;
    const firms = members
      .map((firm, index) => ({
        ...firm,
        loss: crisis.losses[index],
        srisk: capitalShortfall(firm.debt, firm.marketCap, crisis.losses[index].mean, firm.k),
      }))
      .sort((a, b) => (estimable ? b.srisk - a.srisk : 0));
    const aggregate = aggregateShortfall(firms.map(({ srisk }) => srisk));
    const expectedCost = (shortfall: number): number =>
      options.social_cost * crisis.probability * Math.max(0, shortfall);
    const known = (value: number): number | null => (estimable ? value : null);
    const isRare = crisis.probability < LEAST_CHANCE;
    const cost = isRare
      ? `under ${amount(options.social_cost * LEAST_CHANCE * aggregate)}`
      : amount(expectedCost(aggregate));
    const horizon = counted(options.horizon, 'trading day');
    const tooRare = `A sector crisis within ${horizon} is too rare to measure: ${crisis.effectivePaths > 0 ? 'too few' : 'none'} of the simulated paths reach one, though most were steered towards it.`;

    const standing =
      equity < threshold
        ? `is already ${amount(threshold - equity)} below`
        : `would have to fall by ${formatPercent(1 - threshold / equity, 0)} to reach`;
    const findings: Finding[] = [
      estimable
        ? {
            tone: crisis.probability > 0.05 ? 'alert' : 'neutral',
            text: `The chance that the sector as a whole is short of capital ${horizon} from now is ${formatChance(crisis.probability)}; its firms would then lack ${amount(aggregate)}.`,
          }
        : { tone: 'neutral', text: tooRare },
      {
        tone: equity < threshold ? 'alert' : 'neutral',
        text: `The combined market value of ${counted(members.length, 'firm')}, ${amount(equity)}, ${standing} the threshold of ${amount(threshold)}.`,
      },
      ...(estimable
        ? [
            {
              tone: 'neutral' as const,
              text: `${firms[0].entity.name} would have the largest shortfall, ${amount(firms[0].srisk)}. At a social cost of ${options.social_cost} for each unit lacking, the expected cost to the economy is ${cost}.`,
            },
          ]
        : []),
    ];
    if (!estimable || crisis.probability < CALM)
      findings.push({
        tone: 'warning',
        text: 'This chance rests on today’s volatility, so calm markets understate it: a low figure is no evidence that the sector is safe. The shortfall in a crisis is the better guide.',
      });
    findings.push(...inputWarnings(members), ...dataFindings(members, gaps, context.data));
    if (2 * equity < threshold)
      findings.push({
        tone: 'warning',
        text: 'The sector would have to more than double to escape, and a gain counts as at most 100%, so here the crisis is certain by construction.',
      });
    return {
      figures: [
        {
          label: 'Chance of a sector crisis',
          value: estimable ? formatChance(crisis.probability) : 'Too rare',
          note:
            estimable && !isRare ? `Standard error ${formatPercent(crisis.probabilityError, 2)}` : undefined,
          tone: findings[0].tone,
        },
        {
          label: 'Equity over the threshold',
          value: `${fixed(equity / threshold, 2)}×`,
          note: `${amount(equity)} against ${amount(threshold)}`,
        },
        ...(estimable
          ? [
              { label: 'Shortfall in that crisis', value: amount(aggregate) },
              { label: 'Expected social cost', value: cost },
            ]
          : []),
      ],
      findings,
      charts: estimable ? [{ ...rankingChart(firms, 'a sector crisis'), briefing: false }] : [],
      tables: [
        {
          name: 'ranking',
          title: 'In a sector crisis',
          note: estimable ? 'A negative SRISK is a surplus, and has no social cost.' : tooRare,
          briefing: estimable,
          columns: COLUMNS.map((column) =>
            column === DOUBTS ? { ...column, detail: !firms.some(doubtsCell) } : column,
          ),
          rows: firms.map(({ entity, srisk, loss, marketCap, debt }, index) => ({
            rank: known(index + 1),
            firm: entity.key,
            srisk: known(srisk),
            lrmes: known(loss.mean),
            lrmes_se: known(loss.standardError),
            systemic_risk: known(expectedCost(srisk)),
            market_cap: marketCap,
            debt,
            crisis_probability: known(crisis.probability),
            crisis_probability_se: known(crisis.probabilityError),
            doubts: doubtsCell(firms[index]),
          })),
        },
      ],
      exclusions: exclusionsFrom(gaps),
    };
  },
});
