/** How far a point may lie outside a row's bounds, as a distance, and still satisfy it. */
const FEASIBLE = 1e-10;
const SMALLEST_PIVOT = 1e-9;
/** A multiplier may have the wrong sign by this much, for the sake of a larger pivot (Harris's rule). */
const MULTIPLIER_SLACK = 1e-13;

/** `cut off`: the optimum is no higher than the cutoff. `infeasible`: no point satisfies the rows. */
export type ProgramStatus = 'optimal' | 'cut off' | 'infeasible';

/** The method went round in circles; a general solver should take over. */
export class Stalled extends Error {}

/**
 * A linear program with few variables, all bounded, and many rows `lower ≤ a·x ≤ upper`. Rows 0 to
 * n − 1 are the variables' own bounds. The dual simplex method here keeps only the n rows that meet
 * at its vertex, so a pivot costs n² and a look along the rows, and every step is an upper bound.
 */
export class DenseProgram {
  readonly size: number;
  readonly point: Float64Array;
  /** The objective at `point`: the optimum, or after a cut-off a bound on it; −∞ if infeasible. */
  value = NaN;

  /** Scaled to unit length. */
  #rows: Float64Array;
  readonly #scales: number[] = [];
  readonly #lower: number[] = [];
  readonly #upper: number[] = [];
  /** Rows in the order of pricing. The first `#watched` have been violated before, and are tried first. */
  readonly #order: number[] = [];
  #watched = 0;

  readonly #basis: Int32Array;
  /** +1 where a basic row is at its upper bound, −1 at its lower. */
  readonly #sides: Int8Array;
  /** The inverse of the basis: edge k moves basic row k by one, and the others not at all. */
  readonly #edges: Float64Array;
  readonly #multipliers: Float64Array;
  /** The entering row in terms of the basic ones. */
  readonly #slopes: Float64Array;
  /** The row that no pivot could satisfy, or −1. */
  #conflict = -1;

  constructor(lower: ArrayLike<number>, upper: ArrayLike<number>) {
    const size = (this.size = lower.length);
    this.#rows = new Float64Array(64 * size);
    this.point = new Float64Array(size);
    this.#basis = new Int32Array(size);
    this.#sides = new Int8Array(size);
    this.#edges = new Float64Array(size * size);
    this.#multipliers = new Float64Array(size);
    this.#slopes = new Float64Array(size);
    for (let j = 0; j < size; j++)
      this.addRow(
        this.point.map((_, i) => Number(i === j)),
        lower[j],
        upper[j],
      );
    this.#watched = size;
  }

  /** Returns the row's number. */
  addRow(coefficients: ArrayLike<number>, lower: number, upper: number): number {
    const row = this.#order.length;
    if ((row + 1) * this.size > this.#rows.length) {
      const larger = new Float64Array(2 * this.#rows.length);
      larger.set(this.#rows);
      this.#rows = larger;
    }
    let squares = 0;
    for (let j = 0; j < this.size; j++) squares += coefficients[j] ** 2;
    const scale = squares > 0 ? 1 / Math.sqrt(squares) : 1;
    for (let j = 0; j < this.size; j++) this.#rows[row * this.size + j] = scale * coefficients[j];
    this.#order.push(row);
    this.#scales.push(scale);
    this.#lower.push(scale * lower);
    this.#upper.push(scale * upper);
    return row;
  }

  /** Must be finite for a row that is in the basis, if `resume` is to follow. */
  setUpper(row: number, upper: number): void {
    this.#upper[row] = this.#scales[row] * upper;
  }

  /** Starts from the best corner of the variables' bounds. */
  maximise(objective: ArrayLike<number>, cutoff = -Infinity): ProgramStatus {
    this.#edges.fill(0);
    for (let k = 0; k < this.size; k++) {
      this.#basis[k] = k;
      this.#edges[k * this.size + k] = 1;
      this.#multipliers[k] = objective[k];
      this.#sides[k] = objective[k] > 0 ? 1 : -1;
    }
    return this.resume(cutoff);
  }

  /** Solves for the same objective after rows were added or bounds moved, from the last vertex. */
  resume(cutoff = -Infinity): ProgramStatus {
    const { size, point } = this;
    point.fill(0);
    this.value = 0;
    this.#conflict = -1;
    for (let k = 0; k < size; k++) {
      const bound = this.#boundOf(this.#basis[k], this.#sides[k]);
      this.value += bound * this.#multipliers[k];
      for (let j = 0; j < size; j++) point[j] += bound * this.#edges[k * size + j];
    }
    for (let pivots = 0; this.value > cutoff; pivots++) {
      if (pivots > 500 * size) throw new Stalled('a linear program did not converge.');
      const cautious = pivots > 50 * size;
      const row = cautious ? this.#firstViolated() : this.#mostViolated();
      if (row < 0) return 'optimal';
      if (!this.#enter(row, cautious)) {
        this.#conflict = row;
        this.value = -Infinity;
        return 'infeasible';
      }
    }
    return 'cut off';
  }

  /** The rows that prove the last answer: it stands, however the others are loosened. */
  support(): number[] {
    const weights = this.#conflict < 0 ? this.#multipliers : this.#slopes;
    const rows = this.#conflict < 0 ? [] : [this.#conflict];
    for (let k = 0; k < this.size; k++)
      if (Math.abs(weights[k]) > MULTIPLIER_SLACK) rows.push(this.#basis[k]);
    return rows;
  }

  /** Confines the program to the points that share the last optimum. Returns whether there is only one. */
  keepOptimalFace(): boolean {
    let free = 0;
    this.#basis.forEach((row, k) => {
      if (Math.abs(this.#multipliers[k]) > SMALLEST_PIVOT)
        this.#lower[row] = this.#upper[row] = this.#boundOf(row, this.#sides[k]);
      else if (this.#lower[row] !== this.#upper[row]) free++;
    });
    return free === 0;
  }

  #boundOf(row: number, side: number): number {
    return side > 0 ? this.#upper[row] : this.#lower[row];
  }

  #activity(row: number): number {
    const { size, point } = this;
    const rows = this.#rows;
    let total = 0;
    for (let j = 0, at = row * size; j < size; j++) total += rows[at + j] * point[j];
    return total;
  }

  /** The position in `#order` of the most violated row in a range, or −1. */
  #worstAmong(from: number, to: number): number {
    const order = this.#order;
    const lower = this.#lower;
    const upper = this.#upper;
    let worst = -1;
    let largest = FEASIBLE;
    for (let position = from; position < to; position++) {
      const row = order[position];
      const activity = this.#activity(row);
      if (activity - upper[row] > largest) {
        largest = activity - upper[row];
        worst = position;
      } else if (lower[row] - activity > largest) {
        largest = lower[row] - activity;
        worst = position;
      }
    }
    return worst;
  }

  #mostViolated(): number {
    const order = this.#order;
    const watched = this.#worstAmong(0, this.#watched);
    if (watched >= 0) return order[watched];
    const position = this.#worstAmong(this.#watched, order.length);
    if (position < 0) return -1;
    const row = order[position];
    order[position] = order[this.#watched];
    order[this.#watched++] = row;
    return row;
  }

  /** Bland's rule: slow, but it cannot cycle. */
  #firstViolated(): number {
    return this.#upper.findIndex((upper, row) => {
      const activity = this.#activity(row);
      return Math.max(activity - upper, this.#lower[row] - activity) > FEASIBLE;
    });
  }

  /** The basic row whose multiplier would change sign first, or −1. Equalities never leave. */
  #leaving(side: number, cautious: boolean): number {
    const { size } = this;
    const basis = this.#basis;
    const sides = this.#sides;
    const multipliers = this.#multipliers;
    let limit = Infinity;
    for (let k = 0; k < size; k++) {
      const slope = side * sides[k] * this.#slopes[k];
      if (slope > SMALLEST_PIVOT && this.#lower[basis[k]] !== this.#upper[basis[k]])
        limit = Math.min(limit, (Math.max(0, sides[k] * multipliers[k]) + MULTIPLIER_SLACK) / slope);
    }
    let leaving = -1;
    let best = -Infinity;
    for (let k = 0; k < size; k++) {
      const slope = side * sides[k] * this.#slopes[k];
      if (slope <= SMALLEST_PIVOT || this.#lower[basis[k]] === this.#upper[basis[k]]) continue;
      const merit = cautious ? -basis[k] : slope;
      if (sides[k] * multipliers[k] <= limit * slope && merit > best) {
        best = merit;
        leaving = k;
      }
    }
    return leaving;
  }

  /** Brings a violated row into the basis. False if no basic row can make way for it. */
  #enter(row: number, cautious: boolean): boolean {
    const { size, point } = this;
    const rows = this.#rows;
    const edges = this.#edges;
    const slopes = this.#slopes;
    const multipliers = this.#multipliers;
    const activity = this.#activity(row);
    const side = activity > this.#upper[row] ? 1 : -1;
    for (let k = 0; k < size; k++) {
      let slope = 0;
      for (let j = 0; j < size; j++) slope += rows[row * size + j] * edges[k * size + j];
      slopes[k] = slope;
    }
    const leaving = this.#leaving(side, cautious);
    if (leaving < 0) return false;

    const pivot = leaving * size;
    const step = this.#boundOf(row, side) - activity;
    const multiplier = multipliers[leaving] / slopes[leaving];
    for (let j = 0; j < size; j++) {
      edges[pivot + j] /= slopes[leaving];
      point[j] += step * edges[pivot + j];
    }
    for (let k = 0; k < size; k++) {
      if (k === leaving) continue;
      const slope = slopes[k];
      multipliers[k] -= slope * multiplier;
      for (let j = 0; j < size; j++) edges[k * size + j] -= slope * edges[pivot + j];
    }
    multipliers[leaving] = multiplier;
    this.#basis[leaving] = row;
    this.#sides[leaving] = side;
    this.value += step * multiplier;
    return true;
  }
}
