import { BUFFER_WIDTH, RATIO_TOLERANCE } from './buffer.ts';

/** The minimums that a bank must meet. Amounts here share one unit, and ratios are fractions. */
export const MINIMUMS = ['market', 'book', 'tier1', 'cet1'] as const;
/** With the top of the conservation buffer, which a bank may fall below at the cost of its payouts. */
export const THRESHOLDS = [...MINIMUMS, 'buffer'] as const;
export type Threshold = (typeof THRESHOLDS)[number];

export const THRESHOLD_LABELS: Record<Threshold, string> = {
  market: 'Market capital ratio',
  book: 'Book leverage',
  tier1: 'Tier 1 leverage ratio',
  cet1: 'CET1 ratio',
  buffer: 'Conservation buffer',
};

/** Every threshold is a least ratio of some capital to some base. */
export interface Cushion {
  capital: number;
  base: number;
}

/** As far as a bank's data allows. */
export type Cushions = Partial<Record<Threshold, Cushion>>;

export type Floors = Record<Threshold, number>;

export function floorsFrom(limits: {
  k: number;
  max_leverage: number;
  min_tier1_leverage: number;
  min_cet1: number;
}): Floors {
  return {
    market: limits.k,
    book: 1 / limits.max_leverage,
    tier1: limits.min_tier1_leverage,
    cet1: limits.min_cet1,
    buffer: limits.min_cet1 + BUFFER_WIDTH,
  };
}

/** What a scenario takes off the market value of equity, and off the books. */
export interface Loss {
  market: number;
  book: number;
}

export function isRiskWeighted(threshold: Threshold): boolean {
  return threshold === 'cet1' || threshold === 'buffer';
}

/** A loss shrinks the balance sheet with the capital; risk-weighted assets follow the scenario alone. */
export function afterLoss(
  threshold: Threshold,
  { capital, base }: Cushion,
  loss: Loss,
  rwaGrowth: number,
): Cushion {
  const lost = threshold === 'market' ? loss.market : loss.book;
  return { capital: capital - lost, base: isRiskWeighted(threshold) ? base * (1 + rwaGrowth) : base - lost };
}

export function stressed(cushions: Cushions, loss: Loss, rwaGrowth: number): Cushions {
  const after: Cushions = {};
  for (const threshold of THRESHOLDS) {
    const before = cushions[threshold];
    if (before) after[threshold] = afterLoss(threshold, before, loss, rwaGrowth);
  }
  return after;
}

export function ratioOf(cushion: Cushion | undefined): number | null {
  return cushion && cushion.base > 0 ? cushion.capital / cushion.base : null;
}

/** Assets over equity; null where there is no equity to divide by. */
export function leverageOf(cushion: Cushion | undefined): number | null {
  return cushion && cushion.capital > 0 ? cushion.base / cushion.capital : null;
}

/** Negative for a surplus. New capital retires debt, so the base stays; on market values this is SRISK. */
export function shortfall({ capital, base }: Cushion, floor: number): number {
  return floor * Math.max(0, base) - capital;
}

export function capitalNeeded(cushion: Cushion, floor: number): number {
  const gap = shortfall(cushion, floor);
  return gap > RATIO_TOLERANCE * Math.abs(cushion.base) ? gap : 0;
}

/** The loss that leaves the ratio exactly on its floor; negative if it is below already. */
export function bearableLoss(
  threshold: Threshold,
  { capital, base }: Cushion,
  floor: number,
  rwaGrowth: number,
): number {
  return isRiskWeighted(threshold)
    ? capital - floor * base * (1 + rwaGrowth)
    : (capital - floor * base) / (1 - floor);
}

export function pooled(cushions: readonly Cushion[]): Cushion {
  return cushions.reduce(
    (total, { capital, base }) => ({ capital: total.capital + capital, base: total.base + base }),
    {
      capital: 0,
      base: 0,
    },
  );
}
