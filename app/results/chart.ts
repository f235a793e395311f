import type { Format } from './result.ts';

export interface Axis {
  /** Without the unit, which the format adds. */
  title: string;
  /** On a `date` axis, values are `Day` numbers. */
  format: Format;
  min?: number;
  max?: number;
  log?: boolean;
}

/** A position in the palette, or grey for context. By default, a series' own position. */
export type Colour = number | 'muted';

export interface Trace {
  name: string;
  /** Traces in the `area` style are stacked, and so must share their x values. */
  style: 'line' | 'dashed' | 'step' | 'area' | 'points';
  x: number[];
  /** Null breaks a line. */
  y: (number | null)[];
  /** A confidence band around `y`. */
  band?: { low: number[]; high: number[] };
  /** Text beside each point; empty for none. */
  labels?: string[];
  /** What each point stands for, shown only under the pointer. A click on a firm's name opens its page. */
  names?: string[];
  colour?: Colour;
}

/** A labelled rule across the plot, such as a limit. */
export interface Guide {
  axis: 'x' | 'y';
  value: number;
  label: string;
}

/** A shaded range of the x axis, such as a crisis. */
export interface Span {
  from: number;
  to: number;
  label: string;
}

export interface Panel {
  y: Axis;
  traces: Trace[];
  /** In pixels, where the usual height does not suit. */
  height?: number;
  guides?: Guide[];
}

interface ChartBase {
  name: string;
  title: string;
  note?: string;
  /** Takes a whole row of the window, where others take half. */
  wide?: boolean;
  briefing?: boolean;
}

/** One plot, or several above one another on a shared x axis. */
export interface XyChart extends ChartBase {
  kind: 'xy';
  x: Axis;
  panels: Panel[];
  spans?: Span[];
  zoom?: boolean;
}

/** Horizontal bars, the first category at the top. Keep to about 25 categories. */
export interface BarChart extends ChartBase {
  kind: 'bars';
  categories: string[];
  value: Axis;
  series: { name: string; values: (number | null)[]; colour?: Colour }[];
  stacked?: boolean;
  guides?: Omit<Guide, 'axis'>[];
}

/** From a starting value through signed steps, top to bottom, to the value that they add up to. */
export interface WaterfallChart extends ChartBase {
  kind: 'waterfall';
  value: Axis;
  start: { label: string; value: number };
  steps: { label: string; change: number }[];
  end: { label: string };
  guides?: Omit<Guide, 'axis'>[];
}

export interface HeatmapChart extends ChartBase {
  kind: 'heatmap';
  columns: { title: string; labels: string[] };
  rows: { title: string; labels: string[] };
  /** With `log`, colour follows the logarithm. */
  value: Axis;
  /** By row, then column. */
  cells: (number | null)[][];
  /** Printed in a cell that has no value. */
  blank?: string;
  /** The lowest value takes the strongest colour, as rank 1 should. */
  reversed?: boolean;
}

export interface BoxChart extends ChartBase {
  kind: 'boxes';
  value: Axis;
  boxes: { label: string; summary: [min: number, q1: number, median: number, q3: number, max: number] }[];
}

export interface NetworkNode {
  name: string;
  /** From 0 to 1, from the top left. */
  x: number;
  y: number;
  /** Larger nodes are labelled first. */
  size: number;
  group?: string;
}

/** Arrows between nodes. Past about 300 of either, it cannot be read. */
export interface NetworkChart extends ChartBase {
  kind: 'network';
  nodes: NetworkNode[];
  /** By position in `nodes`. */
  links: { from: number; to: number; weight: number }[];
  size: Axis;
  weight: Axis;
}

export type Chart = XyChart | BarChart | WaterfallChart | HeatmapChart | BoxChart | NetworkChart;
