import type { Day } from './dates.ts';
import { indexAsOf } from './series.ts';
import type { LayeredSeries, LayerFacts } from './supersede.ts';

/** One stored item of one filing. */
export interface FilingColumn {
  day: Day;
  facts: LayerFacts;
  /** Each value, NaN for none, and its firm's position in a list of keys. */
  read(): { firms: Int32Array; values: Float64Array };
}

/** Every firm's value on one day, NaN for none. */
interface Slice {
  values: Float64Array;
  /** The column that each value came from: one number where the day has only one column. */
  source: number | Uint16Array;
}

/** A series' days and layers, which most firms share with others. */
type Shape = Required<Pick<LayeredSeries, 'days' | 'layerIndex'>>;

/** The series are views of arrays of this many values, since a decade of US banks has half a million of them. */
const SLAB = 8192;

function startsAlike(short: Uint16Array, long: Uint16Array): boolean {
  for (let at = 0; at < short.length; at++) if (short[at] !== long[at]) return false;
  return true;
}

/**
 * One measure in any number of filings, oldest first; a later column wins. A day's values are read
 * when they are first asked for, so a question about one quarter does not pay for the others.
 */
export class FiledMeasure {
  readonly #columns: FilingColumn[];
  readonly #layers: LayerFacts[];
  readonly #firmCount: number;
  readonly #days: Int32Array;
  readonly #slices: (Slice | undefined)[];
  /** By first day and length, for the firms that file without a break. */
  readonly #shapes = new Map<number, Shape>();
  readonly #draft: Shape;
  #slab = new Float64Array(0);
  #used = 0;

  constructor(columns: FilingColumn[], firmCount: number) {
    this.#columns = columns;
    this.#layers = columns.map(({ facts }) => facts);
    this.#firmCount = firmCount;
    this.#days = Int32Array.from(new Set(columns.map(({ day }) => day))).sort();
    this.#slices = Array.from(this.#days, () => undefined);
    this.#draft = { days: this.#days.slice(), layerIndex: new Uint16Array(this.#days.length) };
  }

  /** The value of exactly this day. */
  valueOn(firm: number, day: Day): number | undefined {
    const at = indexAsOf(this.#days, day);
    const value = at >= 0 && this.#days[at] === day ? this.#slice(at).values[firm] : NaN;
    return Number.isNaN(value) ? undefined : value;
  }

  /** The last day with a value, on or before `day`. */
  lastDay(firm: number, day: Day): Day | undefined {
    for (let at = indexAsOf(this.#days, day); at >= 0; at--)
      if (!Number.isNaN(this.#slice(at).values[firm])) return this.#days[at];
    return undefined;
  }

  /** Of a day that has a value. */
  factsOn(firm: number, day: Day): LayerFacts {
    const { source } = this.#slice(indexAsOf(this.#days, day));
    return this.#layers[typeof source === 'number' ? source : source[firm]];
  }

  /** A firm's whole history, which reads every day. */
  series(firm: number): LayeredSeries | undefined {
    const width = this.#days.length;
    if (this.#used + width > this.#slab.length)
      [this.#slab, this.#used] = [new Float64Array(Math.max(SLAB, width)), 0];
    const { days, layerIndex } = this.#draft;
    let count = 0;
    let first = -1;
    for (let at = 0; at < width; at++) {
      const { values, source } = this.#slice(at);
      if (Number.isNaN(values[firm])) continue;
      if (first < 0) first = at;
      days[count] = this.#days[at];
      layerIndex[count] = typeof source === 'number' ? source : source[firm];
      this.#slab[this.#used + count++] = values[firm];
    }
    if (count === 0) return undefined;
    const shape = this.#shapeOf(first, count);
    return {
      days: shape.days,
      values: this.#slab.subarray(this.#used, (this.#used += count)),
      layers: this.#layers,
      layerIndex: this.#layers.length > 1 ? shape.layerIndex : undefined,
    };
  }

  #shapeOf(first: number, count: number): Shape {
    const { days, layerIndex } = this.#draft;
    const isUnbroken = days[count - 1] === this.#days[first + count - 1];
    const run = first * this.#days.length + count - 1;
    const known = isUnbroken ? this.#shapes.get(run) : undefined;
    if (known && startsAlike(known.layerIndex, layerIndex)) return known;
    const shape = { days: known?.days ?? days.slice(0, count), layerIndex: layerIndex.slice(0, count) };
    if (isUnbroken) this.#shapes.set(run, shape);
    return shape;
  }

  #slice(at: number): Slice {
    return (this.#slices[at] ??= this.#read(this.#days[at]));
  }

  #read(day: Day): Slice {
    const layers = this.#columns.flatMap((column, layer) => (column.day === day ? [layer] : []));
    const all = new Float64Array(this.#firmCount).fill(NaN);
    const sources = layers.length > 1 ? new Uint16Array(this.#firmCount) : undefined;
    for (const layer of layers) {
      const { firms, values } = this.#columns[layer].read();
      for (let at = 0; at < values.length; at++) {
        if (Number.isNaN(values[at])) continue;
        all[firms[at]] = values[at];
        if (sources) sources[firms[at]] = layer;
      }
    }
    return { values: all, source: sources ?? layers[0] };
  }
}
