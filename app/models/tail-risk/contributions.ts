import { summedLosses, type Universe } from './frontier.ts';
import { lossesOf, tailRisk } from './tail.ts';

/** Losses this near to VaR are tied with it. */
const TIE = 1e-12;

/**
 * Each asset's part of the book's loss in the states that make up VaR and CVaR, so that the parts
 * add up to the whole. States tied at VaR share their weight equally.
 */
export function contributions(
  universe: Universe,
  weights: readonly number[],
): { valueAtRisk: number[]; cvar: number[] } {
  const { states, tail } = universe;
  const losses = lossesOf(states, weights);
  const { valueAtRisk } = tailRisk(losses, tail);
  const all = states.map((_, state) => state);
  const beyond = all.filter((state) => losses[state] > valueAtRisk + TIE);
  const tied = all.filter((state) => Math.abs(losses[state] - valueAtRisk) <= TIE);
  const atVar = summedLosses(universe, tied).map((loss) => loss / tied.length);
  const beyondVar = summedLosses(universe, beyond);
  return {
    valueAtRisk: weights.map((weight, j) => weight * atVar[j] + 0),
    cvar: weights.map(
      (weight, j) => (weight * (beyondVar[j] + (tail.size - beyond.length) * atVar[j])) / tail.size + 0,
    ),
  };
}
