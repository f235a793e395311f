import { counted } from '../../display/format.ts';
import { aggregateShortfall, byGroup, NO_GROUP, type Point } from '../../models/srisk/index.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Dataset } from '../../series/dataset.ts';
import { partsOf } from '../../series/dates.ts';

const MOST_GROUPS = 8;
const MOST_FIRMS = 5;

function overTime(
  points: Point[],
  data: Dataset,
  traces: Trace[],
  labels: Pick<Chart, 'name' | 'title' | 'note'>,
): Chart {
  return {
    ...labels,
    kind: 'xy',
    wide: true,
    briefing: true,
    x: { title: 'Date', format: 'date', max: data.asOf },
    spans: crisisSpans(data, points[0].day),
    panels: [{ y: { title: 'SRISK', format: 'amount' }, traces }],
  };
}

/** Where the latest point stands in the history. */
function aggregateTitle(points: Point[]): string {
  const known = points.flatMap(({ day, aggregate }) => (aggregate === null ? [] : { day, aggregate }));
  const latest = known.at(-1);
  if (!latest || known.length < 2 || known.every(({ aggregate }) => aggregate === 0))
    return 'Aggregate SRISK';
  const peak = known.reduce((highest, point) => (point.aggregate >= highest.aggregate ? point : highest));
  if (peak === latest)
    return `Aggregate SRISK is the highest of ${counted(known.length, 'date')} since ${partsOf(known[0].day).year}`;
  return `Aggregate SRISK is ${latest.aggregate < peak.aggregate / 2 ? 'less than half' : 'below'} its peak of ${partsOf(peak.day).year}`;
}

export function aggregateChart(points: Point[], data: Dataset): Chart {
  const grouped = points.map(({ firms }) => byGroup(firms));
  const present = new Set(grouped.flatMap((groups) => [...groups.keys()]));
  const names = [...new Set(data.firms.map(({ group }) => group ?? NO_GROUP))].filter((name) =>
    present.has(name),
  );
  const x = points.map(({ day }) => day);
  const split = names.length > 1 && names.length <= MOST_GROUPS;
  const traces = split
    ? names.map((name): Trace => ({
        name,
        style: 'area',
        x,
        y: points.map(({ aggregate }, i) =>
          aggregate === null
            ? null
            : aggregateShortfall(grouped[i].get(name)?.map(({ srisk }) => srisk) ?? []),
        ),
      }))
    : [{ name: 'Aggregate SRISK', style: 'area' as const, x, y: points.map(({ aggregate }) => aggregate) }];
  return overTime(points, data, traces, {
    name: 'aggregate',
    title: aggregateTitle(points),
  });
}

function peakInWords(trace: Trace | undefined): string {
  const peak = Math.max(0, ...(trace?.y.map((srisk) => srisk ?? 0) ?? []));
  if (!trace || peak === 0) return ': never a shortfall';
  const place = trace.y.lastIndexOf(peak);
  return place === trace.y.length - 1
    ? ': now at its highest'
    : `: it peaked in ${partsOf(trace.x[place]).year}`;
}

/** The firms that have had the largest shortfalls; or the one firm of a history of one. */
export function firmsChart(points: Point[], data: Dataset): Chart {
  const peaks = new Map<string, { name: string; srisk: number }>();
  for (const { entity, srisk } of points.flatMap(({ firms }) => firms))
    if (srisk > (peaks.get(entity.key)?.srisk ?? -Infinity))
      peaks.set(entity.key, { name: entity.name, srisk });
  const traces = [...peaks]
    .sort((a, b) => b[1].srisk - a[1].srisk)
    .slice(0, MOST_FIRMS)
    .map(([key, { name }]): Trace => ({
      name,
      style: 'line',
      x: points.map(({ day }) => day),
      y: points.map(({ firms }) => firms.find(({ entity }) => entity.key === key)?.srisk ?? null),
    }));
  const leader = [...peaks.values()].some(({ srisk }) => srisk > 0)
    ? `${traces[0].name} has had the largest shortfall`
    : 'No firm has had a shortfall';
  return overTime(points, data, traces, {
    name: 'firms',
    title: peaks.size > 1 ? leader : `SRISK over time${peakInWords(traces[0])}`,
    note: traces.some(({ y }) => y.some((srisk) => (srisk ?? 0) < 0))
      ? 'Below zero is a surplus.'
      : undefined,
  });
}
