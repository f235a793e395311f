import { newtonStep, type Constraint, type Step, type Trial } from './newton-step.ts';

export type { Constraint, Trial };

/** Returns the value at `x`, and fills in the gradient and the Hessian (row by row). */
export type SmoothObjective = (x: Float64Array, gradient: Float64Array, hessian: Float64Array) => number;

/** An objective that is evaluated at up to `lanes` points in the time of one. */
export interface Objectives {
  lanes: number;
  evaluate(points: number[][]): Trial[];
}

/** Minus a log-likelihood, twice: in single precision, which has more lanes, and in double. */
export interface Likelihood {
  rough: Objectives;
  exact: Objectives;
}

export interface Minimum {
  x: number[];
  value: number;
  converged: boolean;
}

/** When a search ends, by how much a full step promises to lower the value. */
interface Tolerances {
  /** With the true Hessian the error squares at each step, so a step this small is the last, unchecked. */
  lastStep: number;
  /** Any other step this small is not taken. */
  noStep: number;
  /** Rounding can hide a gain that is real but this small. */
  hidden: number;
  /** The least share of a step that is tried. */
  shortest: number;
}

const EXACT: Tolerances = { lastStep: 1e-7, noStep: 1e-8, hidden: 1e-4, shortest: 1e-9 };
const ROUGH: Tolerances = { lastStep: 0.01, noStep: 1e-3, hidden: 0.01, shortest: 1e-4 };
/** A rough minimum this far above the lowest cannot become the lowest by being polished. */
const OUT_OF_REACH = 1;
const MOST_ITERATIONS = 200;
/** Half the squared distance, in the Hessian's metric, within which two points share a basin. */
const SAME_BASIN = 0.05;

/** Whether `point` is so near `other` that the quadratic model cannot tell them apart. */
function sameBasin(hessian: number[], point: number[], other: number[]): boolean {
  const n = point.length;
  let squared = 0;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) squared += (point[i] - other[i]) * hessian[i * n + j] * (point[j] - other[j]);
  return squared / 2 < SAME_BASIN;
}

/**
 * The shares of a step worth trying, the likeliest first. Far from its peak a likelihood is not
 * quadratic: a free step falls short, and one that lands on a constraint often meets a wall there.
 */
function lengthsFor({ room, slope }: Step, overshot: boolean): number[] {
  if (room > 1.01) return [1, Math.min(2, (1 + room) / 2), 0.5, Math.min(3.5, (1 + 4 * room) / 5)];
  return overshot && -slope > 1 ? [0.55, 1, 0.75, 0.3] : [1, 0.55, 0.75, 0.3];
}

/** It yields a way to get the points that it wants evaluated, given how many it may have. */
type Search = Generator<(count: number) => number[][], Minimum, Trial[]>;

/**
 * Newton's method under linear constraints, from a feasible start. A search that is heading for one
 * of the `known` minima returns that one at once.
 */
function* search(
  start: readonly number[],
  constraints: readonly Constraint[],
  known: readonly Minimum[],
  { lastStep, noStep, hidden, shortest }: Tolerances,
): Search {
  let [here] = yield () => [[...start]];
  let overshot = false;
  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(here.value); iteration++) {
    const { x, value, hessian } = here;
    const step = newtonStep(here, constraints);
    if (!step) break;
    const { change, slope } = step;
    const along = (length: number): number[] => x.map((entry, i) => entry + length * change[i]);
    if (step.convex) {
      const next = along(1);
      // The step promises a gain of −slope / 2, and a known minimum must offer most of that.
      const reached = known.find(
        (minimum) => minimum.value < value + 0.4 * slope + noStep && sameBasin(hessian, next, minimum.x),
      );
      if (reached) return reached;
      if (-slope < lastStep) return { x: next, value: value + slope / 2, converged: true };
    } else if (-slope < noStep) return { x, value, converged: true };

    for (let lengths = lengthsFor(step, overshot); here.x === x;) {
      if (lengths[0] < shortest) return { x, value, converged: -slope < hidden };
      const trials = yield (count) => lengths.slice(0, count).map(along);
      for (let i = 0; i < trials.length; i++) {
        if (!(trials[i].value <= Math.min(here.value, value + 1e-4 * lengths[i] * slope))) continue;
        here = trials[i];
        overshot = lengths[i] < 1;
      }
      const least = Math.min(...lengths.slice(0, trials.length));
      lengths = [least / 3, least / 9, least / 27, least / 81];
    }
  }
  return { x: here.x, value: here.value, converged: false };
}

/** Searches from the starts side by side, and returns where each ended. Lanes to spare try more lengths of a step. */
function searchFromEach(
  { lanes, evaluate }: Objectives,
  starts: readonly (readonly number[])[],
  constraints: readonly Constraint[],
  tolerances: Tolerances,
  earlier: readonly Minimum[] = [],
): Minimum[] {
  const known = [...earlier];
  const ends = new Array<Minimum>(starts.length);
  const searches = starts.map((start) => search(start, constraints, known, tolerances));
  const wants = new Map<number, (count: number) => number[][]>();
  const resume = (index: number, trials: Trial[]): void => {
    const { done, value } = searches[index].next(trials);
    if (!done) return void wants.set(index, value);
    wants.delete(index);
    ends[index] = value;
    if (value.converged) known.push(value);
  };
  searches.forEach((_, index) => resume(index, []));
  while (wants.size) {
    const points: number[][] = [];
    const shares: { index: number; from: number; to: number }[] = [];
    for (const [index, want] of wants) {
      const from = points.length;
      const count = Math.max(1, Math.floor((lanes - from) / (wants.size - shares.length)));
      if (from < lanes) shares.push({ index, from, to: points.push(...want(count)) });
    }
    const trials = evaluate(points);
    for (const { index, from, to } of shares) resume(index, trials.slice(from, to));
  }
  return ends;
}

function oneAtATime(objective: SmoothObjective, n: number): Objectives {
  const [gradient, hessian] = [new Float64Array(n), new Float64Array(n * n)];
  return {
    lanes: 1,
    evaluate: ([x]) => [
      {
        x,
        value: objective(Float64Array.from(x), gradient, hessian),
        gradient: Array.from(gradient),
        hessian: Array.from(hessian),
      },
    ],
  };
}

function lowest(ends: Minimum[]): Minimum | undefined {
  return ends.filter(({ converged }) => converged).sort((a, b) => a.value - b.value)[0];
}

/** Newton's method under linear constraints, for a few variables, from a feasible start. */
export function minimise(
  objective: SmoothObjective,
  start: readonly number[],
  constraints: readonly Constraint[],
): Minimum {
  return searchFromEach(oneAtATime(objective, start.length), [start], constraints, EXACT)[0];
}

/**
 * The highest peak that a search from any of the starts converged to, or an `earlier` one. Peaks are
 * found roughly, and the likely ones polished; a search that single precision defeats is made again in double.
 */
export function maximumLikelihood(
  { rough, exact }: Likelihood,
  starts: readonly (readonly number[])[],
  constraints: readonly Constraint[],
  earlier?: Minimum,
): Minimum | undefined {
  const known = earlier ? [earlier] : [];
  const ends = searchFromEach(rough, starts, constraints, ROUGH, known);
  const reach = (lowest([...known, ...ends])?.value ?? 0) + OUT_OF_REACH;
  const likely = ends.flatMap((end, index) => {
    if (!end.converged) return [starts[index]];
    return end.value < reach && end !== earlier && ends.indexOf(end) === index ? [end.x] : [];
  });
  return (
    lowest([...known, ...searchFromEach(exact, likely, constraints, EXACT, known)]) ??
    lowest(searchFromEach(exact, starts, constraints, EXACT))
  );
}
