import type { Series } from './series.ts';

/** One batch's contribution to a series. */
export interface Layer extends Series {
  batch: number;
  currency?: string;
  horizonDays?: number;
}

/** A series that knows which layer each value came from. */
export interface LayeredSeries extends Series {
  layers: Layer[];
  /** Each value's position in `layers`; absent when there is only one. */
  layerIndex?: Uint16Array;
}

export function layerAt(series: LayeredSeries, index: number): Layer {
  return series.layers[series.layerIndex?.[index] ?? 0];
}

/** Lays batches over one another, oldest first: a later one wins date by date. */
export function supersede(layers: Layer[]): LayeredSeries {
  if (layers.length === 1) return { days: layers[0].days, values: layers[0].values, layers };
  const winners = new Map<number, { value: number; layer: number }>();
  layers.forEach(({ days, values }, layer) => {
    days.forEach((day, index) => winners.set(day, { value: values[index], layer }));
  });
  const sorted = [...winners].sort((a, b) => a[0] - b[0]);
  return {
    days: Int32Array.from(sorted, ([day]) => day),
    values: Float64Array.from(sorted, ([, winner]) => winner.value),
    layerIndex: Uint16Array.from(sorted, ([, winner]) => winner.layer),
    layers,
  };
}
