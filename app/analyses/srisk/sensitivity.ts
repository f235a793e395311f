import { formatAmount, plainPercent } from '../../display/format.ts';
import {
  aggregateShortfall,
  capitalShortfall,
  lrmesFromBeta,
  type FirmRisk,
  type SriskOptions,
} from '../../models/srisk/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Table } from '../../results/result.ts';

const RATIOS = [0.03, 0.04, 0.055, 0.08, 0.1, 0.12];
const FALLS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
const NOTE = 'By the beta method, with one capital ratio for every firm. Nothing is refitted.';

function including(usual: number[], chosen: number): number[] {
  return [...new Set([...usual, chosen])].sort((a, b) => a - b);
}

/** The aggregate for other capital ratios and market falls. */
export function sensitivity(
  firms: FirmRisk[],
  options: SriskOptions,
  currency: string | undefined,
): { table: Table; chart: Chart } {
  const [ratios, falls] = [including(RATIOS, options.k), including(FALLS, options.d)];
  const grid = ratios.map((k) =>
    falls.map((d) => {
      const shortfalls = firms.map(({ debt, marketCap, fit }) =>
        capitalShortfall(debt, marketCap, lrmesFromBeta(fit.beta, d), k),
      );
      return {
        k,
        d,
        aggregate_srisk: aggregateShortfall(shortfalls),
        firms_short: shortfalls.filter((shortfall) => shortfall > 0).length,
      };
    }),
  );
  const labels = (fractions: number[]): string[] => fractions.map((fraction) => plainPercent(fraction));
  const aggregates = grid.flat().map(({ aggregate_srisk }) => aggregate_srisk);
  const [low, high] = [Math.min(...aggregates), Math.max(...aggregates)];
  return {
    table: {
      name: 'sensitivity',
      title: 'Sensitivity',
      note: NOTE,
      columns: [
        { key: 'k', label: 'Capital ratio', format: 'percent' },
        { key: 'd', label: 'Market fall', format: 'percent' },
        { key: 'aggregate_srisk', label: 'Aggregate SRISK', format: 'amount' },
        { key: 'firms_short', label: 'Firms short', format: 'integer' },
      ],
      rows: grid.flat(),
    },
    chart: {
      kind: 'heatmap',
      name: 'sensitivity',
      title:
        high > 0
          ? `Under other assumptions, aggregate SRISK runs from ${low > 0 ? formatAmount(low, currency) : 'zero'} to ${formatAmount(high, currency)}`
          : 'No firm is short under other assumptions either',
      note: NOTE,
      briefing: true,
      rows: { title: 'Capital ratio', labels: labels(ratios) },
      columns: { title: 'Market fall', labels: labels(falls) },
      value: { title: 'Aggregate SRISK', format: 'amount' },
      cells: grid.map((row) => row.map(({ aggregate_srisk }) => aggregate_srisk)),
    },
  };
}
