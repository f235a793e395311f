import { lossesOf, tailLosses, tailRisk, type TailRisk, type Universe } from '../tail-risk/index.ts';
import type { LimitedProgram } from './limited-program.ts';

/** A CVaR within this of its bound is proven. */
export const PROOF_TOLERANCE = 1e-9;
/** How far past a limit rounding may leave a portfolio. */
export const LIMIT_TOLERANCE = 1e-9;

/** The worst portfolio found so far that passes the limits, and a local search for a worse one. It proves nothing. */
export class Incumbent {
  cvar = -Infinity;
  weights: number[] | null = null;
  readonly #universe: Universe;
  readonly #program: LimitedProgram;
  readonly #deadline: number;
  readonly #tailsTried = new Set<string>();

  constructor(universe: Universe, program: LimitedProgram, deadline: number) {
    this.#universe = universe;
    this.#program = program;
    this.#deadline = deadline;
  }

  /** Keeps a point of the program, by default its last, if it passes the VaR limit and is the worst so far. */
  consider(weights: ArrayLike<number> = this.#program.weights): TailRisk {
    const risk = tailRisk(lossesOf(this.#universe.states, weights), this.#universe.tail);
    if (risk.cvar > this.cvar && risk.valueAtRisk <= this.#program.limit + LIMIT_TOLERANCE) {
      this.cvar = risk.cvar;
      this.weights = Array.from(weights);
    }
    return risk;
  }

  /**
   * Solves for the tail of some portfolio, which need not pass the limits. If that gives a CVaR worth
   * climbing from, it goes on to swap the tail's mildest state for one that binds, while that helps.
   * The program must have no state excused.
   */
  climbFrom(weights: ArrayLike<number>, worthClimbing = -Infinity): void {
    const { states, tail } = this.#universe;
    let here = this.#tryTail(tailRisk(lossesOf(states, weights), tail).worst);
    while (here && here.cvar >= worthClimbing && Date.now() < this.#deadline) {
      const { worst, binding, cvar } = here;
      const kept = worst.slice(0, Math.max(0, tail.whole - 1));
      const swaps = binding
        .filter((state) => !kept.includes(state))
        .map((state) => [...kept, state, worst[kept.length]]);
      here = undefined;
      for (const swap of [worst, ...swaps]) {
        const next = this.#tryTail(swap);
        if (next && next.cvar > (here?.cvar ?? cvar) + PROOF_TOLERANCE) here = next;
      }
    }
  }

  /** Solves for one tail, unless it has been before. Returns its risk, and the states that hold it back. */
  #tryTail(worst: readonly number[]): (TailRisk & { binding: number[] }) | undefined {
    const { key, beyond, total } = tailLosses(this.#universe, worst);
    if (this.#tailsTried.has(key)) return undefined;
    this.#tailsTried.add(key);
    const program = this.#program;
    for (const state of beyond) program.excuse(state);
    const found =
      program.maximise(total) === 'optimal'
        ? { ...this.consider(), binding: program.bindingStates() }
        : undefined;
    for (const state of beyond) program.hold(state);
    return found;
  }
}
