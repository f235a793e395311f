// A fit takes dozens of these steps on a few variables, so they are written as plain loops.

/** `normal · x ≥ bound`. */
export interface Constraint {
  normal: readonly number[];
  bound: number;
}

/** The objective at a point. The Hessian is given row by row. */
export interface Trial {
  x: number[];
  value: number;
  gradient: number[];
  hessian: number[];
}

export interface Step {
  change: number[];
  /** The gradient along `change`. */
  slope: number;
  /** Whether the Hessian was positive definite as it stood. */
  convex: boolean;
  /** How many times `change` can be taken before a constraint breaks: 1 where it lands on one. */
  room: number;
}

/** A constraint with less room than this binds. */
const NO_ROOM = 1e-10;

/** As the one in statistics.ts, which slows down once it has seen typed arrays too. */
function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Cholesky's lower factor; undefined unless the matrix is positive definite. */
function factorise(matrix: readonly number[], n: number): number[] | undefined {
  const factor = matrix.slice();
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = matrix[i * n + j];
      for (let k = 0; k < j; k++) entry -= factor[i * n + k] * factor[j * n + k];
      if (i === j && !(entry > 1e-13 * matrix[i * n + i])) return undefined;
      factor[i * n + j] = i === j ? Math.sqrt(entry) : entry / factor[j * n + j];
    }
  }
  return factor;
}

function solve(factor: readonly number[], vector: readonly number[]): number[] {
  const n = vector.length;
  const x = vector.slice();
  for (let i = 0; i < n; i++) {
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
 * Makes the Hessian positive definite, and returns its factor. First it is stiffened across the
 * constraints that bind, which leaves the step along them as it is; failing that, its diagonal is inflated.
 */
function convexified(hessian: readonly number[], n: number, binding: Constraint[]): number[] | undefined {
  const largest = hessian.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1);
  const stiff = hessian.slice();
  for (const { normal } of binding)
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) stiff[i * n + j] += 10 * largest * normal[i] * normal[j];
  const damped = stiff.slice();
  for (let damping = 0; damping < 1e12; damping = damping ? damping * 4 : 1e-3) {
    for (let i = 0; i < n * n; i += n + 1)
      damped[i] = stiff[i] + damping * (Math.abs(hessian[i]) + 1e-8 * largest);
    const factor = factorise(damped, n);
    if (factor) return factor;
  }
  return undefined;
}

function isFeasible(change: number[], constraints: readonly Constraint[], slack: number[]): boolean {
  for (let c = 0; c < slack.length; c++)
    if (!(slack[c] + dot(constraints[c].normal, change) >= -NO_ROOM)) return false;
  return true;
}

/**
 * Bends a `free` step that breaks a constraint. With a handful of constraints, trying each set of
 * them as the binding one until the Karush-Kuhn-Tucker conditions hold is quick and sure.
 */
function constrained(
  free: number[],
  factor: number[],
  constraints: readonly Constraint[],
  slack: number[],
): number[] | undefined {
  const pushes = constraints.map(({ normal }) => solve(factor, normal));
  const excess = constraints.map(({ normal }, c) => -slack[c] - dot(normal, free));
  // Sets are bit masks. The answer holds a constraint that the free step breaks, and is usually just those.
  const broken = excess.reduce((mask, over, c) => (over > NO_ROOM ? mask | (1 << c) : mask), 0);
  for (let flips = 0; flips < 1 << constraints.length; flips++) {
    const set = broken ^ flips;
    if (!(set & broken)) continue;
    const active: number[] = [];
    for (let c = 0; c < constraints.length; c++) if (set & (1 << c)) active.push(c);
    if (active.length > free.length) continue;
    const coupling: number[] = [];
    for (const row of active)
      for (const column of active) coupling.push(dot(constraints[row].normal, pushes[column]));
    const coupled = factorise(coupling, active.length);
    if (!coupled) continue;
    const multipliers = solve(
      coupled,
      active.map((c) => excess[c]),
    );
    if (multipliers.some((multiplier) => multiplier < 0)) continue;
    const change = free.slice();
    for (let a = 0; a < active.length; a++)
      for (let i = 0; i < change.length; i++) change[i] += multipliers[a] * pushes[active[a]][i];
    if (isFeasible(change, constraints, slack)) return change;
  }
  return undefined;
}

/** The feasible step from `x` that minimises the quadratic model there. */
export function newtonStep(
  { x, gradient, hessian }: Trial,
  constraints: readonly Constraint[],
): Step | undefined {
  const slack = constraints.map(({ normal, bound }) => Math.max(0, dot(normal, x) - bound));
  const plain = factorise(hessian, x.length);
  const factor =
    plain ??
    convexified(
      hessian,
      x.length,
      constraints.filter((_, c) => slack[c] < NO_ROOM),
    );
  if (!factor) return undefined;
  const free = solve(factor, gradient).map((entry) => -entry);
  const change = isFeasible(free, constraints, slack) ? free : constrained(free, factor, constraints, slack);
  if (!change) return undefined;
  let room = Infinity;
  for (let c = 0; c < slack.length; c++) {
    const approach = -dot(constraints[c].normal, change);
    if (approach > NO_ROOM / 100) room = Math.min(room, Math.max(1, slack[c] / approach));
  }
  return { change, slope: dot(gradient, change), convex: !!plain, room };
}
