import { mean } from '../../math/statistics.ts';
import { kolmogorovSmirnov, rankSum, type TwoSampleTest } from '../../math/two-sample.ts';
import { efficiencyLoss, type Portfolio } from '../../models/tail-risk/index.ts';
import type { Grid, Point } from './grids.ts';
import type { Regime } from './regimes.ts';

/** A point at which some portfolio passes the limits, set against the frontier. */
export interface Excess {
  point: Point;
  worst: Portfolio;
  /** The maximum efficiency loss, M in section 2.5 of Alexander, Baptista and Yan (2012). */
  loss: number;
  /** Over the frontier's CVaR; null where that is too small to divide by (their note 18). */
  relativeLoss: number | null;
  /** The root mean square difference in weights (their section 3.1). */
  distance: number;
}

export function excessAt(point: Point, relativeFloor: number): Excess | undefined {
  const { worst, frontier } = point;
  if (!worst) return undefined;
  const loss = efficiencyLoss(worst, frontier);
  return {
    point,
    worst,
    loss,
    relativeLoss: frontier.cvar > relativeFloor ? loss / frontier.cvar : null,
    distance: Math.sqrt(mean(worst.weights.map((weight, j) => (weight - frontier.weights[j]) ** 2))),
  };
}

/** Step 6 of section 2.5, for a regime under which some portfolio passes. */
export interface Summary extends Grid {
  excesses: Excess[];
  losses: number[];
  largest: Excess;
}

export function summarise(grids: readonly Grid[], relativeFloor: number): Summary[] {
  return grids.flatMap((grid) => {
    const excesses = grid.points.flatMap((point) => excessAt(point, relativeFloor) ?? []);
    if (excesses.length === 0) return [];
    const largest = excesses.reduce((most, next) => (next.loss > most.loss ? next : most));
    return [{ ...grid, excesses, largest, losses: excesses.map(({ loss }) => loss) }];
  });
}

/** The regime that holds tail risk down best among those with the most kinds of limit: the one to judge by. */
export function strictest(summaries: readonly Summary[]): Summary {
  const joint = summaries.filter(({ regime }) => regime.kind === 'var+stress');
  return (joint.length ? joint : summaries).reduce((best, next) =>
    mean(next.losses) < mean(best.losses) ? next : best,
  );
}

export interface Contrast {
  first: Regime;
  second: Regime;
  kolmogorovSmirnov: TwoSampleTest;
  rankSum: TwoSampleTest;
}

/** A VaR limit against stress limits. Both together are tighter by construction, so the paper tests no more (note 33). */
export function contrasts(summaries: readonly Summary[]): Contrast[] {
  const ofKind = (kind: Regime['kind']): Summary[] => summaries.filter(({ regime }) => regime.kind === kind);
  return ofKind('var').flatMap((first) =>
    ofKind('stress')
      .filter(({ regime }) => regime.bounds === first.regime.bounds)
      .map((second) => ({
        first: first.regime,
        second: second.regime,
        kolmogorovSmirnov: kolmogorovSmirnov(first.losses, second.losses),
        rankSum: rankSum(first.losses, second.losses),
      })),
  );
}
