import {
  exchangeableGee,
  fixedEffects,
  pooled,
  type Panel,
  type PanelFit,
} from '../../math/panel-regression.ts';
import { twoSidedProbability } from '../../math/student-t.ts';
import { LEVELS } from './changes.ts';
import type { PanelBank } from './panel.ts';

/** A bank's own slope needs two years of quarters; with fewer, it takes the panel's. */
const FEWEST_OWN_QUARTERS = 8;

/** Log leverage on log unit VaR (Adrian and Shin, 2013, equation 4), in the quarters that have both. */
export function varPanel(banks: PanelBank[], withImpliedVolatility: boolean): Panel {
  const clusters = banks
    .map(({ reports }) =>
      reports.flatMap((report) => {
        const [leverage, unitVar] = [LEVELS.leverage(report), LEVELS.unitVar(report)];
        const control = withImpliedVolatility ? report.impliedVolatility : 0;
        return leverage && unitVar && control !== undefined
          ? [[Math.log(leverage), Math.log(unitVar), control]]
          : [];
      }),
    )
    .filter((rows) => rows.length);
  const rows = clusters.flat();
  const [y, ...x] = [0, 1, 2].map((index) => Float64Array.from(rows, (row) => row[index]));
  return { y, x: withImpliedVolatility ? x : [x[0]], sizes: clusters.map(({ length }) => length) };
}

/** The columns of Table 2. An estimator that the data cannot support is undefined. */
export function estimateAll(
  panel: Panel,
): Record<'pooled' | 'fixed_effects' | 'fixed_effects_clustered' | 'gee_exchangeable', PanelFit | undefined> {
  return {
    pooled: pooled(panel),
    fixed_effects: fixedEffects(panel, 'classical'),
    fixed_effects_clustered: fixedEffects(panel, 'clustered'),
    gee_exchangeable: exchangeableGee(panel),
  };
}

/** A perfect fit has an error of mere rounding, and so a verdict but no statistic. */
export function testSlope(fit: PanelFit, against: number): { statistic: number | null; pValue: number } {
  const gap = fit.slopes[0] - against;
  if (fit.standardErrors[0] < 1e-10) return { statistic: null, pValue: Math.abs(gap) < 1e-8 ? 1 : 0 };
  const statistic = gap / fit.standardErrors[0];
  return { statistic, pValue: twoSidedProbability(statistic, fit.degreesOfFreedom) };
}

export function ownSlope(bank: PanelBank, withImpliedVolatility: boolean): number | undefined {
  const panel = varPanel([bank], withImpliedVolatility);
  return panel.y.length >= FEWEST_OWN_QUARTERS ? pooled(panel)?.slopes[0] : undefined;
}

/** With equity fixed, assets scale with leverage: by (1 + rise) to the power of the slope. The rule's slope is −1. */
export function assetsShed(assets: number, riskRise: number, slope: number): number {
  return assets * (1 - (1 + riskRise) ** slope);
}
