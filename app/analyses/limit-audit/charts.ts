import { formatPercent } from '../../display/format.ts';
import { quantile } from '../../math/statistics.ts';
import type { Market } from '../../models/tail-risk/index.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import type { Summary } from './summary.ts';

function worstCaseChart(summaries: readonly Summary[], { horizon }: Market): Chart {
  const longest = summaries.reduce((most, next) =>
    next.points[1].expectedReturn > most.points[1].expectedReturn ? next : most,
  );
  const returnsOf = ({ points }: Summary): number[] => points.map(({ expectedReturn }) => expectedReturn);
  const traces = summaries.flatMap((summary, colour): Trace[] => {
    const { regime, points } = summary;
    const worst: Trace = {
      name: regime.label,
      style: 'line',
      colour,
      x: returnsOf(summary),
      y: points.map((point) => point.worst?.cvar ?? null),
    };
    if (points.every(({ proven }) => proven)) return [worst];
    return [
      worst,
      {
        ...worst,
        name: `${regime.label}: bound`,
        style: 'dashed',
        y: points.map(({ bound }) => (Number.isFinite(bound) ? bound : null)),
      },
    ];
  });
  return {
    kind: 'xy',
    name: 'worst_cvar',
    title: 'The worst CVaR that passes the limits',
    note: 'The height of a line above the frontier is the tail risk that those limits fail to stop.',
    wide: true,
    briefing: true,
    x: { title: `Expected return a ${horizon}`, format: 'percent' },
    panels: [
      {
        y: { title: 'CVaR', format: 'percent' },
        traces: [
          ...traces,
          {
            name: 'Frontier',
            style: 'dashed',
            colour: 'muted',
            x: returnsOf(longest),
            y: longest.points.map(({ frontier }) => frontier.cvar),
          },
        ],
      },
    ],
  };
}

/** Figure 3 of Alexander, Baptista and Yan (2012). */
function boxChart(summaries: readonly Summary[]): Chart {
  return {
    kind: 'boxes',
    name: 'efficiency_losses',
    title: 'Efficiency losses across the grid',
    note: 'Quartiles and the full range.',
    briefing: true,
    value: { title: 'Efficiency loss', format: 'percent' },
    boxes: summaries.map(({ regime, losses }) => {
      const at = (probability: number): number => quantile(losses, probability);
      return { label: regime.label, summary: [at(0), at(0.25), at(0.5), at(0.75), at(1)] };
    }),
  };
}

function offenderChart({ regime, largest: { point, worst } }: Summary, { assets }: Market): Chart {
  return {
    kind: 'bars',
    name: 'offender',
    title: 'The worst portfolio that passes',
    note: `${regime.label}. Both portfolios earn ${formatPercent(point.expectedReturn, 2)}.`,
    briefing: true,
    categories: assets.map(({ name }) => name),
    value: { title: 'Weight', format: 'percent' },
    series: [
      {
        name: `Frontier: CVaR ${formatPercent(point.frontier.cvar)}`,
        colour: 'muted',
        values: point.frontier.weights,
      },
      { name: `Worst: CVaR ${formatPercent(worst.cvar)}`, colour: 1, values: worst.weights },
    ],
  };
}

export function auditCharts(summaries: readonly Summary[], strictest: Summary, market: Market): Chart[] {
  return [worstCaseChart(summaries, market), offenderChart(strictest, market), boxChart(summaries)];
}
