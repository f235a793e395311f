/** Rounded weights may miss 100% by this much, and are then scaled to it. */
const WEIGHT_TOLERANCE = 0.005 + 1e-12;

/** Whether positions that add up to `total` make a book that risk can be measured against. */
export function addsUp(basis: 'weights' | 'amounts', total: number): boolean {
  return basis === 'weights' ? Math.abs(total - 1) <= WEIGHT_TOLERANCE : total > 1e-9;
}
