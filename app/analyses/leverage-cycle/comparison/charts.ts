import type { Policy } from '../../../models/leverage-cycle/index.ts';
import type { Axis, Chart, Trace } from '../../../results/chart.ts';
import { HEDGED_BY_CONSTRUCTION, POLICY_COLOURS, POLICY_NAMES } from '../wording.ts';
import { capsOf, policiesOf, type Cell } from './cell.ts';
import { INDICATORS, type Indicator } from './indicators.ts';

interface Plot {
  indicator: Indicator;
  title: string;
  axis: string;
  note?: string;
  briefing?: boolean;
}

/** Figures 7 and 8, with the two that matter most to a supervisor first. */
const PLOTS: Plot[] = [
  {
    indicator: 'topFundFailures',
    title: 'Failures of the most aggressive fund',
    axis: 'Failures a year',
    briefing: true,
  },
  { indicator: 'volatility', title: 'Volatility of the asset', axis: 'Volatility a step', briefing: true },
  {
    indicator: 'bankShortfall',
    title: 'Banks’ shortfall',
    axis: 'Model money a year',
    note: `${HEDGED_BY_CONSTRUCTION}.`,
    briefing: true,
  },
  { indicator: 'leverage', title: 'Leverage that funds use', axis: 'Mean leverage' },
  {
    indicator: 'investorReturn',
    title: 'Investors’ return',
    axis: 'Return a year',
    note: 'From the most aggressive fund.',
  },
  {
    indicator: 'managerFees',
    title: 'Managers’ fees',
    axis: 'Model money a year',
    note: 'Of the most aggressive fund.',
  },
  { indicator: 'volume', title: 'Trading volume of the average fund', axis: 'Shares a step' },
  {
    indicator: 'interestRate',
    title: 'Effective interest rate',
    axis: 'Interest a year',
    note: 'Nothing is borrowed at a cap of 1.',
  },
];

/** Shares and money are plotted in millions. */
const scaleOf = (indicator: Indicator): number => (INDICATORS[indicator].format === 'integer' ? 1e-6 : 1);

function traceOf(cells: readonly Cell[], policy: Policy, indicator: Indicator): Trace {
  const scale = scaleOf(indicator);
  const points = cells.flatMap((cell) => {
    const estimate = cell.policy === policy && cell.estimate(indicator);
    if (!estimate) return [];
    return [{ cap: cell.maxLeverage, mean: scale * estimate.mean, margin: scale * (estimate.margin ?? 0) }];
  });
  const floor = indicator === 'investorReturn' ? -Infinity : 0;
  return {
    name: POLICY_NAMES[policy],
    style: 'line',
    colour: POLICY_COLOURS[policy],
    x: points.map(({ cap }) => cap),
    y: points.map(({ mean }) => mean),
    band: {
      low: points.map(({ mean, margin }) => Math.max(floor, mean - margin)),
      high: points.map(({ mean, margin }) => mean + margin),
    },
  };
}

export function comparisonCharts(cells: readonly Cell[]): Chart[] {
  const [policies, caps] = [policiesOf(cells), capsOf(cells)];
  const banded = caps.length > 1 && cells.some(({ runs }) => runs > 1);
  return PLOTS.map(({ indicator, title, axis, note, briefing }): Chart => {
    const { key, format } = INDICATORS[indicator];
    const value: Axis = { title: axis, format: format === 'integer' ? 'amount' : format };
    const common = {
      name: key,
      title,
      briefing,
      note: [note, banded && 'Bands: 95% confidence.'].filter(Boolean).join(' '),
    };
    if (caps.length === 1)
      return {
        ...common,
        kind: 'bars',
        categories: policies.map((policy) => POLICY_NAMES[policy]),
        value,
        series: [
          {
            name: title,
            values: policies.map((policy) => traceOf(cells, policy, indicator).y.at(0) ?? null),
          },
        ],
      };
    return {
      ...common,
      kind: 'xy',
      x: { title: 'Leverage cap', format: 'multiple', min: 0, max: caps[caps.length - 1] },
      panels: [{ y: value, traces: policies.map((policy) => traceOf(cells, policy, indicator)) }],
    };
  });
}
