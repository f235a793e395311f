import type { Axis, Panel, Trace } from '../../results/chart.ts';
import { labelStyle, placeLabels, type Side } from './labels.ts';
import { describe, escapeHtml, plotted, type OptionPart } from './parts.ts';
import type { Canvas } from './theme.ts';

/** For each trace, the side on which each labelled point has its label. */
export type LabelSides = Map<Trace, Map<number, Side>>;

const SIZE = { usual: 8, crowd: 4 };
/** More points than this are drawn small, and more than ten times as many also faint. */
const CROWD = 200;

/** A value's place along an axis, from 0 to 1. The axis's ends are rounded later, so this is only close. */
function placeAlong({ min, max, log }: Axis, values: (number | null)[]): (value: number) => number {
  const level = (value: number): number => (log ? Math.log(value) : value);
  const known = values.filter((value) => value !== null);
  const low = level(min ?? known.reduce((least, value) => Math.min(least, value), Infinity));
  const high = level(max ?? known.reduce((most, value) => Math.max(most, value), -Infinity));
  const [before, after] = [min, max].map((end) => (end === undefined ? 0.06 : 0));
  return (value) =>
    high > low ? before + ((1 - before - after) * (level(value) - low)) / (high - low) : 0.5;
}

/** Places the labels of a panel that is `width` by `height` pixels. Earlier points choose first. */
export function labelSides(
  { traces, y, guides = [] }: Panel,
  x: Axis,
  width: number,
  height: number,
): LabelSides {
  const labelled = traces.flatMap((trace) =>
    (trace.labels ?? []).flatMap((text, index) => {
      const value = trace.y[index];
      return text && value !== null ? [{ trace, index, text, value }] : [];
    }),
  );
  const sides: LabelSides = new Map(traces.map((trace) => [trace, new Map()]));
  if (labelled.length === 0) return sides;
  const across = placeAlong(
    x,
    traces.flatMap((trace) => trace.x),
  );
  const rules = guides.filter(({ axis }) => axis === 'y').map(({ value }) => value);
  const up = placeAlong(y, [...traces.flatMap((trace) => trace.y), ...rules]);
  const marks = labelled.map(({ trace, index, text, value }) => ({
    x: width * across(trace.x[index]),
    y: height * (1 - up(value)),
    radius: SIZE.usual / 2,
    text,
  }));
  placeLabels(marks, [0, -12, width + 16, height]).forEach((side, i) => {
    if (side) sides.get(labelled[i].trace)?.set(labelled[i].index, side);
  });
  return sides;
}

/** Grey points lie beneath the others, and a point with a label keeps its full size in any crowd. */
export function pointSeries(
  trace: Trace,
  sides: Map<number, Side> | undefined,
  y: Axis,
  x: Axis,
  canvas: Canvas,
): OptionPart {
  const nameAt = (index: number): string => trace.names?.[index] || trace.labels?.[index] || '';
  const data = trace.y.map((level, index) => {
    const point = { name: nameAt(index), value: [plotted(trace.x[index], x), level] };
    const text = trace.labels?.[index];
    if (!text) return point;
    const label = {
      ...labelStyle(canvas),
      show: !!sides?.has(index),
      position: sides?.get(index),
      formatter: () => text,
    };
    return { ...point, label, symbolSize: SIZE.usual, itemStyle: { opacity: 1 } };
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
    symbolSize: trace.x.length > CROWD ? SIZE.crowd : SIZE.usual,
    itemStyle: { opacity: trace.x.length > 10 * CROWD ? 0.4 : 0.8 },
    progressive: 0,
    labelLayout: { hideOverlap: true },
    tooltip: { formatter, valueFormatter: (value: unknown) => describe(value, y, canvas) },
  };
}
