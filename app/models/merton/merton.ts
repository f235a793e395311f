import { normalCdf } from '../../math/normal.ts';
import { risingRoot } from '../../math/roots.ts';

/** Amounts share one unit, and are positive. The volatility is annual, and positive. */
export interface MertonFirm {
  marketCap: number;
  debt: number;
  equityVolatility: number;
}

export interface MertonSolution {
  assetValue: number;
  assetVolatility: number;
  /** ln(V/D)/σ − σ/2, in standard deviations. */
  distanceToDefault: number;
}

/** Below this the normal distribution function underflows. */
const LEAST_DISTANCE = -35;

/**
 * Merton (1974) over one year at a zero rate. For a given distance d₂, the two equations
 * E = V·Φ(d₁) − D·Φ(d₂) and σ_E·E = σ·V·Φ(d₁) give σ and V outright, which leaves one root to bracket.
 */
export function solveMerton({ marketCap, debt, equityVolatility }: MertonFirm): MertonSolution {
  const equity = marketCap / debt;
  const at = (distance: number): { volatility: number; assets: number } => {
    const held = equity + normalCdf(distance);
    const volatility = (equityVolatility * equity) / held;
    return { volatility, assets: held / normalCdf(distance + volatility) };
  };
  const excess = (distance: number): number => {
    const { volatility, assets } = at(distance);
    return volatility * (distance + volatility / 2) - Math.log(assets);
  };
  let high = 1;
  while (excess(high) < 0) high *= 2;
  const distanceToDefault = risingRoot(excess, LEAST_DISTANCE, high);
  const { volatility, assets } = at(distanceToDefault);
  return { assetValue: assets * debt, assetVolatility: volatility, distanceToDefault };
}

/** Chan-Lau and Sy (2007): the distance to the barrier D/(1 − k), at which equity is a share k of assets. */
export function distanceToCapital({ distanceToDefault, assetVolatility }: MertonSolution, k: number): number {
  return distanceToDefault + Math.log1p(-k) / assetVolatility;
}
