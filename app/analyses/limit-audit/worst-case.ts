import { assess, summedLosses, type Universe } from '../trading-book/frontier.ts';
import { lossesOf, tailRisk } from '../trading-book/tail.ts';
import { LimitedProgram, type Limits } from './limited-program.ts';

/** A CVaR within this of its bound is proven. */
export const PROOF_TOLERANCE = 1e-9;
/** How far past its VaR limit rounding may leave a portfolio. */
export const LIMIT_TOLERANCE = 1e-9;

export interface WorstCaseProblem {
  universe: Universe;
  expectedReturn: number;
  limits: Limits;
}

export interface WorstCase {
  /** The worst portfolio found that passes the limits; null if none was. */
  weights: number[] | null;
  /** No portfolio that passes has a higher CVaR. −∞ if none passes. */
  bound: number;
  proven: boolean;
}

/** Whether a portfolio earns the problem's return and passes its limits. */
export function passes(
  { universe, expectedReturn, limits }: WorstCaseProblem,
  weights: readonly number[],
  tolerance = LIMIT_TOLERANCE,
): boolean {
  const portfolio = assess(universe, weights);
  return (
    Math.abs(portfolio.expectedReturn - expectedReturn) <= tolerance / 100 &&
    portfolio.valueAtRisk <= (limits.valueAtRisk ?? Infinity) + tolerance &&
    portfolio.eventLosses.every(
      (loss, event) => loss <= (limits.eventLosses?.[event] ?? Infinity) + tolerance,
    )
  );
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
class Search {
  readonly #universe: Universe;
  readonly #program: LimitedProgram;
  readonly #deadline: number;
  readonly #chosen: number[] = [];
  readonly #tailsTried = new Set<string>();
  /** A cap on VaR, which is also the loss in the state that a fractional tail takes a part of. */
  #highestVar: number;
  #best = -Infinity;
  #weights: number[] | null = null;

  constructor({ universe, expectedReturn, limits }: WorstCaseProblem, deadline: number) {
    this.#universe = universe;
    this.#program = new LimitedProgram(universe, expectedReturn, limits);
    this.#deadline = deadline;
    this.#highestVar = this.#program.limit;
  }

  /** `known` are portfolios that pass; `hints` need not. */
  run(known: readonly number[][], hints: readonly number[][]): WorstCase {
    const { states, tail } = this.#universe;
    const program = this.#program;
    for (const weights of known) this.#consider(weights);
    for (const hint of hints) this.#climbFrom(hint);
    this.#highestVar = Math.min(this.#highestVar, tailRisk(program.ceilings, tail).valueAtRisk);
    const candidates = states.map((_, state) => ({ state, bound: program.ceilings[state], solvedAt: -1 }));
    const unexplored = tail.whole ? this.#branch(candidates) : this.#completeTail(Infinity);

    const withFraction = tail.whole ? tail.fraction * Math.min(this.#highestVar, unexplored / tail.whole) : 0;
    const proven = unexplored === -Infinity || unexplored <= this.#target;
    return {
      weights: this.#weights,
      proven,
      bound: proven ? this.#best : (unexplored + withFraction) / tail.size,
    };
  }

  /** The best portfolio with the same tail as this one. */
  solveTailOf(weights: readonly number[]): { weights: number[] | null; cvar: number } {
    this.#climbFrom(weights, Infinity);
    return { weights: this.#weights, cvar: this.#best };
  }

  /** The total loss that the whole states of a tail must pass for its CVaR to beat the best. */
  get #target(): number {
    const { size, whole, fraction } = this.#universe.tail;
    const best = this.#best + PROOF_TOLERANCE;
    return Math.max(whole * best, size * best - fraction * this.#highestVar);
  }

  /** Keeps a point of the program, by default its last, if it passes the VaR limit and is the worst so far. */
  #consider(weights: ArrayLike<number> = this.#program.weights): { cvar: number; worst: number[] } {
    const risk = tailRisk(lossesOf(this.#universe.states, weights), this.#universe.tail);
    if (risk.cvar > this.#best && risk.valueAtRisk <= this.#program.limit + LIMIT_TOLERANCE) {
      this.#best = risk.cvar;
      this.#weights = Array.from(weights);
    }
    return risk;
  }

  /** Solves for one whole tail, unless it has been before. Returns its CVaR and the states that hold it back. */
  #tryTail(worst: readonly number[]): { cvar: number; worst: number[]; binding: number[] } | undefined {
    const { states, tail } = this.#universe;
    const beyond = worst.slice(0, tail.whole).sort((a, b) => a - b);
    const key = `${beyond} ${tail.fraction && worst[tail.whole]}`;
    if (this.#tailsTried.has(key)) return undefined;
    this.#tailsTried.add(key);
    const partial = states[worst[tail.whole]];
    const objective = summedLosses(this.#universe, beyond).map(
      (loss, j) => loss + tail.fraction * partial[j],
    );
    for (const state of beyond) this.#program.excuse(state);
    const status = this.#program.maximise(objective);
    const found =
      status === 'optimal' ? { ...this.#consider(), binding: this.#program.bindingStates() } : undefined;
    for (const state of beyond) this.#program.hold(state);
    return found;
  }

  /**
   * A local search from the tail of some portfolio, which need not pass the limits: it swaps the
   * mildest state of the tail for one that binds. It only finds portfolios; it proves nothing.
   */
  #climbFrom(weights: ArrayLike<number>, worthClimbing = -Infinity): void {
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

  /** Searches the tails that hold the chosen states. Returns a bound on those that time left unsearched. */
  #branch(inherited: Candidate[]): number {
    const { states, tail } = this.#universe;
    const program = this.#program;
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

    let unexplored = -Infinity;
    while (candidates.length >= places && leading(places) > this.#target) {
      if (Date.now() >= this.#deadline) {
        unexplored = Math.max(unexplored, leading(places));
        break;
      }
      const least = this.#target - leading(places - 1);
      while (candidates.length > places && candidates[candidates.length - 1].bound <= least)
        ruleOut((candidates.pop() as Candidate).state);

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
        if (places === 1) this.#consider();
        if (atRoot) {
          program.ceilings[state] = next.bound;
          this.#climbFrom(program.weights, this.#best - 0.1 * Math.abs(this.#best));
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
      const cutoff = tail.size * (this.#best + PROOF_TOLERANCE);
      // A ceiling holds for a state in the tail; it holds for all only where no state has a limit.
      const most = program.limit < Infinity ? this.#highestVar : program.ceilings[state];
      if (this.#chosen.includes(state) || total + tail.fraction * most <= cutoff) continue;
      const objective = whole.map((loss, j) => loss + tail.fraction * states[state][j]);
      if (program.maximise(objective, cutoff) === 'optimal') this.#consider();
    }
    return -Infinity;
  }
}

/**
 * The portfolio with the highest CVaR among those that earn the expected return and pass the limits.
 * `hints` are portfolios whose tails are worth trying first. `deadline` is a time as from `Date.now`.
 */
export function worstCase(
  problem: WorstCaseProblem,
  hints: readonly number[][] = [],
  deadline = Infinity,
): WorstCase {
  const found = new Search(problem, deadline).run(
    hints.filter((hint) => passes(problem, hint)),
    hints,
  );
  if (!found.proven || !found.weights) return found;
  // Solving its tail afresh makes the last digits independent of the path that the search took.
  const { weights, cvar } = new Search(problem, deadline).solveTailOf(found.weights);
  return cvar >= found.bound - PROOF_TOLERANCE / 100 ? { weights, bound: cvar, proven: true } : found;
}
