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

type Merged = Required<Omit<LayeredSeries, 'layers'>>;

/** Of two values for one day, the later series' stands. */
function merged(earlier: Merged, later: Merged): Merged {
  const most = earlier.days.length + later.days.length;
  const [days, values, layerIndex] = [new Int32Array(most), new Float64Array(most), new Uint16Array(most)];
  let count = 0;
  for (let e = 0, l = 0; e < earlier.days.length || l < later.days.length; count++) {
    const takesLater =
      e === earlier.days.length || (l < later.days.length && later.days[l] <= earlier.days[e]);
    if (takesLater && e < earlier.days.length && later.days[l] === earlier.days[e]) e++;
    const source = takesLater ? later : earlier;
    const at = takesLater ? l++ : e++;
    days[count] = source.days[at];
    values[count] = source.values[at];
    layerIndex[count] = source.layerIndex[at];
  }
  if (count === most) return { days, values, layerIndex };
  return {
    days: days.slice(0, count),
    values: values.slice(0, count),
    layerIndex: layerIndex.slice(0, count),
  };
}

/** Lays batches over one another, oldest first: a later one wins date by date. */
export function supersede(layers: Layer[]): LayeredSeries {
  if (layers.length === 1) return { days: layers[0].days, values: layers[0].values, layers };
  // Merging by halves keeps years of daily files from taking quadratic time.
  const between = (from: number, to: number): Merged => {
    const middle = (from + to) >> 1;
    if (middle > from) return merged(between(from, middle), between(middle, to));
    const { days, values } = layers[from];
    return { days, values, layerIndex: new Uint16Array(days.length).fill(from) };
  };
  return { ...between(0, layers.length), layers };
}
