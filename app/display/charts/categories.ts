import type { BarChart, BoxChart, HeatmapChart } from '../../results/chart.ts';
import { formatValue, NO_VALUE } from '../format.ts';
import {
  amountScale,
  axisTitle,
  categoryAxis,
  describe,
  escapeHtml,
  guideLines,
  labelWidth,
  largestSize,
  legendFor,
  textWidth,
  tooltipFor,
  valueAxis,
  type Drawing,
  type OptionPart,
} from './parts.ts';
import { colourOf, type Canvas } from './theme.ts';

export const BOTTOM = 48;

/** Upright rules through horizontal bars, as a series that also stretches the axis to reach them. */
export function guidesAcrossBars(guides: NonNullable<BarChart['guides']>, canvas: Canvas): OptionPart {
  return {
    type: 'scatter',
    symbolSize: 0,
    silent: true,
    tooltip: { show: false },
    data: guides.map(({ value }) => [value, 0]),
    markLine: {
      ...guideLines([], canvas),
      data: guides.map(({ value, label }) => ({
        xAxis: value,
        label: { formatter: () => label, position: 'start', color: canvas.theme.text, fontSize: 11 },
      })),
    },
  };
}

export function drawBars(chart: BarChart, canvas: Canvas): Drawing {
  const { legend, height: legendHeight } = legendFor(
    chart.series.map(({ name }) => ({ name, icon: 'roundRect' })),
    canvas,
  );
  const { axis, room } = categoryAxis(chart.categories, canvas);
  const largest = largestSize(chart.series.map(({ values }) => values));
  const rowHeight = chart.stacked || chart.series.length === 1 ? 21 : 8 + 9 * chart.series.length;
  const top = legendHeight + (chart.guides?.length ? 20 : 6);
  const bars = chart.series.map(({ name, values, colour }, position) => ({
    type: 'bar',
    name,
    data: values,
    color: colourOf(canvas.theme, colour, position),
    stack: chart.stacked ? 'total' : undefined,
    barMaxWidth: 22,
    barGap: '8%',
    barCategoryGap: '28%',
  }));
  return {
    height: top + Math.max(120, chart.categories.length * rowHeight) + BOTTOM,
    option: {
      legend,
      grid: { left: room, right: 24, top, bottom: BOTTOM, outerBoundsMode: 'none' },
      xAxis: valueAxis(chart.value, largest, 'x', canvas),
      yAxis: axis,
      series: [...bars, guidesAcrossBars(chart.guides ?? [], canvas)],
      tooltip: tooltipFor(canvas, {
        trigger: 'axis',
        axisPointer: { type: 'shadow' },
        valueFormatter: (value: unknown) => describe(value, chart.value, canvas),
      }),
    },
  };
}

export function drawBoxes(chart: BoxChart, canvas: Canvas): Drawing {
  const { axis, room } = categoryAxis(
    chart.boxes.map(({ label }) => label),
    canvas,
  );
  const color = colourOf(canvas.theme, 0, 0);
  const names = ['Least', 'Lower quartile', 'Median', 'Upper quartile', 'Greatest'];
  const formatter = ({ dataIndex }: { dataIndex: number }): string => {
    const { label, summary } = chart.boxes[dataIndex];
    return [label, ...summary.map((value, i) => `${names[i]}: ${describe(value, chart.value, canvas)}`)]
      .map(escapeHtml)
      .join('<br>');
  };
  return {
    height: 10 + Math.max(120, 44 * chart.boxes.length) + BOTTOM,
    option: {
      grid: { left: room, right: 24, top: 10, bottom: BOTTOM, outerBoundsMode: 'none' },
      xAxis: valueAxis(chart.value, largestSize(chart.boxes.map(({ summary }) => summary)), 'x', canvas),
      yAxis: axis,
      series: [
        {
          type: 'boxplot',
          data: chart.boxes.map(({ summary }) => summary),
          boxWidth: [8, 24],
          itemStyle: { color: canvas.theme.ramp[0], borderColor: color, borderWidth: 1.5 },
        },
      ],
      tooltip: tooltipFor(canvas, { trigger: 'item', formatter }),
    },
  };
}

/** Every cell prints its value, so that colour is never the only signal. */
export function drawHeatmap(chart: HeatmapChart, canvas: Canvas): Drawing {
  const { theme } = canvas;
  const values = chart.cells.flat().filter((value) => value !== null);
  const largest = largestSize([values]);
  const level = (value: number): number => (chart.value.log ? Math.log(Math.max(value, 1e-12)) : value);
  const [low, high] = [Math.min(...values.map(level)), Math.max(...values.map(level))];
  const data = chart.cells.flatMap((cells, row) =>
    cells.map((value, column) => {
      const heat =
        value === null || high === low
          ? 0
          : Math.abs(level(value) - (chart.reversed ? high : low)) / (high - low);
      const shown =
        value === null
          ? (chart.blank ?? NO_VALUE)
          : formatValue(
              value / amountScale(chart.value, largest),
              chart.value.format,
              Math.abs(value) >= 100 && chart.value.format !== 'percent' ? 0 : undefined,
            );
      return {
        value: [column, row, heat],
        label: { formatter: () => shown, color: theme.onRamp },
      };
    }),
  );
  const room = Math.min(0.4 * canvas.width, Math.max(...chart.rows.labels.map(labelWidth))) + 18;
  const axis = ({ title, labels }: HeatmapChart['rows'], nameGap: number, fit: OptionPart): OptionPart => ({
    type: 'category',
    data: labels,
    name: title,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: { color: theme.text },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: theme.text, interval: 0, ...fit },
  });
  const left = room + (chart.rows.title ? 22 : 0);
  const columnWidth = (canvas.width - left - 8) / chart.columns.labels.length;
  const wraps = chart.columns.labels.some((label) => textWidth(label) > columnWidth);
  const extra = wraps ? 14 : 0;
  const bottom = BOTTOM + extra - (chart.columns.title ? 0 : 20);
  return {
    height: 24 + 28 * chart.rows.labels.length + bottom,
    option: {
      title: {
        text: axisTitle(chart.value, largest, canvas),
        left,
        top: 3,
        padding: 0,
        textStyle: { color: theme.text, fontSize: 12, fontWeight: 'normal' },
      },
      grid: { left, right: 8, top: 24, bottom, outerBoundsMode: 'none' },
      xAxis: axis(
        chart.columns,
        28 + extra,
        wraps ? { width: columnWidth - 2, overflow: 'break', lineHeight: 14 } : {},
      ),
      yAxis: { ...axis(chart.rows, room, { width: room - 8, overflow: 'truncate' }), inverse: true },
      visualMap: { show: false, min: 0, max: 1, inRange: { color: theme.ramp } },
      series: [
        {
          type: 'heatmap',
          data,
          silent: true,
          label: { show: true, fontSize: 11 },
          itemStyle: { borderColor: theme.surface, borderWidth: 2 },
        },
      ],
    },
  };
}
