import type { OrGap } from '../../bank/gap.ts';
import {
  historyChart,
  lineOf,
  placeInHistory,
  type DatedRow,
  type Point,
} from '../../exhibits/connectedness/history.ts';
import type { ConnectednessOptions, Network } from '../../models/connectedness/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Dataset } from '../../series/dataset.ts';
import { linkCells, systemCells } from './tables.ts';

export function pointOf(network: OrGap<Network>): OrGap<Point> {
  if (failed(network)) return network;
  return {
    system: systemCells(network),
    firms: network.firms.map((firm) => ({ firm: firm.bank.key, ...linkCells(firm) })),
  };
}

export function historyCharts(rows: DatedRow[], data: Dataset, options: ConnectednessOptions): Chart[] {
  const guides =
    options.correction === 'none'
      ? [{ axis: 'y' as const, value: options.significance, label: 'By chance' }]
      : [];
  const place = rows.length ? placeInHistory(rows, 'total_spillover') : undefined;
  const labels = {
    name: 'history',
    title: place ? `The total spillover is ${place}` : 'Connectedness over time',
    note: `Each date uses the ${options.window} daily returns up to it, so one wild day stays in the figures for as long. Levels also depend on the number of firms.`,
    briefing: true,
  };
  return historyChart(rows, data, labels, [
    {
      y: { title: 'Share of variance', format: 'percent' },
      traces: [
        ...lineOf(rows, 'total_spillover', 'Total spillover'),
        ...lineOf(rows, 'absorption_ratio', 'Absorption ratio'),
      ],
    },
    {
      y: { title: 'Pairs linked', format: 'percent', min: 0 },
      traces: lineOf(rows, 'granger_density', 'Granger links'),
      guides,
      height: 110,
    },
    {
      y: { title: 'Against usual', format: 'multiple', min: 0 },
      traces: lineOf(rows, 'turbulence_ratio', 'Turbulence'),
      height: 110,
    },
  ]);
}
