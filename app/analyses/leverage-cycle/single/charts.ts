import { fixed } from '../../../display/format.ts';
import {
  around,
  fundName,
  Lending,
  type Bin,
  type Path,
  type Policy,
  type Stretch,
  type Trial,
} from '../../../models/leverage-cycle/index.ts';
import type { Chart, Panel, Trace, XyChart } from '../../../results/chart.ts';
import { POLICY_COLOURS, POLICY_NAMES } from '../wording.ts';
import { bucketSize, thinned, type Edges } from './thinning.ts';

/** About as many as a chart is pixels wide. */
const POINTS = 800;
/** Positions in the palette. */
const [INK, ALARM] = [8, 1];

function panelsOf(path: Path, stretch: Stretch): Panel[] {
  const size = bucketSize(stretch, POINTS);
  const line = (name: string, series: Float64Array, colour: Trace['colour'], edges?: Edges): Trace => ({
    name,
    style: 'line',
    colour,
    ...thinned(series, stretch, size, edges),
  });
  const funds = (series: Float64Array[], edges?: Edges): Trace[] =>
    series.map((own, fund) => line(fundName(path, fund), own, fund, edges));
  const failed = path.failures.filter(({ step }) => step >= stretch[0] && step <= stretch[1]);
  const { aggression } = path.trial.parameters;
  const failures: Trace = {
    name: 'Failed fund',
    style: 'points',
    colour: ALARM,
    x: failed.map(({ step }) => step),
    y: failed.map(({ fund }) => aggression[fund]),
  };
  const millions = path.wealth.map((series) => series.map((wealth) => Math.max(0, wealth) / 1e6));
  return [
    { height: 90, y: { title: 'Price', format: 'number' }, traces: [line('Price', path.price, INK)] },
    {
      height: 65,
      y: { title: 'Volatility', format: 'percent', min: 0 },
      traces: [line('Volatility', path.volatility, INK)],
    },
    { height: 100, y: { title: 'Wealth', format: 'amount', min: 0 }, traces: funds(millions) },
    {
      height: 90,
      y: { title: 'Leverage', format: 'multiple', min: 0 },
      traces: [line('Limit', path.limit, 'muted', 'lowest'), ...funds(path.leverage, 'highest')],
    },
    {
      height: 65,
      y: {
        title: 'Failed',
        format: aggression.every(Number.isInteger) ? 'integer' : 'number',
        min: 0,
        max: aggression[aggression.length - 1],
      },
      traces: [failures],
    },
  ];
}

function onSteps(path: Path, stretch: Stretch): Pick<XyChart, 'kind' | 'x' | 'panels' | 'wide' | 'briefing'> {
  const x = { title: 'Step', format: 'integer', min: stretch[0], max: stretch[1] } as const;
  return { kind: 'xy', x, panels: panelsOf(path, stretch), wide: true, briefing: true };
}

/** Figure 5. */
export function timelineChart(path: Path, stretch: Stretch): Chart {
  const size = bucketSize(stretch, POINTS);
  const thinning =
    size > 1
      ? ` Lines join the lowest and highest value of every ${fixed(size, 0)} steps; leverage is at its highest in those steps, and the limit at its lowest, so the two may cross.`
      : '';
  return {
    ...onSteps(path, stretch),
    name: 'timeline',
    title: 'The leverage cycle',
    note: `Funds are named by their aggression; wealth is in the model’s money.${thinning}`,
    zoom: true,
  };
}

export function crashChart(path: Path, crash: number): Chart {
  return {
    ...onSteps(path, around(crash, path)),
    name: 'crash',
    title: `The worst crash, at step ${fixed(crash, 0)}`,
    note: 'A fund at its limit must sell as the price falls. A fund that fails is drawn at zero wealth, whatever it leaves unpaid.',
  };
}

/** Figure 4. */
export function distributionChart(bins: Bin[]): Chart {
  const seen = bins.filter(({ count }) => count > 0);
  const likely = bins.filter(({ expected }) => expected >= 0.1);
  const centres = (some: Bin[]): number[] => some.map(({ centre }) => centre);
  return {
    kind: 'xy',
    name: 'distribution',
    title: 'Returns against the normal',
    note: 'Points outside the curve are moves that a normal distribution of the same volatility would hardly ever give.',
    x: {
      title: 'Log return in a step',
      format: 'percent',
      min: bins[0].centre,
      max: bins[bins.length - 1].centre,
    },
    panels: [
      {
        y: { title: 'Steps', format: 'number', log: true },
        traces: [
          { name: 'This run', style: 'points', x: centres(seen), y: seen.map(({ count }) => count) },
          { name: 'Normal', style: 'dashed', x: centres(likely), y: likely.map(({ expected }) => expected) },
        ],
      },
    ],
  };
}

export function autocorrelationChart(signed: number[], absolute: number[]): Chart {
  const x = signed.map((_, index) => index + 1);
  return {
    kind: 'xy',
    name: 'autocorrelation',
    title: 'Autocorrelation of returns',
    note: 'A lasting correlation of absolute returns means that calm and turbulence come in spells.',
    x: { title: 'Lag (steps)', format: 'integer' },
    panels: [
      {
        y: { title: 'Autocorrelation', format: 'number' },
        traces: [
          { name: 'Absolute returns', style: 'line', x, y: absolute },
          { name: 'Returns', style: 'dashed', x, y: signed },
        ],
      },
    ],
  };
}

/** Figure 3. */
export function limitChart({ rule, parameters }: Trial): Chart {
  const x = Array.from({ length: 121 }, (_, index) => (index * parameters.benchmarkVolatility) / 15);
  const traces = (Object.keys(POLICY_NAMES) as Policy[]).map((policy): Trace => {
    const lending = new Lending({ ...rule, policy }, parameters);
    return {
      name: POLICY_NAMES[policy],
      style: policy === rule.policy ? 'line' : 'dashed',
      colour: POLICY_COLOURS[policy],
      x,
      y: x.map((volatility) => lending.limit(volatility)),
    };
  });
  return {
    kind: 'xy',
    name: 'limit',
    title: 'The limit against volatility',
    note: 'The solid line is this run’s policy. A limit that falls as volatility rises makes funds sell together.',
    x: { title: 'Volatility a step', format: 'percent' },
    panels: [{ y: { title: 'Limit on leverage', format: 'multiple', min: 0 }, traces }],
  };
}
