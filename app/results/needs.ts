import type { Measure } from '../series/measures.ts';

/** The lists of which the workspace holds no measure. */
export function unmetNeeds(needs: readonly Measure[][], held: readonly Measure[]): Measure[][] {
  return needs.filter((choices) => !choices.some((measure) => held.includes(measure)));
}
