import type { Stretch } from '../../../models/leverage-cycle/index.ts';

/** Steps a bucket, so that a stretch is drawn with no more than about `points`. 1 keeps every step. */
export function bucketSize([from, to]: Stretch, points: number): number {
  const steps = to - from + 1;
  return steps <= points ? 1 : Math.ceil((2 * steps) / points);
}

/** Five figures are more than a chart can show, and keep the result small. */
const rounded = (value: number): number => Number(value.toPrecision(5));

/** A series that swings across its whole range in every bucket reads better as one edge. */
export type Edges = 'both' | 'highest' | 'lowest';

/**
 * A series cut into buckets, each drawn as its lowest and highest value in the order in which they
 * came, so that no crash or peak is lost. They are placed at the bucket's first and last step, which
 * gives every series the same steps.
 */
export function thinned(
  series: Float64Array,
  [from, to]: Stretch,
  size: number,
  edges: Edges = 'both',
): { x: number[]; y: number[] } {
  const x: number[] = [];
  const y: number[] = [];
  for (let first = from; first <= to; first += size) {
    const last = Math.min(to, first + size - 1);
    let [low, high] = [first, first];
    for (let step = first + 1; step <= last; step++) {
      if (series[step] < series[low]) low = step;
      if (series[step] > series[high]) high = step;
    }
    if (edges === 'highest') low = high;
    if (edges === 'lowest') high = low;
    x.push(first);
    y.push(rounded(series[Math.min(low, high)]));
    if (last === first) continue;
    x.push(last);
    y.push(rounded(series[Math.max(low, high)]));
  }
  return { x, y };
}
