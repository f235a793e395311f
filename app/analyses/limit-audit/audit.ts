import type { Context } from '../../compute/context.ts';
import { fixed } from '../../display/format.ts';
import { assess, inChunks, type Universe } from '../../models/tail-risk/index.ts';
import {
  passes,
  PROOF_TOLERANCE,
  searchPoints,
  type Limits,
  type PointsToSearch,
  type WorstCase,
} from '../../models/worst-case/index.ts';
import type { Grid, Point } from './grids.ts';

/** The same on any number of threads, since a point starts from its neighbour in the task. */
const POINTS_A_TASK = 4;
/** Without a VaR limit the search is far smaller, and gets this share of the time at first. */
const EFFORT_WITHOUT_VAR = 0.25;

export function gapOf({ worst, bound, proven }: Point): number | null {
  if (!worst) return null;
  return proven ? 0 : bound - worst.cvar;
}

function record(point: Point, universe: Universe, { weights, bound, proven }: WorstCase): void {
  const found = weights && assess(universe, weights);
  if (found && (proven || found.cvar > (point.worst?.cvar ?? -Infinity))) point.worst = found;
  point.bound = Math.min(point.bound, bound);
  point.proven = proven || point.bound <= (point.worst?.cvar ?? -Infinity) + PROOF_TOLERANCE;
  if (point.proven && point.worst) point.bound = point.worst.cvar;
}

function isWithin(tight: Limits, loose: Limits): boolean {
  return (
    (tight.valueAtRisk ?? Infinity) <= (loose.valueAtRisk ?? Infinity) &&
    (loose.eventLosses ?? []).every((limit, event) => (tight.eventLosses?.[event] ?? Infinity) <= limit)
  );
}

/** At one return, looser limits bound the worst case under tighter ones, and any portfolio that passes counts. */
function shareBetweenGrids(grids: readonly Grid[], universe: Universe): void {
  for (const point of grids.flatMap(({ points }) => points)) {
    const peers = grids
      .map(({ points }) => points[point.step])
      .filter((peer) => peer.expectedReturn === point.expectedReturn);
    for (const { frontier, worst, limits, bound } of peers) {
      if (point.proven) break;
      const { weights } = worst ?? frontier;
      record(point, universe, {
        weights: passes({ ...point, universe }, weights) ? weights : null,
        bound: isWithin(point.limits, limits) ? bound : Infinity,
        proven: false,
      });
    }
  }
}

/**
 * Step 5 of section 2.5: fills in every point's worst case. Each first gets a fair share of the
 * time. What is left goes to those still unproven, the widest gap first, in ever longer searches.
 */
export async function searchGrids(
  { map, progress, threads }: Context,
  universe: Universe,
  grids: readonly Grid[],
  solver: PointsToSearch['solver'],
  deadline: number,
): Promise<void> {
  const all = grids.flatMap(({ points }) => points);
  const effortOf = ({ limits }: Point): number => (limits.valueAtRisk === null ? EFFORT_WITHOUT_VAR : 1);
  const totalEffort = (points: Point[]): number =>
    points.reduce((total, point) => total + effortOf(point), 0);
  const started = Date.now();
  const report = (): void => {
    const proven = all.filter((point) => point.proven);
    const elapsed = (Date.now() - started) / Math.max(1, deadline - started);
    progress(
      Math.min(1, Math.max(totalEffort(proven) / totalEffort(all), elapsed)),
      `Searching for the worst portfolios: ${fixed(proven.length, 0)} of ${fixed(all.length, 0)} proven`,
    );
  };

  let tasks = grids.flatMap(({ points }) => inChunks(points, POINTS_A_TASK));
  let allowance = 0;
  report();
  do {
    const fairShare = ((deadline - Date.now()) * Math.min(threads, tasks.length)) / totalEffort(tasks.flat());
    allowance = Math.max(2 * allowance, fairShare);
    const inputs = tasks.map((points) => ({
      universe,
      solver,
      deadline,
      allowance: allowance * effortOf(points[0]),
      points: points.map(({ expectedReturn, limits, hints, worst }) => ({
        expectedReturn,
        limits,
        hints: worst ? [...hints, worst.weights] : hints,
      })),
    }));
    await map(searchPoints, inputs, (found, task) => {
      found.forEach((each, index) => record(tasks[task][index], universe, each));
      report();
    });
    shareBetweenGrids(grids, universe);
    tasks = all
      .filter(({ proven }) => !proven)
      .sort((a, b) => (gapOf(b) ?? 1) - (gapOf(a) ?? 1))
      .map((point) => [point]);
    // HiGHS cannot start from an earlier search, and may end unproven with time to spare.
  } while (
    tasks.length &&
    Date.now() < deadline &&
    solver === 'search' &&
    allowance < 1000 * (deadline - started)
  );
}
