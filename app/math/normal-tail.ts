import { normalCdf, normalQuantile } from './normal.ts';

/**
 * Φ⁻¹, to full precision down to 1e-300. The library's forms 2p − 1, which loses a digit for each
 * leading zero and is infinite below 1e-16; Newton's method on log Φ does not.
 */
export function lowerTailQuantile(probability: number): number {
  if (probability > 1e-5) return normalQuantile(probability);
  if (probability < 1e-300) return -Infinity;
  const square = -2 * Math.log(probability);
  let x = -Math.sqrt(square - Math.log(2 * Math.PI * square));
  for (let step = 0; step < 3; step++) {
    const tail = normalCdf(x);
    x -= Math.log(tail / probability) * tail * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2);
  }
  return x;
}
