/**
 * The first zero in [from, to] of c0 + c1·x + c2·x² + c3·x³, which is positive just before `from`;
 * NaN if it stays positive.
 */
export function firstZero(c0: number, c1: number, c2: number, c3: number, from: number, to: number): number {
  let low = from;
  let value = c0 + low * (c1 + low * (c2 + low * c3));
  if (value <= 0) return low;

  // A dip below zero and back shows at the cubic's one local minimum, which is NaN if there is none.
  const root = Math.sqrt(c2 * c2 - 3 * c1 * c3);
  const trough = c2 > 0 ? -c1 / (c2 + root) : (root - c2) / (3 * c3);
  const dips = trough > from && trough < to && c0 + trough * (c1 + trough * (c2 + trough * c3)) <= 0;
  let high = dips ? trough : to;
  if (!dips && !(c0 + to * (c1 + to * (c2 + to * c3)) <= 0)) return NaN;

  // Exactly one crossing is now left between the ends: Newton's method, kept inside by bisection.
  let x = low;
  for (let iteration = 0; iteration < 200; iteration++) {
    const next = x - value / (c1 + x * (2 * c2 + 3 * c3 * x));
    const inside = next >= low && next <= high;
    if (inside && Math.abs(next - x) <= 1e-9 * next) return next;
    x = inside ? next : 0.5 * (low + high);
    value = c0 + x * (c1 + x * (c2 + x * c3));
    if (value > 0) low = x;
    else high = x;
    if (high - low <= 1e-15 * high) break;
  }
  return x;
}
