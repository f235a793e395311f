import type { Axis, Trace } from '../../results/chart.ts';
import { placedLabel, type Placement } from './labels.ts';
import { describe, escapeHtml, plotted, type OptionPart } from './parts.ts';
import type { Canvas } from './theme.ts';

const SIZE = { usual: 8, crowd: 4 };
/** More points than this are drawn small, and more than ten times as many also faint. */
const CROWD = 200;

/** In pixels. A point with a label keeps its full size in any crowd. */
export function pointSize({ x, labels }: Trace, index?: number): number {
  return x.length > CROWD && !(index !== undefined && labels?.[index]) ? SIZE.crowd : SIZE.usual;
}

/** Grey points lie beneath the others. */
export function pointSeries(
  trace: Trace,
  places: Map<number, Placement> | undefined,
  y: Axis,
  x: Axis,
  canvas: Canvas,
): OptionPart {
  const nameAt = (index: number): string => trace.names?.[index] || trace.labels?.[index] || '';
  const data = trace.y.map((level, index) => {
    const point = { name: nameAt(index), value: [plotted(trace.x[index], x), level] };
    if (!trace.labels?.[index]) return point;
    const place = places?.get(index);
    const label = place && placedLabel(place, canvas);
    return { ...point, ...label, symbolSize: pointSize(trace, index), itemStyle: { opacity: 1 } };
  });
  const formatter = ({ dataIndex, value }: { dataIndex: number; value: number[] }): string =>
    [
      nameAt(dataIndex) || trace.name,
      `${x.title}: ${describe(value[0], x, canvas)}`,
      `${y.title}: ${describe(value[1], y, canvas)}`,
    ]
      .map(escapeHtml)
      .join('<br>');
  return {
    type: 'scatter',
    data,
    ...(trace.colour === 'muted' ? { z: 1, symbol: 'circle' } : { z: 3 }),
    symbolSize: pointSize(trace),
    itemStyle: { opacity: trace.x.length > 10 * CROWD ? 0.4 : 0.8 },
    progressive: 0,
    tooltip: { formatter, valueFormatter: (value: unknown) => describe(value, y, canvas) },
  };
}
