import { assess, type Universe } from '../tail-risk/index.ts';
import { Incumbent, LIMIT_TOLERANCE, PROOF_TOLERANCE } from './incumbent.ts';
import { LimitedProgram, type Limits } from './limited-program.ts';
import { TailSearch } from './tail-search.ts';

/** The share of its time that a search spends on an outright proof, before it settles for narrowing the gap. */
const PATIENCE = 0.5;
/** The share of the gap that each later search sets out to close. */
const NARROWING = 0.2;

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

/** Solving a proven portfolio's tail afresh makes its last digits independent of the path that found it. */
function settled({ universe, expectedReturn, limits }: WorstCaseProblem, found: Incumbent): WorstCase {
  const afresh = new Incumbent(universe, new LimitedProgram(universe, expectedReturn, limits), 0);
  if (found.weights) afresh.climbFrom(found.weights);
  const { weights, cvar } = afresh.cvar >= found.cvar - PROOF_TOLERANCE / 100 ? afresh : found;
  return { weights, bound: cvar, proven: true };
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
  const { universe, expectedReturn, limits } = problem;
  const patience = Date.now() + PATIENCE * (deadline - Date.now());
  const program = new LimitedProgram(universe, expectedReturn, limits);
  const incumbent = new Incumbent(universe, program, deadline);
  for (const hint of hints) {
    if (passes(problem, hint)) incumbent.consider(hint);
    incumbent.climbFrom(hint);
  }
  let bound = new TailSearch(universe, program, incumbent, { aim: -Infinity, patience, deadline }).run();

  // A search that is cut short is still deep in its first branches, and has hardly lowered the bound.
  // It is far quicker to show that no portfolio passes some higher CVaR, and then one a little lower.
  const isProven = (): boolean => bound <= incumbent.cvar + PROOF_TOLERANCE;
  const ceilings = program.ceilings.slice();
  while (!isProven() && Date.now() < deadline) {
    const aim = bound - NARROWING * (bound - incumbent.cvar);
    program.ceilings.set(ceilings);
    const unsearched = new TailSearch(universe, program, incumbent, {
      aim,
      patience: deadline,
      deadline,
    }).run();
    bound = Math.min(bound, Math.max(aim, unsearched));
  }
  return isProven() ? settled(problem, incumbent) : { weights: incumbent.weights, bound, proven: false };
}
