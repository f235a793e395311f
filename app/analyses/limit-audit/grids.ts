import type { Context } from '../../compute/context.ts';
import { formatPercent, plainPercent } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import {
  frontierAt,
  gridOf,
  returnRange,
  type Portfolio,
  type Universe,
} from '../../models/tail-risk/index.ts';
import { findHighestReturn, type HighestReturn, type Limits } from '../../models/worst-case/index.ts';
import type { Finding } from '../../results/result.ts';
import type { AuditOptions } from './options.ts';
import { describeRegime, fixedLimits, limitsAt, type Regime } from './regimes.ts';

/** The part of the time limit that may go on finding where the grids end. */
const SHARE_FOR_GRID_ENDS = 0.2;
const RETURN_TOLERANCE = 1e-12;

export interface Point {
  regime: Regime;
  step: number;
  expectedReturn: number;
  frontier: Portfolio;
  limits: Limits;
  /** Portfolios to start a search from. */
  hints: number[][];
  /** The worst found that passes the limits. */
  worst: Portfolio | null;
  /** No portfolio that passes has a higher CVaR. */
  bound: number;
  proven: boolean;
}

export interface Grid {
  regime: Regime;
  points: Point[];
}

const percent = (fraction: number): string => formatPercent(fraction, 3);

/** The risk-free rate; with no such asset, the return of the safest portfolio. */
async function firstReturn(
  context: Context,
  universe: Universe,
  riskFree: number,
  maxReturn: number | null,
): Promise<number> {
  const { lowest, highest } = returnRange(universe);
  const start =
    riskFree >= 0
      ? universe.means[riskFree]
      : (await frontierAt(context, universe, [null]))[0].expectedReturn;
  const first = Math.max(lowest, start);
  if (highest <= first + RETURN_TOLERANCE)
    throw dataProblem(
      `No portfolio earns more than the safest, at ${percent(first)}, so there is no grid to audit: choose other assets, dates or weights.`,
    );
  if (maxReturn !== null && (maxReturn <= first || maxReturn > highest + RETURN_TOLERANCE))
    throw usageProblem(
      `An expected return of ${percent(maxReturn)} is outside what these assets and weights allow: set max_return above ${percent(first)} and below ${percent(highest)}.`,
    );
  return first;
}

function whyInfeasible(
  regime: Regime,
  { best, proven }: HighestReturn,
  first: number,
  { minWeight, maxWeight }: Universe,
): string {
  const none = `${proven ? 'No portfolio' : 'No portfolio found in the time allowed'} with weights from ${plainPercent(minWeight)} to ${plainPercent(maxWeight)}`;
  return best
    ? `${none} passes ${describeRegime(regime)} and earns more than ${percent(first)}, where the grid starts: loosen the limits.`
    : `${none} passes ${describeRegime(regime)}: the limits are infeasible, so loosen them.`;
}

/** Steps 2 to 4 of section 2.5: each regime's expected returns, with the frontier at each. */
export async function layOutGrids(
  context: Context,
  universe: Universe,
  riskFree: number,
  regimes: readonly Regime[],
  { max_return: maxReturn, steps, time_limit: timeLimit }: AuditOptions,
  deadline: number,
): Promise<{ grids: Grid[]; findings: Finding[] }> {
  const first = await firstReturn(context, universe, riskFree, maxReturn);
  const top = Math.min(maxReturn ?? Infinity, returnRange(universe).highest);
  const fixed = regimes.filter(({ bounds }) => bounds === 'fixed');
  const allowance = (SHARE_FOR_GRID_ENDS * 1000 * timeLimit) / Math.ceil(fixed.length / context.threads);
  const ends = await context.map(
    findHighestReturn,
    fixed.map((regime) => ({
      universe,
      limits: fixedLimits(regime, universe.events.length),
      allowance,
      deadline,
    })),
  );

  const grids: Grid[] = [];
  const findings: Finding[] = [];
  const frontiers = new Map<number, Portfolio[]>();
  for (const regime of regimes) {
    const end: HighestReturn | undefined = ends[fixed.indexOf(regime)];
    const last = Math.min(top, end ? (end.best?.expectedReturn ?? -Infinity) : Infinity);
    if (last <= first + RETURN_TOLERANCE) {
      findings.push({ tone: 'warning', text: whyInfeasible(regime, end, first, universe) });
      continue;
    }
    if (end && !end.proven && last < top)
      findings.push({
        tone: 'warning',
        text: `Under ${describeRegime(regime)}, the grid ends at ${percent(last)}, the highest return found in the time allowed; a higher one may pass.`,
      });

    const returns = gridOf(first, last, steps);
    const frontier = frontiers.get(last) ?? (await frontierAt(context, universe, returns));
    frontiers.set(last, frontier);
    const points = returns.map((expectedReturn, step) => ({
      regime,
      step,
      expectedReturn,
      frontier: frontier[step],
      limits: limitsAt(regime, frontier[step]),
      hints: [frontier[step].weights, ...(end?.best ? [end.best.weights] : [])],
      worst: null,
      bound: Infinity,
      proven: false,
    }));
    grids.push({ regime, points });
  }
  if (grids.length === 0) throw dataProblem(findings[0].text);
  return { grids, findings };
}
