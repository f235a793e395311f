import type { Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import type { Input } from './filings.ts';

/** Capital over some base. Both are amounts in one unit. */
export interface CapitalRatio {
  capital: number;
  base: number;
}

/** A ratio whose two sides come from one filing. */
export interface FiledRatio extends CapitalRatio {
  day: Day;
  inputs: Input[];
  /** Total assets stand in for average assets. */
  standIn?: boolean;
}

/** The ratios that a rulebook can test. */
export const REGULATORY_RATIOS = [
  'cet1',
  'tier1_ratio',
  'total_capital',
  'tier1_leverage',
  'exposure_leverage',
] as const;
export type RegulatoryRatio = (typeof REGULATORY_RATIOS)[number];

/** With book equity over assets, and market value over debt plus that value. */
export const RATIO_IDS = [...REGULATORY_RATIOS, 'book', 'market'] as const;
export type RatioId = (typeof RATIO_IDS)[number];

/** As far as a bank's data allows. */
export type Ratios<Ratio extends CapitalRatio = CapitalRatio> = Partial<Record<RatioId, Ratio>>;

export const RATIO_ITEMS: Record<Exclude<RatioId, 'market'>, [capital: Measure, base: Measure]> = {
  cet1: ['cet1_capital', 'rwa'],
  tier1_ratio: ['tier1_capital', 'rwa'],
  total_capital: ['total_capital', 'rwa'],
  tier1_leverage: ['tier1_capital', 'average_assets'],
  exposure_leverage: ['tier1_capital', 'leverage_exposure'],
  book: ['book_equity', 'total_assets'],
};

export const RATIO_LABELS: Record<RatioId, string> = {
  cet1: 'CET1 ratio',
  tier1_ratio: 'Tier 1 ratio',
  total_capital: 'Total capital ratio',
  tier1_leverage: 'Tier 1 leverage ratio',
  exposure_leverage: 'Leverage ratio on exposure',
  book: 'Book leverage',
  market: 'Market capital ratio',
};

/** A ratio this near to a boundary is on it, whatever binary arithmetic made of the division. */
export const RATIO_TOLERANCE = 1e-12;

export function isRiskWeighted(ratio: RatioId): boolean {
  return ratio !== 'market' && RATIO_ITEMS[ratio][1] === 'rwa';
}

export function ratioOf(ratio: CapitalRatio | undefined): number | null {
  return ratio && ratio.base > 0 ? ratio.capital / ratio.base : null;
}

/** The base over capital; null where there is no capital to divide by. */
export function leverageOf(ratio: CapitalRatio | undefined): number | null {
  return ratio && ratio.capital > 0 ? ratio.base / ratio.capital : null;
}

/** Negative for a surplus. New capital retires debt, so the base stays; on market values this is SRISK. */
export function shortfall({ capital, base }: CapitalRatio, floor: number): number {
  return floor * Math.max(0, base) - capital;
}

/** Zero for a bank that is on its floor or above it. */
export function capitalNeeded(ratio: CapitalRatio, floor: number): number {
  const gap = shortfall(ratio, floor);
  return gap > RATIO_TOLERANCE * Math.abs(ratio.base) ? gap : 0;
}

export function pooled(ratios: readonly CapitalRatio[]): CapitalRatio {
  const total = { capital: 0, base: 0 };
  for (const { capital, base } of ratios) {
    total.capital += capital;
    total.base += base;
  }
  return total;
}
