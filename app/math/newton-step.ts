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

/** A constraint with less slack than this binds. */
const NO_SLACK = 1e-10;

/** Overwrites a matrix's lower triangle with its Cholesky factor. False unless it is positive definite. */
function factorise(matrix: Float64Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = matrix[i * n + j];
      for (let k = 0; k < j; k++) entry -= matrix[i * n + k] * matrix[j * n + k];
      if (i === j && !(entry > 1e-13 * matrix[i * n + i])) return false;
      matrix[i * n + j] = i === j ? Math.sqrt(entry) : entry / matrix[j * n + j];
    }
  }
  return true;
}

/** Overwrites `x` with the solution of `matrix · solution = x`, given the matrix's factor. */
function solve(factor: Float64Array, n: number, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[i * n + k] * x[k];
    x[i] /= factor[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= factor[k * n + i] * x[k];
    x[i] /= factor[i * n + i];
  }
}

/** Finds Newton steps in `n` variables within constraints. A fit takes dozens, so the working arrays are made once. */
export class Region {
  readonly #n: number;
  readonly #normals: Float64Array[];
  readonly #bounds: Float64Array;
  readonly #slack: Float64Array;
  readonly #factor: Float64Array;
  readonly #free: Float64Array;
  readonly #change: Float64Array;
  /** How the step moves when each constraint pushes on it. */
  readonly #pushes: Float64Array[];
  readonly #active: Int32Array;
  readonly #coupling: Float64Array;
  readonly #multipliers: Float64Array;

  constructor(n: number, constraints: readonly Constraint[] = []) {
    this.#n = n;
    this.#normals = constraints.map(({ normal }) => Float64Array.from(normal));
    this.#bounds = Float64Array.from(constraints, ({ bound }) => bound);
    this.#slack = new Float64Array(constraints.length);
    this.#factor = new Float64Array(n * n);
    this.#free = new Float64Array(n);
    this.#change = new Float64Array(n);
    this.#pushes = constraints.map(() => new Float64Array(n));
    this.#active = new Int32Array(constraints.length);
    this.#coupling = new Float64Array(n * n);
    this.#multipliers = new Float64Array(n);
  }

  /** The feasible step that minimises the quadratic model at a trial. */
  stepFrom({ x, gradient, hessian }: Trial): Step | undefined {
    const n = this.#n;
    const slack = this.#slack;
    for (let i = 0; i < n; i++) this.#change[i] = x[i];
    for (let c = 0; c < slack.length; c++)
      slack[c] = Math.max(0, this.#across(c, this.#change) - this.#bounds[c]);

    for (let k = 0; k < n * n; k++) this.#factor[k] = hessian[k];
    const convex = factorise(this.#factor, n);
    if (!convex && !this.#convexify(hessian)) return undefined;
    for (let i = 0; i < n; i++) this.#free[i] = -gradient[i];
    solve(this.#factor, n, this.#free);
    const broken = this.#brokenBy(this.#free);
    if (broken && !this.#bend(broken)) return undefined;

    const found = broken ? this.#change : this.#free;
    const change = gradient.slice();
    let slope = 0;
    for (let i = 0; i < n; i++) slope += gradient[i] * (change[i] = found[i]);
    let room = Infinity;
    for (let c = 0; c < slack.length; c++) {
      const approach = -this.#across(c, found);
      if (approach > NO_SLACK / 100) room = Math.min(room, Math.max(1, slack[c] / approach));
    }
    return { change, slope, convex, room };
  }

  #across(constraint: number, vector: Float64Array): number {
    const normal = this.#normals[constraint];
    let total = 0;
    for (let i = 0; i < normal.length; i++) total += normal[i] * vector[i];
    return total;
  }

  /** Sets of constraints are bit masks. */
  #brokenBy(change: Float64Array): number {
    let set = 0;
    for (let c = 0; c < this.#slack.length; c++)
      if (!(this.#slack[c] + this.#across(c, change) >= -NO_SLACK)) set |= 1 << c;
    return set;
  }

  /**
   * Factorises a Hessian that is not positive definite. First it is stiffened across the constraints
   * that bind, which leaves the step along them as it is; failing that, its diagonal is inflated.
   */
  #convexify(hessian: number[]): boolean {
    const n = this.#n;
    const matrix = this.#factor;
    let largest = 1;
    for (let k = 0; k < n * n; k++) largest = Math.max(largest, Math.abs(hessian[k]));
    for (let damping = 0; damping < 1e12; damping = damping ? damping * 4 : 1e-3) {
      for (let k = 0; k < n * n; k++) matrix[k] = hessian[k];
      for (let k = 0; k < n * n; k += n + 1) matrix[k] += damping * (Math.abs(hessian[k]) + 1e-8 * largest);
      for (let c = 0; c < this.#slack.length; c++) {
        const normal = this.#normals[c];
        if (this.#slack[c] < NO_SLACK)
          for (let i = 0; i < n; i++)
            for (let j = 0; j <= i; j++) matrix[i * n + j] += 10 * largest * normal[i] * normal[j];
      }
      if (factorise(matrix, n)) return true;
    }
    return false;
  }

  /**
   * Bends the free step into the region. With a handful of constraints, trying each set of them as the
   * binding one is quick and sure. The answer holds one that the free step breaks, and is usually just those.
   */
  #bend(broken: number): boolean {
    for (let c = 0; c < this.#slack.length; c++) {
      for (let i = 0; i < this.#n; i++) this.#pushes[c][i] = this.#normals[c][i];
      solve(this.#factor, this.#n, this.#pushes[c]);
    }
    for (let flips = 0; flips < 1 << this.#slack.length; flips++)
      if ((broken ^ flips) & broken && this.#bendAlong(broken ^ flips)) return true;
    return false;
  }

  /** Whether the Karush-Kuhn-Tucker conditions hold with this set binding. */
  #bendAlong(set: number): boolean {
    const active = this.#active;
    const multipliers = this.#multipliers;
    let count = 0;
    for (let c = 0; c < active.length; c++) if (set & (1 << c)) active[count++] = c;
    if (count > this.#n) return false;
    for (let a = 0; a < count; a++) {
      multipliers[a] = -this.#slack[active[a]] - this.#across(active[a], this.#free);
      for (let b = 0; b <= a; b++)
        this.#coupling[a * count + b] = this.#across(active[a], this.#pushes[active[b]]);
    }
    if (!factorise(this.#coupling, count)) return false;
    solve(this.#coupling, count, multipliers);
    for (let a = 0; a < count; a++) if (multipliers[a] < 0) return false;
    for (let i = 0; i < this.#n; i++) {
      this.#change[i] = this.#free[i];
      for (let a = 0; a < count; a++) this.#change[i] += multipliers[a] * this.#pushes[active[a]][i];
    }
    return !this.#brokenBy(this.#change);
  }
}
