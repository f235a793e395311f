import { dot } from '../../math/statistics.ts';

/** Equation numbers are those of Alexander, Baptista and Yan (2012). Every state is equally likely. */

/** How many of the states lie beyond VaR: `whole` of them, and a `fraction` of the next. */
export interface Tail {
  size: number;
  whole: number;
  fraction: number;
}

export function tailOf(states: number, confidence: number): Tail {
  const exact = states * (1 - confidence);
  // 300 × (1 − 0.99) is 3.0000000000000027, and 10 × (1 − 0.9) is 0.9999999999999998.
  const size = Math.abs(exact - Math.round(exact)) < 1e-9 * exact ? Math.round(exact) : exact;
  return { size, whole: Math.floor(size), fraction: size - Math.floor(size) };
}

/** A portfolio's loss in each state or event (6), from each asset's loss in it. */
export function lossesOf(states: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const losses = new Float64Array(states.length);
  for (let s = 0; s < states.length; s++) losses[s] = dot(states[s], weights);
  return losses;
}

/** The positions of the largest `count` values, the largest first; of equals, the earlier. */
export function largest(values: ArrayLike<number>, count: number): number[] {
  const top: number[] = [];
  for (let s = 0; s < values.length && count > 0; s++) {
    if (top.length === count && values[s] <= values[top[count - 1]]) continue;
    let at = Math.min(top.length, count - 1);
    for (; at > 0 && values[top[at - 1]] < values[s]; at--) top[at] = top[at - 1];
    top[at] = s;
  }
  return top;
}

export interface TailRisk {
  /** (1, 2) */
  valueAtRisk: number;
  /** (5) */
  cvar: number;
  /** The states beyond VaR, the worst first, and then the one that is VaR. */
  worst: number[];
}

/** Tied losses need no care: (5) gives them the same weight in all, whichever is counted first. */
export function tailRisk(losses: ArrayLike<number>, { size, whole, fraction }: Tail): TailRisk {
  const worst = largest(losses, whole + 1);
  const valueAtRisk = losses[worst[whole]];
  let total = fraction * valueAtRisk;
  for (let rank = 0; rank < whole; rank++) total += losses[worst[rank]];
  return { valueAtRisk, cvar: total / size, worst };
}
