import { BarChart, BoxplotChart, GraphChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { SVGRenderer } from 'echarts/renderers';
import type { Chart } from '../../results/chart.ts';
import { ordinaryText } from '../format.ts';
import { mapTexts } from '../map-texts.ts';
import { drawBars, drawBoxes, drawHeatmap } from './categories.ts';
import { drawNetwork } from './network.ts';
import { FONT_SIZE, type Drawing } from './parts.ts';
import type { Canvas } from './theme.ts';
import { drawWaterfall } from './waterfall.ts';
import { drawXy, frameOf } from './xy.ts';

use([BarChart, BoxplotChart, GraphChart, HeatmapChart, LineChart, ScatterChart, LabelLayout, SVGRenderer]);
use([
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
]);

function drawKind(chart: Chart, canvas: Canvas): Drawing {
  switch (chart.kind) {
    case 'xy':
      return drawXy(chart, canvas);
    case 'bars':
      return drawBars(chart, canvas);
    case 'waterfall':
      return drawWaterfall(chart, canvas);
    case 'heatmap':
      return drawHeatmap(chart, canvas);
    case 'boxes':
      return drawBoxes(chart, canvas);
    case 'network':
      return drawNetwork(chart, canvas);
  }
}

/** A chart description as an ECharts option, the same for the window and for paper. */
export function drawChart(chart: Chart, canvas: Canvas): Drawing {
  const { option, height } = drawKind(mapTexts(chart, ordinaryText), canvas);
  return {
    height,
    option: {
      ...option,
      animation: false,
      useUTC: true,
      textStyle: { fontFamily: canvas.fontFamily, fontSize: FONT_SIZE },
    },
  };
}

/** The height of `drawChart`, without placing any label. */
export function chartHeight(chart: Chart, canvas: Canvas): number {
  const plain = mapTexts(chart, ordinaryText);
  return (plain.kind === 'xy' ? frameOf(plain, canvas) : drawKind(plain, canvas)).height;
}

export function chartAsSvg(chart: Chart, canvas: Canvas): { svg: string; height: number } {
  const { option, height } = drawChart(chart, canvas);
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: canvas.width, height });
  try {
    instance.setOption({ ...option, backgroundColor: canvas.theme.surface });
    return { svg: instance.renderToSVGString(), height };
  } finally {
    instance.dispose();
  }
}
