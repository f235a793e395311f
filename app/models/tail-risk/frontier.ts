import { DenseProgram } from '../../math/dense-program.ts';
import { dot } from '../../math/statistics.ts';
import { lossesOf, tailRisk, type Tail } from './tail.ts';

/** The portfolios that a bank could hold, and what they would lose. Each array has an entry an asset. */
export interface Universe {
  /** The loss of a unit of each asset, in each state. */
  states: Float64Array[];
  /** The same, in each stress event. */
  events: Float64Array[];
  /** Expected returns. */
  means: Float64Array;
  minWeight: number;
  maxWeight: number;
  tail: Tail;
}

/** Weights within their bounds that sum to 1 and, if one is given, earn the expected return. */
export function portfolioProgram(
  { means, minWeight, maxWeight }: Universe,
  expectedReturn: number | null,
  extraVariable?: { lower: number; upper: number },
): DenseProgram {
  const extended = (values: ArrayLike<number>, extra = 0): number[] => [
    ...Array.from(values),
    ...(extraVariable ? [extra] : []),
  ];
  const program = new DenseProgram(
    extended(
      means.map(() => minWeight),
      extraVariable?.lower,
    ),
    extended(
      means.map(() => maxWeight),
      extraVariable?.upper,
    ),
  );
  program.addRow(extended(means.map(() => 1)), 1, 1);
  if (expectedReturn !== null) program.addRow(extended(means), expectedReturn, expectedReturn);
  return program;
}

/** The lowest and highest expected returns that the bounds on weights allow. */
export function returnRange(universe: Universe): { lowest: number; highest: number } {
  const program = portfolioProgram(universe, null);
  program.maximise(universe.means);
  const highest = dot(universe.means, program.point);
  program.maximise(universe.means.map((mean) => -mean));
  return { lowest: dot(universe.means, program.point), highest };
}

export interface Portfolio {
  weights: number[];
  expectedReturn: number;
  valueAtRisk: number;
  cvar: number;
  eventLosses: number[];
}

/** Rounding noise in a weight, which would otherwise be shown as a tiny position. */
const DUST = 1e-11;

export function assess({ states, events, means, tail }: Universe, given: ArrayLike<number>): Portfolio {
  const weights = Array.from(given, (weight) => (Math.abs(weight) < DUST ? 0 : weight));
  const { valueAtRisk, cvar } = tailRisk(lossesOf(states, weights), tail);
  return {
    weights,
    expectedReturn: dot(means, weights),
    valueAtRisk,
    cvar,
    eventLosses: [...lossesOf(events, weights)],
  };
}

/** Each asset's loss summed over some states. */
export function summedLosses({ states, means }: Universe, chosen: readonly number[]): Float64Array {
  const total = new Float64Array(means.length);
  for (const state of chosen) for (let j = 0; j < total.length; j++) total[j] += states[state][j];
  return total;
}

/** A tail, given as in `TailRisk.worst`: a key for it, its whole states, and each asset's loss over all of it. */
export function tailLosses(
  universe: Universe,
  worst: readonly number[],
): { key: string; beyond: number[]; total: Float64Array } {
  const { whole, fraction } = universe.tail;
  const beyond = worst.slice(0, whole).sort((a, b) => a - b);
  const partial = universe.states[worst[whole]];
  const total = summedLosses(universe, beyond).map((loss, j) => loss + fraction * partial[j]);
  return { key: `${beyond} ${fraction && worst[whole]}`, beyond, total };
}

/**
 * The portfolio with the least CVaR, at one expected return or at any; undefined if none earns it.
 * CVaR is the largest of the mean losses over all possible tails, so the program needs a row only
 * for each tail that it meets on the way. A tie goes to the least loss in each event in turn, and
 * then to the most weight in each asset in turn.
 */
export function frontierPortfolio(universe: Universe, expectedReturn: number | null): Portfolio | undefined {
  const { states, events, means, tail, minWeight, maxWeight } = universe;
  const assets = means.length;
  // The last variable is CVaR in units of the largest loss, which keeps it to the scale of the weights.
  const unit = states.reduce(
    (most, losses) => losses.reduce((own, loss) => Math.max(own, Math.abs(loss)), most),
    1e-12,
  );
  const reach = assets * Math.max(-minWeight, maxWeight) + 1;
  const program = portfolioProgram(universe, expectedReturn, { lower: -reach, upper: reach });
  const tailsMet = new Set<string>();

  const optimise = (objective: number[]): boolean => {
    for (let status = program.maximise(objective); status === 'optimal'; status = program.resume()) {
      const { cvar, worst } = tailRisk(lossesOf(states, program.point), tail);
      const { key, total } = tailLosses(universe, worst);
      if (cvar / unit <= program.point[assets] + 1e-13 || tailsMet.has(key)) return true;
      tailsMet.add(key);
      program.addRow([...total.map((loss) => loss / (tail.size * unit)), -1], -Infinity, 0);
    }
    return false;
  };

  if (!optimise([...means.map(() => 0), -1])) return undefined;
  let weights = program.point.slice(0, assets);
  const tieBreaks = [
    ...events.map((losses) => losses.map((loss) => -loss)),
    ...Array.from(means, (_, asset) => means.map((_, j) => Number(j === asset))),
  ];
  for (const objective of tieBreaks) {
    if (program.keepOptimalFace() || !optimise([...objective, 0])) break;
    weights = program.point.slice(0, assets);
  }
  return assess(universe, weights);
}
