import { badCdf, gevQuantile, goodCdf, temptation, type Payoffs } from '../../models/contract/index.ts';
import type { Chart, Panel, Trace } from '../../results/chart.ts';
import type { Format, Row } from '../../results/result.ts';

export function spaced(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
}

/** `rows` are those of the cycle table. */
export function cycleCharts(rows: Row[], { theta }: Payoffs): Chart[] {
  const x = rows.map((row) => Number(row.theta));
  const panel = (key: string, title: string, format: Format, fromZero = false): Panel => ({
    y: { title, format, min: fromZero ? 0 : undefined },
    traces: [
      { name: title, style: 'line', x, y: rows.map((row) => (row[key] === null ? null : Number(row[key]))) },
    ],
  });
  const chart = (name: string, title: string, first: Panel, second: Panel): Chart => ({
    kind: 'xy',
    name,
    title,
    briefing: true,
    x: { title: 'Stage of the cycle (theta), from bust to boom', format: 'number' },
    panels: [
      {
        ...first,
        guides:
          theta >= x[0] && theta <= x[x.length - 1] ? [{ axis: 'x', value: theta, label: 'Chosen' }] : [],
      },
      second,
    ],
  });
  return [
    chart(
      'cycle',
      'Leverage moves; the chance of default does not',
      panel('leverage', 'Leverage', 'multiple'),
      panel('default_probability', 'Default probability', 'percent', true),
    ),
    chart(
      'terms',
      'Haircut and repo rate over the cycle',
      panel('haircut', 'Haircut', 'percent', true),
      panel('repo_rate', 'Repo rate', 'percent', true),
    ),
  ];
}

/** Adrian and Shin (2013), Figures 8 and 9. */
export function payoffCharts(payoffs: Payoffs, gap: number, faceDebt?: number): Chart[] {
  const { xi, theta, sigma, k, m } = payoffs;
  const x = spaced(
    Math.min(theta - k + m * sigma * gevQuantile(xi, 0.001), faceDebt ?? Infinity),
    Math.max(theta + sigma * gevQuantile(xi, 0.97), faceDebt ?? -Infinity),
    120,
  );
  const curve = (name: string, style: Trace['style'], f: (payoffs: Payoffs, z: number) => number): Trace => ({
    name,
    style,
    x,
    y: x.map((z) => f(payoffs, z)),
  });
  const chosen = faceDebt === undefined ? [] : [{ axis: 'x' as const, value: faceDebt, label: 'Face value' }];
  return [
    {
      kind: 'xy',
      name: 'temptation',
      title: 'The incentive constraint',
      note: 'Creditors lend until the gain from switching to the bad assets reaches the return given up.',
      x: { title: 'Face value of debt, per unit of assets', format: 'number' },
      panels: [
        {
          y: { title: 'Temptation payoff', format: 'percent' },
          traces: [curve('Temptation payoff', 'line', temptation)],
          guides: [{ axis: 'y', value: gap, label: 'Return gap' }, ...chosen],
        },
      ],
    },
    {
      kind: 'xy',
      name: 'payoffs',
      title: 'Payoffs of the two kinds of asset',
      x: { title: 'Payoff, per unit of assets', format: 'number' },
      panels: [
        {
          y: { title: 'Chance of paying less', format: 'percent', min: 0, max: 1 },
          traces: [curve('Good assets', 'line', goodCdf), curve('Bad assets', 'dashed', badCdf)],
          guides: chosen,
        },
      ],
    },
  ];
}
