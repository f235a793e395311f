import { normalQuantile } from '../../math/normal.ts';
import type { FirmRisk } from './assess.ts';

export const COVAR_LEVEL = 0.95;

/** Equation 12: the market's extra one-day loss when the firm is in distress. */
export function deltaCovar({ dcc, market }: FirmRisk['fit'], level = COVAR_LEVEL): number {
  return dcc.nextCorrelation * market.nextVolatility * normalQuantile(level);
}

/** The same with firm and market exchanged. */
export function exposureDeltaCovar({ dcc, garch }: FirmRisk['fit'], level: number): number {
  return dcc.nextCorrelation * garch.nextVolatility * normalQuantile(level);
}
