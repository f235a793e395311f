import { init } from 'echarts/core';
import { chartHeight, drawChart } from '../../display/charts/draw.ts';
import { LIGHT, type Canvas } from '../../display/charts/theme.ts';
import type { Chart, Trace } from '../../results/chart.ts';

/** Charts are laid out in pixels and shrunk, so that 12 px text prints at about 7.5 pt. */
const POINTS_PER_PIXEL = 0.62;
/** In pixels. Any height would do: it only shows how much of a chart is not its panels. */
const TRIAL_PANEL = 100;
/** Of the points of a crowd that share a cell of a grid this fine, a few are enough to ink it. */
const CROWD = { from: 1000, cells: 220, perCell: 2 };
/** A third of a drawing, which every reader of it would parse. No label can match: its quotes and brackets are escaped. */
const FOR_THE_MOUSE = / (?:class|pointer-events|ecmeta_\w+)="[^"]*"|<style[^]*<\/style>/g;

function canvasOf(width: number, currency: string | null): Canvas {
  const pixels = Math.round(width / POINTS_PER_PIXEL);
  return { theme: LIGHT, currency, width: pixels, fontFamily: 'Roboto', interactive: false };
}

/** In points, as the window would draw it. */
export function naturalHeight(chart: Chart, width: number): number {
  return chartHeight(chart, canvasOf(width, null)) * POINTS_PER_PIXEL;
}

/** Without the points that others would hide, which only make the file large and slow. */
function thinned(trace: Trace): Trace {
  if (trace.style !== 'points' || trace.labels || trace.x.length < CROWD.from) return trace;
  const [across, up] = [trace.x, trace.y.map((y) => y ?? 0)].map((values) => {
    const sorted = [...values].sort((a, b) => a - b);
    const [low, high] = [0.01, 0.99].map((share) => sorted[Math.floor(share * sorted.length)]);
    return values.map((value) =>
      high > low ? Math.round((CROWD.cells * (value - low)) / (high - low)) : value,
    );
  });
  const counts = new Map<string, number>();
  const kept = across.map((column, i) => {
    const cell = `${column} ${up[i]}`;
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
    return (counts.get(cell) ?? 0) <= CROWD.perCell;
  });
  return {
    ...trace,
    x: trace.x.filter((_, i) => kept[i]),
    y: trace.y.filter((_, i) => kept[i]),
    names: undefined,
  };
}

/** Panels have heights of their own; every other kind of chart fills the canvas that it is given. */
function stretched(chart: Chart, canvas: Canvas, height: number): Chart {
  if (chart.kind !== 'xy') return chart;
  const panels = chart.panels.map((panel) => ({
    ...panel,
    traces: panel.traces.map(thinned),
    height: TRIAL_PANEL,
  }));
  const more = (height - chartHeight({ ...chart, panels }, canvas)) / panels.length;
  return { ...chart, panels: panels.map((panel) => ({ ...panel, height: TRIAL_PANEL + more })) };
}

/** `width` and `height` are in points. */
export function chartToFit(chart: Chart, currency: string | null, width: number, height: number): string {
  const canvas = canvasOf(width, currency);
  const pixels = Math.round(height / POINTS_PER_PIXEL);
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: canvas.width, height: pixels });
  try {
    instance.setOption(drawChart(stretched(chart, canvas, pixels), canvas).option);
    return instance.renderToSVGString().replace(FOR_THE_MOUSE, '');
  } finally {
    instance.dispose();
  }
}
