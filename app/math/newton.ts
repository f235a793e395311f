import { dot } from './statistics.ts';

/** Returns the value at `x`, and fills in the gradient and the Hessian (row by row). */
export type SmoothObjective = (x: Float64Array, gradient: Float64Array, hessian: Float64Array) => number;

/** `normal · x ≥ bound`. */
export interface Constraint {
  normal: readonly number[];
  bound: number;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  converged: boolean;
}

const MOST_ITERATIONS = 200;
/** The search ends when a full step promises to lower the value by less than this. */
const TOLERANCE = 1e-8;
/** With the true Hessian the error squares at each step, so a step this small is the last, unchecked. */
const LAST_STEP = 1e-5;
/** Half the squared distance, in the Hessian's metric, within which two points share a basin. */
const SAME_BASIN = 0.05;

/** Solves `matrix · x = vector` by Cholesky's method; undefined unless the matrix is positive definite. */
function solveDefinite(matrix: ArrayLike<number>, vector: ArrayLike<number>): number[] | undefined {
  const n = vector.length;
  const factor = new Array<number>(n * n).fill(0);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = matrix[i * n + j];
      for (let k = 0; k < j; k++) entry -= factor[i * n + k] * factor[j * n + k];
      if (i === j && !(entry > 1e-13 * matrix[i * n + i])) return undefined;
      factor[i * n + j] = i === j ? Math.sqrt(entry) : entry / factor[j * n + j];
    }
  }
  const x: number[] = [];
  for (let i = 0; i < n; i++) {
    x.push(vector[i]);
    for (let k = 0; k < i; k++) x[i] -= factor[i * n + k] * x[k];
    x[i] /= factor[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= factor[k * n + i] * x[k];
    x[i] /= factor[i * n + i];
  }
  return x;
}

/**
 * Makes the Hessian positive definite. First it is stiffened across the constraints that bind,
 * which leaves the step along them as it is; failing that, its diagonal is inflated.
 */
function convexified(
  hessian: Float64Array,
  gradient: Float64Array,
  binding: Constraint[],
): Float64Array | undefined {
  if (solveDefinite(hessian, gradient)) return hessian;
  const n = gradient.length;
  const largest = hessian.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1);
  const stiff = hessian.slice();
  for (const { normal } of binding)
    for (let k = 0; k < n * n; k++) stiff[k] += 10 * largest * normal[Math.floor(k / n)] * normal[k % n];
  for (let damping = 0; damping < 1e12; damping = damping ? damping * 4 : 1e-3) {
    const damped = stiff.slice();
    for (let i = 0; i < n; i++)
      damped[i * n + i] += damping * (Math.abs(hessian[i * n + i]) + 1e-8 * largest);
    if (solveDefinite(damped, gradient)) return damped;
  }
  return undefined;
}

/**
 * The feasible step that minimises the quadratic model. With a handful of constraints, trying each
 * set of them as the binding one until the Karush-Kuhn-Tucker conditions hold is quick and sure.
 */
function constrainedStep(
  hessian: Float64Array,
  gradient: Float64Array,
  constraints: readonly Constraint[],
  slack: number[],
): number[] | undefined {
  const free = solveDefinite(hessian, gradient)?.map((entry) => -entry);
  if (!free) return undefined;
  const feasible = (step: number[]): boolean =>
    constraints.every(({ normal }, c) => slack[c] + dot(normal, step) >= -1e-10);
  if (feasible(free)) return free;

  const pushes = constraints.map(({ normal }) => solveDefinite(hessian, normal) ?? []);
  // Sets are bit masks. Those that bind now usually go on binding, so the search starts near that set.
  const binding = slack.reduce((mask, room, c) => (room < 1e-10 ? mask | (1 << c) : mask), 0);
  for (let change = 0; change < 1 << constraints.length; change++) {
    const set = binding ^ change;
    const active = constraints.map((_, c) => c).filter((c) => set & (1 << c));
    const multipliers = solveDefinite(
      active.flatMap((row) => active.map((column) => dot(constraints[row].normal, pushes[column]))),
      active.map((c) => -slack[c] - dot(constraints[c].normal, free)),
    );
    if (!multipliers || multipliers.some((multiplier) => multiplier < 0)) continue;
    const step = free.map((entry, i) =>
      active.reduce((total, c, a) => total + multipliers[a] * pushes[c][i], entry),
    );
    if (feasible(step)) return step;
  }
  return undefined;
}

/** Whether `point` is so near `other` that the quadratic model cannot tell them apart. */
function sameBasin(hessian: Float64Array, point: Float64Array, other: Float64Array): boolean {
  const gap = point.map((entry, i) => entry - other[i]);
  const bent = gap.map((_, i) => dot(gap, hessian.subarray(i * gap.length, (i + 1) * gap.length)));
  return dot(gap, bent) / 2 < SAME_BASIN;
}

/**
 * Newton's method under linear constraints, for a few variables, from a feasible start. A search
 * that is heading for one of the `known` minima returns that one at once.
 */
export function minimise(
  objective: SmoothObjective,
  start: readonly number[],
  constraints: readonly Constraint[],
  known: readonly Minimum[] = [],
): Minimum {
  const n = start.length;
  const gradient = new Float64Array(n);
  const hessian = new Float64Array(n * n);
  let x = Float64Array.from(start);
  let value = objective(x, gradient, hessian);

  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(value); iteration++) {
    const slack = constraints.map(({ normal, bound }) => Math.max(0, dot(normal, x) - bound));
    const model = convexified(
      hessian,
      gradient,
      constraints.filter((_, c) => slack[c] < 1e-10),
    );
    const step = model && constrainedStep(model, gradient, constraints, slack);
    if (!step) break;
    const slope = dot(gradient, step);
    if (-slope < TOLERANCE) return { x, value, converged: true };
    const along = (length: number): typeof x => x.map((entry, i) => entry + length * step[i]);
    if (model === hessian) {
      const next = along(1);
      if (-slope < LAST_STEP) return { x: next, value: value + slope / 2, converged: true };
      const reached = known.find(
        (minimum) => minimum.value < value + slope / 2 + SAME_BASIN && sameBasin(hessian, next, minimum.x),
      );
      if (reached) return reached;
    }

    for (let length = 1; ; length /= 3) {
      // Rounding can hide a gain that is real but tiny.
      if (length < 1e-9) return { x, value, converged: -slope < 1e-4 };
      const trial = along(length);
      const trialValue = objective(trial, gradient, hessian);
      if (trialValue <= value + 1e-4 * length * slope) {
        x = trial;
        value = trialValue;
        break;
      }
    }
  }
  return { x, value, converged: false };
}

/** The lowest minimum that a search from any of the starts converged to, or an `earlier` one. */
export function minimiseFromEach(
  objective: SmoothObjective,
  starts: readonly (readonly number[])[],
  constraints: readonly Constraint[],
  earlier?: Minimum,
): Minimum | undefined {
  const found = earlier ? [earlier] : [];
  for (const start of starts) {
    const minimum = minimise(objective, start, constraints, found);
    if (minimum.converged && !found.includes(minimum)) found.push(minimum);
  }
  return found.sort((a, b) => a.value - b.value)[0];
}
