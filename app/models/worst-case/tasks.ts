import { defineTask } from '../../compute/task.ts';
import { Stalled } from '../../math/dense-program.ts';
import type { Universe } from '../tail-risk/index.ts';
import { worstCaseByHighs } from './big-m.ts';
import { highestReturn } from './highest-return.ts';
import type { Limits } from './limited-program.ts';
import { worstCase, type WorstCase, type WorstCaseProblem } from './worst-case.ts';

/** Times are in milliseconds; a deadline is as from `Date.now`. */
interface Timing {
  allowance: number;
  deadline: number;
}

export interface PointsToSearch extends Timing {
  universe: Universe;
  /** Neighbours on one grid, each of which may take the allowance. */
  points: { expectedReturn: number; limits: Limits; hints: number[][] }[];
  solver: 'search' | 'highs';
}

function searchOrFallBack(
  problem: WorstCaseProblem,
  hints: number[][],
  deadline: number,
): WorstCase | Promise<WorstCase> {
  try {
    return worstCase(problem, hints, deadline);
  } catch (error) {
    if (error instanceof Stalled) return worstCaseByHighs(problem, deadline);
    throw error;
  }
}

/** Each point starts from the tail of the last, and inherits the time that it left. */
export const searchPoints = defineTask(
  'worst-case',
  'searchPoints',
  async ({ universe, points, solver, allowance, deadline }: PointsToSearch): Promise<WorstCase[]> => {
    const started = Date.now();
    const found: WorstCase[] = [];
    for (const { expectedReturn, limits, hints } of points) {
      const problem = { universe, expectedReturn, limits };
      const until = Math.min(deadline, started + (found.length + 1) * allowance);
      const neighbour = found.at(-1)?.weights;
      found.push(
        await (solver === 'highs'
          ? worstCaseByHighs(problem, until)
          : searchOrFallBack(problem, neighbour ? [...hints, neighbour] : hints, until)),
      );
    }
    return found;
  },
);

export const findHighestReturn = defineTask(
  'worst-case',
  'findHighestReturn',
  ({ universe, limits, allowance, deadline }: Timing & { universe: Universe; limits: Limits }) =>
    highestReturn(universe, limits, Math.min(deadline, Date.now() + allowance)),
);
