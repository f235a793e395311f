import type { FirmRisk } from '../../models/srisk/index.ts';
import type { BarChart } from '../../results/chart.ts';

const MOST_BARS = 15;

function titleFor(firms: Pick<FirmRisk, 'entity' | 'srisk'>[]): string {
  const short = firms.filter(({ srisk }) => srisk > 0);
  if (short.length === 0) return 'No firm would be short of capital in a crisis';
  return short.length === 1
    ? `Only ${short[0].entity.name} would be short of capital in a crisis`
    : `${short[0].entity.name} would lack the most capital in a crisis`;
}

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
    title: titleFor(firms),
    note: firms.length > most ? `The first ${most} of ${firms.length} firms.` : undefined,
    briefing: true,
    stacked: true,
    categories: shown.map(({ entity }) => entity.name),
    value: { title: 'SRISK', format: 'amount' },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
}
