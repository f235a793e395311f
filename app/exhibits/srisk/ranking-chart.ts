import type { FirmRisk } from '../../models/srisk/index.ts';
import type { BarChart } from '../../results/chart.ts';

const MOST_BARS = 15;

function titleFor(firms: Pick<FirmRisk, 'entity' | 'srisk'>[], crisis: string): string {
  const short = firms.filter(({ srisk }) => srisk > 0);
  if (short.length === 0) return `No firm would be short of capital in ${crisis}`;
  return short.length === 1
    ? `Only ${short[0].entity.name} would be short of capital in ${crisis}`
    : `${short[0].entity.name} would lack the most capital in ${crisis}`;
}

/** `firms` come largest first. */
export function rankingChart(firms: Pick<FirmRisk, 'entity' | 'srisk'>[], crisis = 'a crisis'): BarChart {
  const shown = firms.slice(0, MOST_BARS);
  const series = [
    { name: 'Shortfall', colour: 1, values: shown.map(({ srisk }) => (srisk > 0 ? srisk : null)) },
    { name: 'Surplus', colour: 0, values: shown.map(({ srisk }) => (srisk > 0 ? null : srisk)) },
  ];
  return {
    kind: 'bars',
    name: 'ranking',
    title: titleFor(firms, crisis),
    note: firms.length > MOST_BARS ? `The first ${MOST_BARS} of ${firms.length} firms.` : undefined,
    briefing: true,
    stacked: true,
    categories: shown.map(({ entity }) => entity.name),
    value: { title: 'SRISK', format: 'amount' },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
}
