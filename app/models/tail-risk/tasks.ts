import { defineTask } from '../../compute/task.ts';
import { frontierPortfolio, type Portfolio, type Universe } from './frontier.ts';

/** A null return asks for the least CVaR at any return. */
export const traceFrontier = defineTask(
  'tail-risk',
  'traceFrontier',
  ({ universe, returns }: { universe: Universe; returns: (number | null)[] }): (Portfolio | undefined)[] =>
    returns.map((expectedReturn) => frontierPortfolio(universe, expectedReturn)),
);
