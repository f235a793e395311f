import type { FirmRisk } from '../../models/srisk/index.ts';
import type { BarChart } from '../../results/chart.ts';

const MOST_BARS = 15;

/** `firms` come largest first. */
export function rankingChart(firms: Pick<FirmRisk, 'entity' | 'srisk'>[], most = MOST_BARS): BarChart {
  const shown = firms.slice(0, most);
  const series = [
    { name: 'Shortfall', colour: 1, values: shown.map(({ srisk }) => (srisk > 0 ? srisk : null)) },
    { name: 'Surplus', colour: 0, values: shown.map(({ srisk }) => (srisk > 0 ? null : srisk)) },
  ];
  return {
    kind: 'bars',
    name: 'ranking',
    title: 'Capital shortfall in a crisis',
    note: firms.length > most ? `The first ${most} of ${firms.length} firms.` : undefined,
    briefing: true,
    stacked: true,
    categories: shown.map(({ entity }) => entity.name),
    value: { title: 'SRISK', format: 'amount' },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
}
