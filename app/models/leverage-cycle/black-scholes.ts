// Puts on an asset priced 1, for one step and without interest. A put is named by its `depth`,
// −ln(strike). With the Mills ratio R(x) = Φ(−x) / φ(x), its price is φ(d₁)·[R(d₂) − R(d₁)], whose
// logarithm stays exact where the price itself underflows, as it does at a cap near 1.
import { normalCdf } from '../../math/normal.ts';

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
const NODES_PER_UNIT = 16;
const TABLE_END = 16;
const TERMS = 8;

/** Taylor coefficients of R about each node, from R′ = xR − 1. */
const MILLS_SERIES = new Float64Array((TABLE_END * NODES_PER_UNIT + 1) * TERMS);
for (let at = 0; at < MILLS_SERIES.length; at += TERMS) {
  const x = at / TERMS / NODES_PER_UNIT;
  const series = MILLS_SERIES.subarray(at, at + TERMS);
  series[0] = normalCdf(-x) * Math.exp(0.5 * x * x + LOG_ROOT_TWO_PI);
  series[1] = x * series[0] - 1;
  for (let n = 2; n < TERMS; n++) series[n] = (x * series[n - 1] + series[n - 2]) / n;
}

function millsRatio(x: number): number {
  if (x < 0) return normalCdf(-x) * Math.exp(0.5 * x * x + LOG_ROOT_TWO_PI);
  if (x >= TABLE_END) {
    // Laplace's continued fraction.
    let tail = x;
    for (let n = 10; n > 0; n--) tail = x + n / tail;
    return 1 / tail;
  }
  const node = (x * NODES_PER_UNIT + 0.5) | 0;
  const offset = x - node / NODES_PER_UNIT;
  let ratio = 0;
  for (let n = TERMS - 1; n >= 0; n--) ratio = ratio * offset + MILLS_SERIES[node * TERMS + n];
  return ratio;
}

export function putPrice(depth: number, volatility: number): number {
  const d1 = depth / volatility + 0.5 * volatility;
  const d2 = d1 - volatility;
  // Under 10⁻¹⁸ of the position, which is lost in the rounding of a fund's wealth.
  if (d2 > 9) return 0;
  if (d2 < 0) return Math.exp(-depth) * normalCdf(-d2) - normalCdf(-d1);
  return Math.exp(-0.5 * d1 * d1 - LOG_ROOT_TWO_PI) * (millsRatio(d2) - millsRatio(d1));
}

export function logPutPrice(depth: number, volatility: number): number {
  const d1 = depth / volatility + 0.5 * volatility;
  return Math.log(millsRatio(d1 - volatility) - millsRatio(d1)) - 0.5 * d1 * d1 - LOG_ROOT_TWO_PI;
}

/** The depth of the put that costs exp(`logPrice`). The log price is concave in depth, so Newton's method cannot cycle. */
export function depthAtPrice(logPrice: number, volatility: number, guess: number): number {
  // A put is worth less than its strike, which bounds the depth.
  let depth = Math.min(guess, -logPrice);
  for (let iteration = 0; iteration < 100; iteration++) {
    const d1 = depth / volatility + 0.5 * volatility;
    // At such a volatility R overflows, and the put is worth its strike.
    if (d1 - volatility < -30) return -logPrice;
    const near = millsRatio(d1 - volatility);
    const gap = near - millsRatio(d1);
    const change = ((Math.log(gap) - 0.5 * d1 * d1 - LOG_ROOT_TWO_PI - logPrice) * gap) / near;
    depth += change;
    if (Math.abs(change) < 1e-6 * depth) break;
  }
  return depth;
}
