import { ratioOf } from '../../bank/ratios.ts';
import { formatPercent, inSentence } from '../../display/format.ts';
import { minimumGuides, pathChart } from '../../exhibits/projection/path-chart.ts';
import { points, RATIO_NAMES, share } from '../../exhibits/projection/wording.ts';
import {
  ratioIn,
  totalOf,
  type BankPath,
  type Outlook,
  type Projection,
  type ProjectionOptions,
} from '../../models/projection/index.ts';
import type { Chart } from '../../results/chart.ts';
import { classLabel } from '../../series/documents-projection.ts';
import { lossRateOf } from './path-tables.ts';

const BANKS_CHARTED = 6;

/** From today's ratio to its low; or, if it never falls, to its end. Each step is over today's base. */
function waterfall({ system: { ratio, ratios, memberFlows, low } }: Projection): Chart {
  const last = low || ratios.length - 1;
  const [start, end] = [ratios[0], ratios[last]];
  const total = totalOf(memberFlows.slice(0, last));
  const amounts = {
    Revenue: total.revenue,
    Provisions: -total.provisions,
    'Other losses': -total.otherLosses,
    Tax: -total.tax,
    Dividends: -total.dividends,
    Growth: share(end) * start.base - end.capital,
  };
  const steps = Object.entries(amounts)
    .map(([label, amount]) => ({ label, change: amount / start.base }))
    .filter(({ change }, at) => at < 2 || Math.abs(change) > 1e-9);
  const [revenue, provisions] = steps.map(({ change }) => change);
  const earned =
    revenue === 0 ? 'no revenue is counted' : `revenue ${revenue > 0 ? 'adds' : 'takes'} ${points(revenue)}`;
  return {
    kind: 'waterfall',
    name: 'waterfall',
    title: `Provisions ${provisions > 0 ? 'add' : 'take'} ${points(provisions)}, and ${earned}`,
    note: `From today’s ${inSentence(RATIO_NAMES[ratio])} to ${low ? 'its lowest point' : 'the end'}.`,
    briefing: true,
    value: { title: RATIO_NAMES[ratio], format: 'percent' },
    start: { label: 'Today', value: share(start) },
    steps,
    end: { label: low ? 'At the low' : 'At the end' },
  };
}

function bankPaths(projection: Projection, { book_leverage_limit }: ProjectionOptions): Chart[] {
  const { system, dates } = projection;
  if (system.members.length < 2) return [];
  const size = ({ position }: BankPath): number => position.assets ?? position.loans;
  const guides = minimumGuides(projection, book_leverage_limit);
  const chart = (name: string, title: string, banks: BankPath[]): Chart => ({
    kind: 'xy',
    name,
    title,
    note:
      system.ratio === 'cet1'
        ? 'The dashed lines are for CET1 alone. A bank’s own buffer ends higher if CET1 must also meet its other minimums.'
        : undefined,
    x: { title: 'Quarter', format: 'date' },
    panels: [
      {
        y: { title: RATIO_NAMES[system.ratio], format: 'percent' },
        guides,
        traces: banks.slice(0, BANKS_CHARTED).map((path) => ({
          name: path.entity.name,
          style: 'line',
          x: dates,
          y: dates.map((_, quarter) => ratioOf(ratioIn(path, system.ratio, quarter))),
        })),
      },
    ],
  });
  if (system.members.length <= BANKS_CHARTED) return [chart('weakest', 'Each bank’s path', system.members)];
  return [
    chart('weakest', 'The weakest banks', system.members),
    chart(
      'largest',
      'The largest banks',
      [...system.members].sort((a, b) => size(b) - size(a)),
    ),
  ];
}

function classChart({ system, baseline, setting }: Projection): Chart[] {
  const rate = ({ classes }: Outlook['system'], name: string): number | null => lossRateOf(classes.get(name));
  const classes = [...system.classes.keys()].sort((a, b) => (rate(system, b) ?? 0) - (rate(system, a) ?? 0));
  if (classes.length < 2) return [];
  return [
    {
      kind: 'bars',
      name: 'class_losses',
      title: `The highest loss rate is ${formatPercent(rate(system, classes[0]) ?? 0)}, on ${inSentence(classLabel(classes[0]))}`,
      wide: true,
      categories: classes.map(classLabel),
      value: { title: 'Loss over the projection', format: 'percent' },
      series: [
        { name: setting.name, colour: 0, values: classes.map((name) => rate(system, name)) },
        ...(baseline
          ? [
              {
                name: baseline.setting.name,
                colour: 'muted' as const,
                values: classes.map((name) => rate(baseline.system, name)),
              },
            ]
          : []),
      ],
    },
  ];
}

export function projectionCharts(projection: Projection, options: ProjectionOptions): Chart[] {
  return [
    { ...pathChart(projection, options.book_leverage_limit), briefing: true },
    waterfall(projection),
    ...bankPaths(projection, options),
    ...classChart(projection),
  ];
}
