import gamma from '@stdlib/math-base-special-gamma';
import { upperIncompleteGamma } from '../../math/incomplete-gamma.ts';

// The generalised extreme value distribution with shape ξ < 1, location 0 and scale 1.

const EULER = 0.5772156649015329;

/** y = (1 + ξu)^(−1/ξ): infinite below the support, and zero above it. */
function exponent(xi: number, u: number): number {
  if (xi === 0) return Math.exp(-u);
  if (xi * u <= -1) return xi > 0 ? Infinity : 0;
  return Math.exp(-Math.log1p(xi * u) / xi);
}

export function gevCdf(xi: number, u: number): number {
  return Math.exp(-exponent(xi, u));
}

export function gevQuantile(xi: number, probability: number): number {
  const logY = Math.log(-Math.log(probability));
  return Math.abs(xi) < 1e-100 ? -logY : Math.expm1(-xi * logY) / xi;
}

/** H(ξ) = (Γ(1 − ξ) − 1) / ξ. Near zero that cancels, and its series takes over. */
export function gevMean(xi: number): number {
  return Math.abs(xi) < 1e-5 ? EULER + xi * (EULER ** 2 / 2 + Math.PI ** 2 / 12) : (gamma(1 - xi) - 1) / xi;
}

/** The value of a put struck at u, which is the integral of the distribution function up to u: Γ(−ξ, y). */
export function gevPut(xi: number, u: number): number {
  const y = exponent(xi, u);
  return y > 0 ? upperIncompleteGamma(-xi, y) : u - gevMean(xi);
}
