import { Search, type Minimum, type Tolerances } from './newton-search.ts';
import { Region, type Constraint, type Trial } from './newton-step.ts';

export { Region, type Constraint, type Minimum, type Trial };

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

const EXACT: Tolerances = {
  lastStep: 1e-7,
  noStep: 1e-8,
  hidden: 1e-4,
  shortest: 1e-9,
  far: Infinity,
  basin: 0.05,
};
const ROUGH: Tolerances = { lastStep: 1e-3, noStep: 1e-3, hidden: 0.01, shortest: 1e-4, far: 1, basin: 0.25 };
/** A rough minimum this far above the lowest cannot become the lowest by being polished. */
const OUT_OF_REACH = 1;

/** One evaluation for as many searches as there are lanes. Lanes to spare try more lengths of a step. */
function advance(going: Search[], { lanes, evaluate }: Objectives, known: Minimum[]): void {
  const served = Math.min(lanes, going.length);
  const points: number[][] = [];
  const firsts = [0];
  for (let i = 0; i < served; i++) {
    going[i].propose(points, Math.floor((lanes - points.length) / (served - i)));
    firsts.push(points.length);
  }
  const trials = evaluate(points);
  for (let i = 0; i < served; i++) {
    going[i].accept(trials.slice(firsts[i], firsts[i + 1]));
    const { end } = going[i];
    if (end?.converged) known.push(end);
  }
}

/** Searches from the starts side by side, and returns where each ended. */
function searchFromEach(
  objectives: Objectives,
  starts: readonly (readonly number[])[],
  region: Region,
  tolerances: Tolerances,
  earlier: readonly Minimum[] = [],
): Minimum[] {
  const known = [...earlier];
  // `map` makes one kind of array before it is compiled and another after, and the loop would be compiled for each.
  const searches = Array.from(starts, (start) => new Search(start, region, tolerances, known));
  for (let going = searches; going.length; going = going.filter(({ end }) => !end))
    advance(going, objectives, known);
  return searches.flatMap(({ end }) => end ?? []);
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
  return searchFromEach(
    oneAtATime(objective, start.length),
    [start],
    new Region(start.length, constraints),
    EXACT,
  )[0];
}

/**
 * The highest peak that a search from any of the starts converged to, or an `earlier` one. Peaks are
 * found roughly, and the likely ones polished; a search that single precision defeats is made again in double.
 */
export function maximumLikelihood(
  { rough, exact }: Likelihood,
  starts: readonly (readonly number[])[],
  region: Region,
  earlier?: Minimum,
): Minimum | undefined {
  const known = earlier ? [earlier] : [];
  const ends = searchFromEach(rough, starts, region, ROUGH, known);
  const reach = (lowest([...known, ...ends])?.value ?? 0) + OUT_OF_REACH;
  const likely = ends.flatMap((end, index) => {
    if (!end.converged) return [starts[index]];
    return end.value < reach && end !== earlier && ends.indexOf(end) === index ? [end.x] : [];
  });
  return (
    lowest([...known, ...searchFromEach(exact, likely, region, EXACT, known)]) ??
    lowest(searchFromEach(exact, starts, region, EXACT))
  );
}
