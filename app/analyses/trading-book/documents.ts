/** Weights typed to two decimals of a percent may miss 100% by this much: three thirds make 99.99%. */
const WEIGHT_TOLERANCE = 1.5e-4;

/** Whether positions that add up to `total` make a book that risk can be measured against. */
export function addsUp(basis: 'weights' | 'amounts', total: number): boolean {
  return basis === 'weights' ? Math.abs(total - 1) <= WEIGHT_TOLERANCE : total > 1e-9;
}
