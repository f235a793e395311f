import type { DenseProgram, ProgramStatus } from '../../math/dense-program.ts';
import { portfolioProgram, type Universe } from '../tail-risk/index.ts';

/** Equations (7) to (9) of Alexander, Baptista and Yan (2012). Null where there is no such limit. */
export interface Limits {
  valueAtRisk: number | null;
  eventLosses: number[] | null;
}

/** The most that a portfolio within the bounds on weights could lose in a state. */
export function greatestLoss(losses: Float64Array, { minWeight, maxWeight }: Universe): number {
  let spare = 1 - losses.length * minWeight;
  let total = 0;
  for (const loss of losses.slice().sort().reverse()) {
    const extra = Math.min(spare, maxWeight - minWeight);
    spare -= extra;
    total += (minWeight + extra) * loss;
  }
  return total;
}

/**
 * The portfolios that pass a set of limits, as a linear program. A VaR limit holds every state to
 * it, except for the few in the tail; a search excuses states one by one, and so chooses that tail.
 */
export class LimitedProgram {
  /** The VaR limit; infinite if there is none. */
  readonly limit: number;
  /** The most that each state can lose while it is excused. A search lowers these as it learns. */
  readonly ceilings: Float64Array;
  /** 1 for a state that may yet be excused. */
  readonly open: Uint8Array;
  readonly #program: DenseProgram;
  readonly #firstState: number;

  constructor(universe: Universe, expectedReturn: number | null, { valueAtRisk, eventLosses }: Limits) {
    const { states, events } = universe;
    const program = (this.#program = portfolioProgram(universe, expectedReturn));
    eventLosses?.forEach((limit, event) => program.addRow(events[event], -Infinity, limit));
    this.limit = valueAtRisk ?? Infinity;
    this.ceilings = Float64Array.from(states, (losses) => greatestLoss(losses, universe));
    this.open = new Uint8Array(states.length).fill(1);
    this.#firstState =
      valueAtRisk === null
        ? Infinity
        : states.map((losses) => program.addRow(losses, -Infinity, valueAtRisk))[0];
  }

  get weights(): Float64Array {
    return this.#program.point;
  }

  get value(): number {
    return this.#program.value;
  }

  excuse(state: number): void {
    if (this.limit < Infinity)
      this.#program.setUpper(this.#firstState + state, Math.max(this.limit, this.ceilings[state]));
  }

  hold(state: number): void {
    if (this.limit < Infinity) this.#program.setUpper(this.#firstState + state, this.limit);
  }

  maximise(objective: ArrayLike<number>, cutoff?: number): ProgramStatus {
    return this.#program.maximise(objective, cutoff);
  }

  /** The states whose rows prove the last answer. */
  bindingStates(): number[] {
    return this.#program
      .support()
      .filter((row) => row >= this.#firstState)
      .map((row) => row - this.#firstState);
  }

  /**
   * An upper bound on the objective if any `excuses` more of the open states were excused. It
   * solves, excuses all the open states that prove the answer, and solves again. That gives one
   * proof more than there are excuses, and no two share an open state: so one of them survives.
   */
  bound(objective: ArrayLike<number>, excuses: number, cutoff = -Infinity): number {
    const program = this.#program;
    program.maximise(objective, cutoff);
    let bound = program.value;
    const lifted: number[] = [];
    for (let round = 0; round < excuses; round++) {
      const proof = this.bindingStates().filter(
        (state) => this.open[state] && this.ceilings[state] > this.limit,
      );
      if (proof.length === 0) break;
      for (const state of proof) {
        this.open[state] = 0;
        this.excuse(state);
        lifted.push(state);
      }
      program.resume(cutoff);
      bound = Math.max(bound, program.value);
    }
    for (const state of lifted) {
      this.open[state] = 1;
      this.hold(state);
    }
    return bound;
  }
}
