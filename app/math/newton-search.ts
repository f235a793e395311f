import type { Region, Step, Trial } from './newton-step.ts';

export interface Minimum {
  x: number[];
  value: number;
  converged: boolean;
}

/** How a search goes and when it ends, mostly by how much a full step promises to lower the value. */
export interface Tolerances {
  /** With the true Hessian the error squares at each step, so a step this small is the last, unchecked. */
  lastStep: number;
  /** Any other step this small is not taken. */
  noStep: number;
  /** Rounding can hide a gain that is real but this small. */
  hidden: number;
  /** The least share of a step that is tried. */
  shortest: number;
  /** Where a step promises more than this, the quadratic model is not trusted for its length. */
  far: number;
  /** Half the squared distance, in the Hessian's metric, within which two points share a basin. */
  basin: number;
}

const MOST_ITERATIONS = 200;

function along(x: number[], change: number[], length: number): number[] {
  const point = change.slice();
  for (let i = 0; i < point.length; i++) point[i] = x[i] + length * change[i];
  return point;
}

/** Half the squared distance between two points, in the Hessian's metric. */
function distance(hessian: number[], point: number[], other: number[]): number {
  const n = point.length;
  let squared = 0;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) squared += (point[i] - other[i]) * hessian[i * n + j] * (point[j] - other[j]);
  return squared / 2;
}

/**
 * The shares of a step worth trying, the likeliest first. Far from its peak a likelihood is not
 * quadratic: a free step falls short, and one that lands on a constraint often meets a wall there.
 */
function lengthsFor({ room }: Step, isFar: boolean): number[] {
  if (room <= 1.01) return isFar ? [0.6, 1, 0.8, 0.3] : [1, 0.55, 0.75, 0.3];
  const upTo = (length: number): number => Math.min(length, (1 + 4 * room) / 5);
  return isFar ? [upTo(1.3), 1, upTo(3), 0.5] : [1, Math.min(2, (1 + room) / 2), 0.5, upTo(3.5)];
}

/**
 * Newton's method from a feasible start. It evaluates nothing itself, so that several can go in step.
 * A search that is heading for one of the `known` minima ends there at once.
 */
export class Search {
  /** Set once it is over. */
  end: Minimum | undefined;
  readonly #start: readonly number[];
  readonly #region: Region;
  readonly #tolerances: Tolerances;
  readonly #known: readonly Minimum[];
  /** Where it stands, the step from there, and the shares of that step to try next. */
  #line: { from: Trial; step: Step; lengths: number[] } | undefined;
  #iterations = 0;

  constructor(start: readonly number[], region: Region, tolerances: Tolerances, known: readonly Minimum[]) {
    this.#start = start;
    this.#region = region;
    this.#tolerances = tolerances;
    this.#known = known;
  }

  /** Adds from one to `most` points that it wants evaluated. */
  propose(points: number[][], most: number): void {
    const line = this.#line;
    if (!line) return void points.push(this.#start.slice());
    for (let i = 0; i < Math.min(most, line.lengths.length); i++)
      points.push(along(line.from.x, line.step.change, line.lengths[i]));
  }

  /** Takes the trials at the points that it proposed. */
  accept(trials: Trial[]): void {
    const line = this.#line;
    if (!line) return this.#moveTo(trials[0]);
    const { from, step, lengths } = line;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i < trials.length; i++) {
      const gainsEnough = trials[i].value <= from.value + 1e-4 * lengths[i] * step.slope;
      if (gainsEnough && (best < 0 || trials[i].value <= trials[best].value)) best = i;
      least = Math.min(least, lengths[i]);
    }
    if (best >= 0) return this.#moveTo(trials[best]);
    line.lengths = [least / 3, least / 9, least / 27, least / 81];
    if (least / 3 < this.#tolerances.shortest)
      this.end = { x: from.x, value: from.value, converged: -step.slope < this.#tolerances.hidden };
  }

  #moveTo(from: Trial): void {
    const goesOn = this.#iterations++ < MOST_ITERATIONS && Number.isFinite(from.value);
    const step = goesOn ? this.#region.stepFrom(from) : undefined;
    this.end = step ? this.#endWith(from, step) : { x: from.x, value: from.value, converged: false };
    this.#line = step && { from, step, lengths: lengthsFor(step, -step.slope > this.#tolerances.far) };
  }

  #endWith({ x, value, hessian }: Trial, { change, slope, convex }: Step): Minimum | undefined {
    const { lastStep, noStep, basin } = this.#tolerances;
    if (!convex) return -slope < noStep ? { x, value, converged: true } : undefined;
    const next = along(x, change, 1);
    // The step promises a gain of −slope / 2, and a known minimum must offer most of that.
    for (const minimum of this.#known)
      if (minimum.value < value + 0.4 * slope + noStep && distance(hessian, next, minimum.x) < basin)
        return minimum;
    return -slope < lastStep ? { x: next, value: value + slope / 2, converged: true } : undefined;
  }
}
