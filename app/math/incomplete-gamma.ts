const MOST_TERMS = 500;

/** Legendre's continued fraction, by the modified Lentz method. It converges for y ≥ 1. */
function byContinuedFraction(a: number, y: number): number {
  let b = y + 1 - a;
  let c = Infinity;
  let d = 1 / b;
  let fraction = d;
  for (let n = 1; n < MOST_TERMS; n++) {
    const numerator = -n * (n - a);
    b += 2;
    d = 1 / (b + numerator * d);
    c = b + numerator / c;
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-16) break;
  }
  return fraction * Math.exp(a * Math.log(y) - y);
}

/** The integral from y up to 1, term by term in the series of e^−t. */
function upToOne(a: number, y: number): number {
  const logY = Math.log(y);
  let total = 0;
  let coefficient = 1;
  for (let n = 0; n < 20; n++) {
    const power = a + n;
    total += coefficient * (power === 0 ? -logY : -Math.expm1(power * logY) / power);
    coefficient /= -(n + 1);
  }
  return total;
}

/**
 * Γ(a, y) = ∫ t^(a−1)·e^−t dt from y to ∞, for y > 0 and a from −1 to 1. Libraries stop at a > 0,
 * and the recurrence that goes below it loses every digit near a = 0.
 */
export function upperIncompleteGamma(a: number, y: number): number {
  if (y === Infinity) return 0;
  return y >= 1 ? byContinuedFraction(a, y) : byContinuedFraction(a, 1) + upToOne(a, y);
}
