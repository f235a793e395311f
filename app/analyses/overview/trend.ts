import { longDate } from '../../display/format.ts';
import { TIER_COLOURS } from '../../exhibits/early-warning/columns.ts';
import type { TrendPoint } from '../../models/early-warning/index.ts';
import type { Chart, Panel, Trace } from '../../results/chart.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

export function trendChart(points: readonly TrendPoint[]): Chart[] {
  if (points.length < 2) return [];
  const x = points.map(({ day }) => day);
  const line = (name: string, key: keyof TrendPoint, colour: number): Trace[] => {
    const y = points.map((point) => point[key]);
    return y.filter((value) => value !== null).length > 1 ? [{ name, style: 'line', x, y, colour }] : [];
  };
  const ratios = [
    ...line('Tier 1 leverage', 'tier1Leverage', 0),
    ...line('Marked leverage', 'markedLeverage', 2),
    ...line('Noncurrent loans', 'noncurrentRatio', 4),
  ];
  const panels: Panel[] = [
    {
      y: { title: 'Critical', format: 'integer', min: 0 },
      traces: line('Critical', 'critical', TIER_COLOURS.critical),
    },
    ratios.length
      ? { y: { title: 'All banks', format: 'percent', min: 0 }, traces: ratios }
      : {
          y: { title: 'Median distance', format: 'number' },
          traces: line('Median distance to default', 'medianDistance', 0),
        },
  ];
  const [first, last] = [points[0], points[points.length - 1]];
  const move = last.critical > first.critical ? 'More' : 'Fewer';
  const title =
    last.critical === first.critical
      ? `The number of critical institutions is as on ${longDate(first.day)}`
      : `${move} institutions are critical than on ${longDate(first.day)}`;
  return [
    {
      kind: 'xy',
      name: 'trend',
      title,
      x: { title: '', format: 'date' },
      panels: panels.filter(({ traces }) => traces.length).map((panel) => ({ ...panel, height: 150 })),
    },
  ];
}

export function trendTable(points: readonly TrendPoint[]): Table {
  const rows = points.map((point) => ({
    date: isoDate(point.day),
    assessed: point.assessed,
    critical: point.critical,
    tier1_leverage: point.tier1Leverage,
    marked_tier1_leverage: point.markedLeverage,
    noncurrent_ratio: point.noncurrentRatio,
    median_distance_to_default: point.medianDistance,
  }));
  return {
    name: 'trend',
    title: 'The system’s trend',
    note: 'Each date as it was known then. A ratio is of the sums over the banks that report it.',
    columns: hidingEmpty(
      [
        { key: 'date', label: 'Date', format: 'date' },
        { key: 'assessed', label: 'Assessed', format: 'integer' },
        { key: 'critical', label: 'Critical', format: 'integer' },
        { key: 'tier1_leverage', label: 'Tier 1 leverage', format: 'percent' },
        { key: 'marked_tier1_leverage', label: 'Marked leverage', format: 'percent' },
        { key: 'noncurrent_ratio', label: 'Noncurrent loans', format: 'percent' },
        { key: 'median_distance_to_default', label: 'Median distance to default', format: 'number' },
      ],
      rows,
    ),
    rows,
  };
}
