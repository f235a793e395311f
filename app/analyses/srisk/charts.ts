import { maximumDebtToEquity, METHODS, type FirmRisk } from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart, Trace } from '../../results/chart.ts';

export function methodsChart(firms: FirmRisk[]): Chart {
  const shown = firms.slice(0, 8);
  const series = METHODS.map(({ value, label }, colour) => ({
    name: label,
    colour,
    values: shown.map(({ byMethod: { [value]: outcome } }) => (failed(outcome) ? null : outcome.lrmes)),
  }));
  return {
    kind: 'bars',
    name: 'methods',
    title: 'Loss in the crisis, by method',
    categories: shown.map(({ entity }) => entity.name),
    value: { title: 'Loss of equity value (LRMES)', format: 'percent' },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
}

/** Each firm against the leverage at which its SRISK would be zero. */
export function capitalRuleChart(firms: FirmRisk[], k: number): Chart {
  const losses = Array.from({ length: 50 }, (_, step) => step / 50);
  const points = (name: string, colour: number, members: FirmRisk[]): Trace => ({
    name,
    colour,
    style: 'points',
    x: members.map(({ lrmes }) => lrmes),
    y: members.map(({ debt, marketCap }) => (debt + marketCap) / marketCap),
    labels: members.map((firm) =>
      firms.indexOf(firm) < 25 && firm.entity.key.length <= 6 ? firm.entity.key : '',
    ),
  });
  const traces = [
    points(
      'Short',
      1,
      firms.filter(({ srisk }) => srisk > 0),
    ),
    points(
      'Not short',
      0,
      firms.filter(({ srisk }) => srisk <= 0),
    ),
  ];
  return {
    kind: 'xy',
    name: 'capital-rule',
    title: 'Leverage against loss in a crisis',
    note: 'A firm above the line carries more leverage than its loss in a crisis allows, at the general capital ratio.',
    x: { title: 'Loss of equity value (LRMES)', format: 'percent' },
    panels: [
      {
        y: { title: 'Leverage (log scale)', format: 'multiple', log: true },
        traces: [
          ...traces.filter(({ x }) => x.length),
          {
            name: 'SRISK of zero',
            style: 'dashed',
            colour: 'muted',
            x: losses,
            y: losses.map((loss) => 1 + maximumDebtToEquity(loss, k)),
          },
        ],
      },
    ],
  };
}
