import { init, use as register, type ECharts } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { memo, useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { chartAsSvg, drawChart } from '../../app/display/charts/draw.ts';
import { DARK, LIGHT, type Canvas } from '../../app/display/charts/theme.ts';
import type { Chart } from '../../app/results/chart.ts';
import { saveFile } from '../service/host.ts';
import { attempt } from '../service/notices.ts';
import { useStore } from '../service/store.ts';
import { showInstitution } from '../shell/navigation.ts';
import { theme } from '../shell/theme.ts';
import type { ChartProps } from './ChartCard.tsx';
import { useChoices } from './pickers.tsx';

register([CanvasRenderer]);

/** Exports are in the light theme and a common font, since they go into documents. */
function exportedSvg(chart: Chart, currency: string | null): string {
  return chartAsSvg(chart, { theme: LIGHT, currency, width: 900, fontFamily: 'Arial', interactive: false })
    .svg;
}

async function pngOf(svg: string): Promise<Uint8Array> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** As percentages of the whole axis. */
interface ZoomEvent {
  start: number;
  end: number;
  batch?: ZoomEvent[];
}

export default memo(function ChartPlot({ chart, currency, range, onZoom }: ChartProps): ReactNode {
  const plot = useRef<HTMLDivElement>(null);
  const instance = useRef<ECharts>(null);
  const [width, setWidth] = useState(0);
  const dark = useStore(theme) === 'dark';
  const drawing = useMemo(() => {
    const canvas: Canvas = {
      theme: dark ? DARK : LIGHT,
      currency,
      width: width || 600,
      fontFamily: 'Inter Variable',
      interactive: true,
    };
    return drawChart(chart, canvas);
  }, [chart, currency, dark, width]);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (plot.current) observer.observe(plot.current);
    return () => {
      observer.disconnect();
      instance.current?.dispose();
      instance.current = null;
    };
  }, []);
  const zoomed = useEffectEvent((event: ZoomEvent) => {
    const { start, end } = event.batch?.[0] ?? event;
    const { min = 0, max = 100 } = chart.kind === 'xy' ? chart.x : {};
    onZoom?.([min + ((max - min) * start) / 100, min + ((max - min) * end) / 100]);
  });
  const firms = useChoices('firm');
  const clicked = useEffectEvent((label: unknown) => {
    const firm = firms.find((choice) => choice.label === label);
    if (firm) showInstitution(firm.value);
  });
  useEffect(() => {
    if (!width) return;
    if (!instance.current) {
      instance.current = init(plot.current);
      instance.current.on('datazoom', (event) => zoomed(event as ZoomEvent));
      instance.current.on('click', ({ componentType, name, value }) =>
        clicked(componentType === 'yAxis' ? value : name),
      );
    }
    instance.current.resize({ width, height: drawing.height });
    const dataZoom = (drawing.option.dataZoom as object[] | undefined)?.map((zoom) => ({
      ...zoom,
      ...(range && { startValue: range[0], endValue: range[1] }),
    }));
    instance.current.setOption({ ...drawing.option, dataZoom }, true);
  }, [drawing, width, range]);

  const save = (format: 'png' | 'svg'): void =>
    attempt(async () => {
      const svg = exportedSvg(chart, currency);
      return saveFile({
        name: `${chart.name}.${format}`,
        bytes: format === 'svg' ? new TextEncoder().encode(svg) : await pngOf(svg),
      });
    });
  return (
    <section className={chart.wide ? 'card chart wide' : 'card chart'}>
      <div className="card-head">
        <h2>{chart.title}</h2>
        <button className="quiet" aria-label={`Save as PNG: ${chart.title}`} onClick={() => save('png')}>
          PNG
        </button>
        <button className="quiet" aria-label={`Save as SVG: ${chart.title}`} onClick={() => save('svg')}>
          SVG
        </button>
      </div>
      <div
        ref={plot}
        className="plot"
        style={{ height: drawing.height }}
        role="img"
        aria-label={chart.title}
      />
      {chart.note && <p className="note">{chart.note}</p>}
    </section>
  );
});
