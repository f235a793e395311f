import { isRiskWeighted, type CapitalRatio, type RatioId } from '../../bank/ratios.ts';

/** The minimums that a bank must meet. */
export const MINIMUMS = [
  'market',
  'book',
  'tier1_leverage',
  'cet1',
  'tier1_ratio',
  'total_capital',
  'exposure_leverage',
] as const;

/** With the top of the conservation buffer, which a bank may fall below at the cost of its payouts. */
export type Threshold = RatioId | 'buffer';
export const THRESHOLDS: readonly Threshold[] = [...MINIMUMS.slice(0, 4), 'buffer', ...MINIMUMS.slice(4)];

/** The least ratio for each threshold that applies to a bank, and that its data allows to be tested. */
export type Floors = Partial<Record<Threshold, number>>;

export const ratioBehind = (threshold: Threshold): RatioId => (threshold === 'buffer' ? 'cet1' : threshold);

/** A loss shrinks the balance sheet with the capital; risk-weighted assets follow the scenario alone. */
export function afterLoss(
  id: RatioId,
  { capital, base }: CapitalRatio,
  loss: number,
  rwaGrowth: number,
): CapitalRatio {
  return { capital: capital - loss, base: isRiskWeighted(id) ? base * (1 + rwaGrowth) : base - loss };
}

/** The loss that leaves the ratio exactly on its floor; negative if it is below already. */
export function bearableLoss(
  id: RatioId,
  { capital, base }: CapitalRatio,
  floor: number,
  rwaGrowth: number,
): number {
  return isRiskWeighted(id)
    ? capital - floor * base * (1 + rwaGrowth)
    : (capital - floor * base) / (1 - floor);
}
