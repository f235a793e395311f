import { summedLosses, tailRisk, type Universe } from '../tail-risk/index.ts';
import { PROOF_TOLERANCE, type Incumbent } from './incumbent.ts';
import type { LimitedProgram } from './limited-program.ts';

/** Starts whose CVaR is within this share of the worst so far are worth a local search. */
const NEAR_WORST = 0.1;

/** Times are as from `Date.now`. */
export interface SearchTerms {
  /** Tails that cannot give a CVaR above this are passed over, even if they could beat the incumbent. */
  aim: number;
  /** When to stop branching. Until the deadline, the states' ceilings are still worked out. */
  patience: number;
  deadline: number;
}

/** A state that may join the tail, and a bound on its share of the tail's total loss if it does. */
interface Candidate {
  state: number;
  bound: number;
  /** How many states the node had ruled out when the bound was solved for; −1 if it is inherited. */
  solvedAt: number;
}

/**
 * Branch and bound over the states that make up the tail; once they are chosen, the rest is a
 * linear program. With some states chosen and r places left, the tail's total is the sum, over the
 * r newcomers, of a newcomer's loss plus 1/r of the chosen states' loss. Each of those shares is
 * bounded on its own, so the r largest bounds cap the total. The likeliest state is tried in the
 * tail and then ruled out, which holds it to the VaR limit and tightens the bounds on the others.
 */
export class TailSearch {
  readonly #universe: Universe;
  readonly #program: LimitedProgram;
  readonly #incumbent: Incumbent;
  readonly #terms: SearchTerms;
  readonly #chosen: number[] = [];
  /** A cap on VaR, which is also the loss in the state that a fractional tail takes a part of. */
  readonly #highestVar: number;

  constructor(universe: Universe, program: LimitedProgram, incumbent: Incumbent, terms: SearchTerms) {
    this.#universe = universe;
    this.#program = program;
    this.#incumbent = incumbent;
    this.#terms = terms;
    this.#highestVar =
      program.limit < Infinity ? program.limit : tailRisk(program.ceilings, universe.tail).valueAtRisk;
  }

  /**
   * Returns a bound on the CVaR of the tails that time left unsearched; −∞ if there are none. It
   * lowers the program's ceilings to what holds for portfolios that beat both the incumbent and the aim.
   */
  run(): number {
    const { whole, fraction, size } = this.#universe.tail;
    if (whole === 0) return this.#completeTail(Infinity);
    const total = this.#branch(
      Array.from(this.#program.ceilings, (bound, state) => ({ state, bound, solvedAt: -1 })),
    );
    if (total <= this.#target) return -Infinity;
    return (total + fraction * Math.min(this.#highestVar, total / whole)) / size;
  }

  get #toBeat(): number {
    return Math.max(this.#terms.aim, this.#incumbent.cvar + PROOF_TOLERANCE);
  }

  /** The total loss that the whole states of a tail must pass for its CVaR to matter. */
  get #target(): number {
    const { size, whole, fraction } = this.#universe.tail;
    return Math.max(whole * this.#toBeat, size * this.#toBeat - fraction * this.#highestVar);
  }

  /** Searches the tails that hold the chosen states. Returns a bound on the total of those left unsearched. */
  #branch(inherited: Candidate[]): number {
    const { states, tail } = this.#universe;
    const program = this.#program;
    const incumbent = this.#incumbent;
    const places = tail.whole - this.#chosen.length;
    const atRoot = this.#chosen.length === 0;
    const shared = summedLosses(this.#universe, this.#chosen).map((loss) => loss / places);
    const objective = new Float64Array(shared.length);
    const ruledOut: number[] = [];
    const ruleOut = (state: number): void => {
      program.open[state] = 0;
      ruledOut.push(state);
    };

    if (!atRoot) {
      const most = program.bound(shared, places);
      for (const each of inherited) each.bound = Math.min(each.bound, most + program.ceilings[each.state]);
    }
    const candidates = inherited.sort((a, b) => b.bound - a.bound);
    const leading = (count: number): number => {
      let total = 0;
      for (let rank = 0; rank < count; rank++) total += candidates[rank].bound;
      return total;
    };

    const stopAt = atRoot ? this.#terms.deadline : this.#terms.patience;
    let unexplored = -Infinity;
    while (candidates.length >= places && leading(places) > this.#target) {
      if (unexplored > -Infinity || Date.now() >= stopAt) {
        unexplored = Math.max(unexplored, leading(places));
        break;
      }
      const least = this.#target - leading(places - 1);
      while (candidates.length > places && candidates[candidates.length - 1].bound <= least)
        ruleOut((candidates.pop() as Candidate).state);

      // Solve for the leaders' own bounds first, and the first's again if it is out of date; then branch on it.
      let rank = candidates.findIndex(({ solvedAt }, at) => solvedAt < 0 || at >= places);
      if (rank < 0 || rank >= places) rank = places > 1 && candidates[0].solvedAt < ruledOut.length ? 0 : -1;
      const [next] = candidates.splice(Math.max(0, rank), 1);
      const { state } = next;
      program.open[state] = 0;
      program.excuse(state);
      if (rank >= 0) {
        for (let j = 0; j < objective.length; j++) objective[j] = shared[j] + states[state][j];
        const cutoff = this.#target - leading(places - 1);
        next.bound = Math.min(next.bound, program.bound(objective, places - 1, cutoff));
        next.solvedAt = ruledOut.length;
        program.hold(state);
        if (next.bound <= cutoff) {
          ruleOut(state);
          continue;
        }
        program.open[state] = 1;
        if (places === 1) incumbent.consider();
        if (atRoot) {
          program.ceilings[state] = next.bound;
          incumbent.climbFrom(program.weights, incumbent.cvar - NEAR_WORST * Math.abs(incumbent.cvar));
        }
        const at = candidates.findIndex(({ bound }) => bound < next.bound);
        candidates.splice(at < 0 ? candidates.length : at, 0, next);
        continue;
      }

      this.#chosen.push(state);
      const passedOn = next.bound / (places - 1);
      const below =
        places === 1
          ? this.#completeTail(next.bound)
          : this.#branch(
              candidates.map((other) => ({
                state: other.state,
                bound: other.bound + passedOn,
                solvedAt: -1,
              })),
            );
      unexplored = Math.max(unexplored, below);
      this.#chosen.pop();
      program.hold(state);
      ruleOut(state);
    }
    for (const state of ruledOut) program.open[state] = 1;
    return unexplored;
  }

  /** With the whole states chosen, and their total at most `total`, tries each state as the fractional one. */
  #completeTail(total: number): number {
    const { states, tail } = this.#universe;
    const program = this.#program;
    const whole = summedLosses(this.#universe, this.#chosen);
    for (let state = 0; state < states.length && tail.fraction > 0; state++) {
      const cutoff = tail.size * this.#toBeat;
      // A ceiling holds for a state in the tail; it holds for all only where no state has a limit.
      const most = program.limit < Infinity ? this.#highestVar : program.ceilings[state];
      if (this.#chosen.includes(state) || total + tail.fraction * most <= cutoff) continue;
      const objective = whole.map((loss, j) => loss + tail.fraction * states[state][j]);
      if (program.maximise(objective, cutoff) === 'optimal') this.#incumbent.consider();
    }
    return -Infinity;
  }
}
