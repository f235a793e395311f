import type { Axis, Guide } from '../../results/chart.ts';
import { MS_PER_DAY } from '../../series/dates.ts';
import { fixed, formatAmount, formatValue } from '../format.ts';
import type { DateTicks } from './date-ticks.ts';
import type { Canvas } from './theme.ts';

/** A piece of an ECharts option. */
export type OptionPart = Record<string, unknown>;

export const FONT_SIZE = 12;
const CHARACTER_WIDTH = 6.7;

export function textWidth(text: string): number {
  return text.length * CHARACTER_WIDTH;
}

/** As `textWidth`, allowing for a name in capitals. */
export function labelWidth(label: string): number {
  return textWidth(label) * (label === label.toUpperCase() ? 1.25 : 1);
}

/** ECharts places dates in milliseconds. */
export function plotted(value: number, axis: Axis): number {
  return axis.format === 'date' ? value * MS_PER_DAY : value;
}

/** A plotted value in a tooltip. */
export function describe(value: unknown, axis: Axis, { currency }: Canvas): string {
  if (typeof value !== 'number') return formatValue(null, axis.format);
  if (axis.format === 'amount') return formatAmount(value, currency);
  if (axis.format === 'date') return formatValue(value / MS_PER_DAY, 'date');
  return formatValue(value, axis.format, { percent: 2, number: 3 }[axis.format as string]);
}

export function largestSize(lists: readonly (readonly (number | null)[])[]): number {
  return lists.reduce(
    (most, list) => list.reduce((own: number, value) => Math.max(own, Math.abs(value ?? 0)), most),
    0,
  );
}

/** Amounts are drawn in billions once millions would need five digits. */
export function amountScale(axis: Axis, largest: number): number {
  return axis.format === 'amount' && largest >= 10_000 ? 1000 : 1;
}

/** On an axis that reaches a million, every tick is in millions. */
function tickLabel(value: number, inMillions: boolean): string {
  const size = Math.abs(value);
  if (size >= 1e10 || (size > 0 && size < 1e-4)) return formatValue(value, 'scientific', 0);
  if (inMillions && size >= 1e4) return `${tickLabel(value / 1e6, false)} m`;
  return fixed(value, (String(Number(size.toPrecision(6))).split('.')[1] ?? '').length);
}

export function axisTitle(axis: Axis, largest: number, { currency }: Canvas): string {
  if (axis.format !== 'amount') return axis.title;
  const [short, long] = amountScale(axis, largest) > 1 ? ['bn', 'billions'] : ['m', 'millions'];
  return `${axis.title} (${currency ? `${currency} ${short}` : long})`;
}

/** An axis may be given `ends` that lie at its data. One that is no round number goes unlabelled. */
export function valueAxis(
  axis: Axis,
  largest: number,
  direction: 'x' | 'y',
  canvas: Canvas,
  ends?: number[],
): OptionPart {
  const { theme } = canvas;
  const scale = axis.format === 'percent' ? 0.01 : amountScale(axis, largest);
  const suffix = { percent: '%', multiple: '×' }[axis.format as string] ?? '';
  const isDate = axis.format === 'date';
  const isRound = (end = 0): boolean => Math.abs(Number(end.toPrecision(2)) - end) <= 1e-9 * Math.abs(end);
  return {
    type: isDate ? 'time' : axis.log ? 'log' : 'value',
    min: axis.min === undefined ? undefined : plotted(axis.min, axis),
    max: axis.max === undefined ? undefined : plotted(axis.max, axis),
    minInterval: axis.format === 'integer' ? 1 : undefined,
    name: axisTitle(axis, largest, canvas),
    nameLocation: 'middle',
    nameGap: direction === 'x' ? 30 : 52,
    nameTextStyle: { color: theme.text, fontSize: FONT_SIZE },
    axisLine: { show: direction === 'x', onZero: false, lineStyle: { color: theme.muted } },
    axisTick: { show: direction === 'x', lineStyle: { color: theme.muted } },
    splitLine: { show: !isDate, lineStyle: { color: theme.rule } },
    axisLabel: {
      color: theme.text,
      hideOverlap: true,
      ...(!isDate && { showMinLabel: isRound(ends?.[0]), showMaxLabel: isRound(ends?.[1]) }),
      margin: direction === 'x' ? 10 : 8,
      formatter: isDate
        ? { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}' }
        : (value: number) => tickLabel(value / scale, largest / scale >= 5e5) + suffix,
    },
  };
}

/** An axis with these ticks in place of its own. */
export function withDateTicks(axis: OptionPart, ticks: DateTicks | undefined): OptionPart {
  if (!ticks) return axis;
  const customValues = ticks.days.map((day) => day * MS_PER_DAY);
  const formatter = (value: number): string => ticks.label(Math.round(value / MS_PER_DAY));
  return {
    ...axis,
    axisTick: { ...(axis.axisTick as OptionPart), customValues },
    axisLabel: {
      ...(axis.axisLabel as OptionPart),
      customValues,
      formatter,
      showMinLabel: true,
      showMaxLabel: true,
    },
  };
}

/** Labels down the left side, and the room that they need. */
export function categoryAxis(labels: string[], { theme, width }: Canvas): { axis: OptionPart; room: number } {
  const room = Math.min(0.46 * width, Math.max(0, ...labels.map(labelWidth)) + 6);
  const axis = {
    type: 'category',
    data: labels,
    inverse: true,
    triggerEvent: true,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: theme.muted } },
    axisLabel: { color: theme.text, interval: 0, width: room, overflow: 'truncate' },
  };
  return { axis, room: room + 14 };
}

const LONGEST_LEGEND_ENTRY = 52;

function shortened(name: string): string {
  return name.length > LONGEST_LEGEND_ENTRY ? `${name.slice(0, LONGEST_LEGEND_ENTRY - 1)}…` : name;
}

/** The legend, and the height that it takes. One name needs none. */
export function legendFor(
  entries: { name: string; icon?: string }[],
  { theme, width }: Canvas,
): { legend: OptionPart; height: number } {
  const distinct = [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  if (distinct.length < 2) return { legend: { show: false }, height: 0 };
  let rows = 1;
  let used = 0;
  for (const { name } of distinct) {
    const needed = textWidth(shortened(name)) + 38;
    if (used > 0 && used + needed > width) [rows, used] = [rows + 1, 0];
    used += needed;
  }
  const legend = {
    data: distinct,
    formatter: shortened,
    top: 0,
    left: 0,
    itemWidth: 20,
    itemHeight: 10,
    itemGap: 10,
    textStyle: { color: theme.text },
  };
  return { legend, height: 22 * rows + 4 };
}

/** Values are as plotted. `positions` are those of the captions. */
export function guideLines(guides: Guide[], { theme }: Canvas, positions: string[] = []): OptionPart {
  return {
    silent: true,
    symbol: 'none',
    precision: 12,
    lineStyle: { color: theme.text, type: [5, 3], width: 1 },
    data: guides.map(({ axis, value, label }, index) => ({
      [`${axis}Axis`]: value,
      label: {
        formatter: () => label,
        position: positions[index] ?? 'insideEndTop',
        color: theme.text,
        fontSize: 11,
        backgroundColor: theme.surface,
        padding: [1, 3],
      },
    })),
  };
}

/** An invisible series that stretches the axes to reach every guide. */
export function reachGuides(points: [number, number][]): OptionPart {
  return {
    type: 'line',
    data: points,
    symbol: 'none',
    lineStyle: { opacity: 0 },
    silent: true,
    tooltip: { show: false },
  };
}

/** Tooltips are HTML, and names are the user's text. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function tooltipFor({ theme }: Canvas, extra: OptionPart): OptionPart {
  return {
    confine: true,
    backgroundColor: theme.surface,
    borderColor: theme.rule,
    textStyle: { color: theme.text, fontSize: FONT_SIZE },
    ...extra,
  };
}

export interface Drawing {
  option: OptionPart;
  height: number;
}
