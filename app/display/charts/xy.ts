import type { Panel, Trace, XyChart } from '../../results/chart.ts';
import { annotate, type Annotations, type Plot } from './annotations.ts';
import { dateTicks } from './date-ticks.ts';
import {
  describe,
  guideLines,
  largestSize,
  legendFor,
  plotted,
  reachGuides,
  textWidth,
  tooltipFor,
  valueAxis,
  withDateTicks,
  type Drawing,
  type OptionPart,
} from './parts.ts';
import { pointSeries } from './points.ts';
import { placeOn, scaleOf, type Scale } from './scale.ts';
import { colourOf, SYMBOLS, type Canvas } from './theme.ts';

const MARGIN = { left: 72, right: 24, bottom: 48, between: 22, zoom: 34 };
/** About how many steps an axis has, and one of several above one another. */
const STEPS = { usual: 5, stacked: 3 };
const ICONS = {
  line: 'path://M0 4h20v2.4H0z',
  step: 'path://M0 4h20v2.4H0z',
  dashed: 'path://M0 4h8v2.4H0zM12 4h8v2.4h-8z',
  area: 'roundRect',
  points: undefined,
};

function traceSeries(
  trace: Trace,
  position: number,
  annotations: Annotations | undefined,
  panel: Panel,
  chart: XyChart,
  canvas: Canvas,
): OptionPart[] {
  const color = colourOf(canvas.theme, trace.colour, position);
  const pairs = (values: (number | null)[]): (number | null)[][] =>
    values.map((y, i) => [plotted(trace.x[i], chart.x), y]);
  const common = {
    name: trace.name,
    color,
    data: pairs(trace.y),
    symbol: SYMBOLS[position % SYMBOLS.length],
  };
  if (trace.style === 'points')
    return [{ ...common, ...pointSeries(trace, annotations?.labels.get(trace), panel.y, chart.x, canvas) }];
  const line = {
    ...common,
    type: 'line',
    showSymbol: trace.style === 'line' && trace.x.length <= 25,
    symbolSize: 6,
    step: trace.style === 'step' && 'end',
    sampling: trace.x.length > 2000 ? 'minmax' : undefined,
    lineStyle: {
      width: trace.style === 'area' ? 0 : trace.x.length > 1000 ? 1.1 : 1.8,
      type: trace.style === 'dashed' ? [6, 4] : 'solid',
    },
    ...(trace.style === 'area' && {
      stack: `area ${chart.panels.indexOf(panel)}`,
      areaStyle: { opacity: 0.88 },
    }),
    tooltip: { valueFormatter: (value: unknown) => describe(value, panel.y, canvas) },
  };
  if (!trace.band) return [line];
  const { low, high } = trace.band;
  const edge = {
    ...reachGuides([]),
    name: trace.name,
    color,
    stack: `band ${chart.panels.indexOf(panel)} ${position}`,
    stackStrategy: 'all',
  };
  return [
    line,
    { ...edge, data: pairs(low) },
    { ...edge, data: pairs(high.map((top, i) => top - low[i])), areaStyle: { opacity: 0.16 } },
  ];
}

/** Shading, with each label only where it has room. */
function spanAreas(chart: XyChart, labelled: boolean, [first, last]: number[], canvas: Canvas): OptionPart {
  const pixels = (canvas.width - MARGIN.left - MARGIN.right) / (last - first);
  let free = -MARGIN.left;
  const data = [...(chart.spans ?? [])]
    .sort((a, b) => a.from - b.from)
    .map(({ from, to, label }) => {
      const half = 0.42 * textWidth(label);
      const middle = ((from + to) / 2 - first) * pixels;
      const overhang =
        Math.max(0, middle + half - (canvas.width - MARGIN.left)) + Math.min(0, middle - half - 2);
      const show = labelled && middle - half - overhang > free;
      if (show) free = middle + half - overhang + 6;
      const text = {
        show,
        formatter: () => label,
        position: 'top',
        distance: 3,
        offset: [-overhang, 0],
        color: canvas.theme.text,
        fontSize: 10.5,
      };
      return [{ xAxis: plotted(from, chart.x), label: text }, { xAxis: plotted(to, chart.x) }];
    });
  return { silent: true, itemStyle: { color: canvas.theme.shade }, data };
}

const hasLabels = ({ traces }: Panel): boolean => traces.some(({ labels }) => labels?.some(Boolean));

function scaleUp({ y, traces, guides = [] }: Panel, steps: number): Scale {
  const rules = guides.filter(({ axis }) => axis === 'y').map(({ value }) => value);
  return scaleOf(y, [...traces.flatMap((trace) => trace.y), ...rules], steps);
}

interface Frame {
  legend: ReturnType<typeof legendFor>['legend'];
  /** Of each panel. */
  heights: number[];
  topOf(panel: number): number;
  zoom: boolean | undefined;
  height: number;
}

/** Where the legend and the panels stand, which needs no series to be drawn. */
export function frameOf(chart: XyChart, canvas: Canvas): Frame {
  const { legend, height: legendHeight } = legendFor(
    chart.panels.flatMap(({ traces }) => traces.map(({ name, style }) => ({ name, icon: ICONS[style] }))),
    canvas,
  );
  const top = legendHeight + (chart.spans?.length ? 22 : 12);
  const heights = chart.panels.map(({ height }) => height ?? (chart.panels.length > 1 ? 140 : 235));
  const topOf = (index: number): number =>
    heights.slice(0, index).reduce((total, height) => total + height + MARGIN.between, top);
  const zoom = canvas.interactive && chart.zoom;
  const height = topOf(heights.length) - MARGIN.between + MARGIN.bottom + (zoom ? MARGIN.zoom : 0);
  return { legend, heights, topOf, zoom, height };
}

export function drawXy(chart: XyChart, canvas: Canvas): Drawing {
  const traces = chart.panels.flatMap((panel) => panel.traces);
  const names = [...new Set(traces.map(({ name }) => name))];
  const { legend, heights, topOf, zoom, height } = frameOf(chart, canvas);
  const extent = traces.reduce(
    (range, { x }) => x.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], range),
    [Infinity, -Infinity],
  );
  const scatter =
    traces.every(({ style, x }) => style === 'points' || x.length <= 2) &&
    traces.some(({ style }) => style === 'points');
  const everyAxis = chart.panels.map((_, index) => index);
  const steps = chart.panels.length > 1 ? STEPS.stacked : STEPS.usual;
  const ends = { min: chart.x.min ?? extent[0], max: chart.x.max ?? extent[1] };
  const fitsData = !scatter && !chart.x.log;
  const across = fitsData ? ends : scaleOf(chart.x, extent, STEPS.usual);
  const plotOf = (panel: Panel, height: number): Plot => {
    const [width, up] = [canvas.width - MARGIN.left - MARGIN.right, scaleUp(panel, steps)];
    return {
      width,
      height,
      at: (x, y) => [width * placeOn(across, chart.x, x), height * (1 - placeOn(up, panel.y, y))],
    };
  };

  const series = chart.panels.flatMap((panel, index) => {
    const guides = (panel.guides ?? []).map((guide) =>
      guide.axis === 'x' ? { ...guide, value: plotted(guide.value, chart.x) } : guide,
    );
    const reach = guides.flatMap(({ axis, value }): [number, number][] =>
      axis === 'y' && traces.length ? [[plotted(extent[0], chart.x), value]] : [],
    );
    // Zooming moves the data under a caption, so no place is better than the usual one.
    const annotations =
      hasLabels(panel) || (guides.length && !zoom)
        ? annotate(panel, plotOf(panel, heights[index]), canvas)
        : undefined;
    return [
      ...panel.traces.flatMap((trace) =>
        traceSeries(trace, names.indexOf(trace.name), annotations, panel, chart, canvas),
      ),
      {
        ...reachGuides(reach),
        markLine: guideLines(guides, canvas, annotations?.captions),
        markArea: spanAreas(chart, index === 0, extent, canvas),
      },
    ].map((each) => ({ ...each, xAxisIndex: index, yAxisIndex: index }));
  });

  // A zoom needs ticks that follow it.
  const ticks =
    chart.x.format === 'date' && fitsData && !zoom && ends.max > ends.min
      ? dateTicks(
          traces.flatMap(({ x }) => x),
          ends.min,
          ends.max,
          canvas.width - MARGIN.left - MARGIN.right,
        )
      : undefined;
  const xAxis = chart.panels.map((_, index) => ({
    ...withDateTicks(
      valueAxis(chart.x, largestSize([extent]), 'x', canvas, scatter ? undefined : [ends.min, ends.max]),
      ticks,
    ),
    // Labels were placed for these ends, so ECharts must not choose others.
    ...((fitsData || chart.panels.some(hasLabels)) && {
      ...across,
      min: plotted(across.min, chart.x),
      max: plotted(across.max, chart.x),
    }),
    ...(index < chart.panels.length - 1 && { name: '', axisLabel: { show: false } }),
    gridIndex: index,
    scale: true,
    axisPointer: { label: { formatter: ({ value }: { value: number }) => describe(value, chart.x, canvas) } },
  }));
  const yAxis = chart.panels.map((panel, index) => ({
    ...valueAxis(panel.y, largestSize(panel.traces.map((trace) => trace.y)), 'y', canvas),
    ...(hasLabels(panel) && scaleUp(panel, steps)),
    gridIndex: index,
    splitNumber: steps,
    scale: !panel.traces.some(({ style }) => style === 'area'),
  }));

  return {
    height,
    option: {
      legend,
      grid: everyAxis.map((index) => ({
        left: MARGIN.left,
        right: MARGIN.right,
        top: topOf(index),
        height: heights[index],
        outerBoundsMode: 'none',
      })),
      xAxis,
      yAxis,
      series,
      // A tooltip for every panel at once must still fit the window.
      axisPointer: { link: traces.length <= 12 ? [{ xAxisIndex: 'all' }] : [] },
      tooltip: tooltipFor(canvas, { trigger: scatter ? 'item' : 'axis' }),
      dataZoom: zoom
        ? [
            { type: 'inside', xAxisIndex: everyAxis, zoomOnMouseWheel: 'ctrl' },
            {
              type: 'slider',
              xAxisIndex: everyAxis,
              bottom: 8,
              height: 18,
              showDetail: false,
              brushSelect: false,
              showDataShadow: false,
              borderColor: canvas.theme.rule,
            },
          ]
        : [],
    },
  };
}
