import type { SeriesFacts } from './batch.ts';
import type { Series } from './series.ts';

/** What one batch says about all its values of a series. */
export interface LayerFacts extends Omit<SeriesFacts, 'entity' | 'measure'> {
  batch: number;
}

/** One batch's contribution to a series. */
export type Layer = LayerFacts & Series;

/** A series that knows which layer each value came from. */
export interface LayeredSeries extends Series {
  layers: LayerFacts[];
  /** Each value's position in `layers`; absent when there is only one. */
  layerIndex?: Uint16Array;
}

export function layerAt(series: LayeredSeries, index: number): LayerFacts {
  return series.layers[series.layerIndex?.[index] ?? 0];
}

type Merged = Required<Omit<LayeredSeries, 'layers'>>;

/** Of two values for one day, that of the later batch stands; within a batch, that of the later series. */
function merged(earlier: Merged, later: Merged, layers: LayerFacts[]): Merged {
  const most = earlier.days.length + later.days.length;
  const [days, values, layerIndex] = [new Int32Array(most), new Float64Array(most), new Uint16Array(most)];
  let count = 0;
  for (let e = 0, l = 0; e < earlier.days.length || l < later.days.length; count++) {
    const isShared = e < earlier.days.length && l < later.days.length && later.days[l] === earlier.days[e];
    const takesLater = isShared
      ? layers[later.layerIndex[l]].batch >= layers[earlier.layerIndex[e]].batch
      : e === earlier.days.length || (l < later.days.length && later.days[l] < earlier.days[e]);
    if (isShared && takesLater) e++;
    else if (isShared) l++;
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
    if (middle > from) return merged(between(from, middle), between(middle, to), layers);
    const { days, values } = layers[from];
    return { days, values, layerIndex: new Uint16Array(days.length).fill(from) };
  };
  return { ...between(0, layers.length), layers };
}

/** Two histories of one series, whose batches may alternate. */
export function interleaved(first: LayeredSeries, second: LayeredSeries): LayeredSeries {
  const layers = [...first.layers, ...second.layers];
  const indexed = ({ days, values, layerIndex }: LayeredSeries, shift: number): Merged => ({
    days,
    values,
    layerIndex: (layerIndex ?? new Uint16Array(days.length)).map((index) => index + shift),
  });
  return { ...merged(indexed(first, 0), indexed(second, first.layers.length), layers), layers };
}
