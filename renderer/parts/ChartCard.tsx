import { Suspense, type ReactNode } from 'react';
import type { Chart } from '../../app/results/chart.ts';
import { loadedEarly } from './loaded-early.tsx';

type ZoomRange = [from: number, to: number];

export interface ChartProps {
  chart: Chart;
  currency: string | null;
  /** The part of the x axis to show, which survives a change of `chart`. The axis needs a `min` and `max`. */
  range?: ZoomRange;
  onZoom?(range: ZoomRange): void;
}

// ECharts is large, so it loads beside the window's first request instead of before it.
const ChartPlot = loadedEarly(import('./ChartPlot.tsx'));

export function ChartCard(props: ChartProps): ReactNode {
  return (
    <Suspense fallback={<div className="card chart placeholder" aria-busy />}>
      <ChartPlot {...props} />
    </Suspense>
  );
}
