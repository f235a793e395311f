import type { WaterfallChart } from '../../results/chart.ts';
import { formatValue } from '../format.ts';
import { BOTTOM, guidesAcrossBars } from './categories.ts';
import { amountScale, categoryAxis, largestSize, textWidth, valueAxis, type Drawing } from './parts.ts';
import { colourOf, type Canvas } from './theme.ts';

const ROW_HEIGHT = 27;
const COLOURS = { level: 0, fall: 1, rise: 2 };

interface Bar {
  label: string;
  from: number;
  to: number;
  kind: keyof typeof COLOURS;
}

function barsOf({ start, steps, end }: WaterfallChart): Bar[] {
  const bars: Bar[] = [{ label: start.label, from: 0, to: start.value, kind: 'level' }];
  let level = start.value;
  for (const { label, change } of steps) {
    bars.push({ label, from: level, to: level + change, kind: change < 0 ? 'fall' : 'rise' });
    level += change;
  }
  return [...bars, { label: end.label, from: 0, to: level, kind: 'level' }];
}

/** Every bar prints its value, and a step its sign, so that colour is never the only signal. */
export function drawWaterfall(chart: WaterfallChart, canvas: Canvas): Drawing {
  const { theme } = canvas;
  const bars = barsOf(chart);
  const largest = largestSize([bars.map(({ to }) => to)]);
  const scale = amountScale(chart.value, largest);
  const digits = chart.value.format === 'amount' && largest / scale < 1000 ? 1 : undefined;
  const texts = bars.map(
    ({ from, to, kind }) =>
      (kind === 'rise' && to > from ? '+' : '') +
      formatValue((to - from) / scale, chart.value.format, digits),
  );
  const { axis, room } = categoryAxis(
    bars.map(({ label }) => label),
    canvas,
  );
  const top = chart.guides?.length ? 20 : 6;
  const stacked = { type: 'bar', stack: 'steps', stackStrategy: 'all', barWidth: 18, silent: true };
  const lift = { ...stacked, color: 'transparent', data: bars.map(({ from, to }) => Math.min(from, to)) };
  const body = {
    ...stacked,
    barMinHeight: 1,
    data: bars.map(({ from, to, kind }, row) => ({
      value: Math.abs(to - from),
      itemStyle: { color: colourOf(theme, COLOURS[kind], 0) },
      label: {
        show: true,
        position: 'right',
        formatter: () => texts[row],
        color: theme.text,
        backgroundColor: theme.surface,
        fontWeight: kind === 'level' ? 'bold' : 'normal',
      },
    })),
  };
  const joins = bars.slice(0, -1).map(({ to }, row) => ({
    type: 'line',
    data: [row, row + 1].map((each) => [to, each]),
    symbol: 'none',
    silent: true,
    z: 1,
    lineStyle: { color: theme.muted, width: 1 },
  }));
  return {
    height: top + bars.length * ROW_HEIGHT + BOTTOM,
    option: {
      grid: {
        left: room,
        right: Math.max(...texts.map(textWidth)) + 12,
        top,
        bottom: BOTTOM,
        outerBoundsMode: 'none',
      },
      xAxis: valueAxis(chart.value, largest, 'x', canvas),
      yAxis: axis,
      series: [lift, { ...body, z: 6 }, ...joins, guidesAcrossBars(chart.guides ?? [], canvas)],
    },
  };
}
