import { MOST_PERSISTENCE, SHORT_SAMPLE, SLIGHT_GAIN } from '../../math/garch.ts';
import { maximumLikelihood, Region, type Likelihood, type Minimum } from '../../math/newton.ts';
import { defineLikelihood } from '../../math/simd/likelihood.ts';
import { sum } from '../../math/statistics.ts';
import { failed, type Outcome } from '../../outcome.ts';

/** DCC(1,1): Q' = (1 − a − b)·target + a·zzᵀ + b·Q, started at the target (Engle, 2002). */
export interface DccFit {
  a: number;
  b: number;
  /** The residuals' sample correlation. */
  target: number;
  /** The gain over independent residuals. */
  logLikelihood: number;
  /** The forecast for the day after the last return. */
  nextCorrelation: number;
  /** The constraints that the fit sits on. */
  bounds: string[];
}

const REGION = new Region(2, [
  { normal: [1, 0], bound: 0 },
  { normal: [0, 1], bound: 0 },
  { normal: [-1, -1], bound: -MOST_PERSISTENCE },
]);

/** The likelihood often has one peak with a long memory, and another with a short one. */
const STARTS = [
  [0.012, 0.975],
  [0.004, 0.994],
  [0.02, 0.8],
  [0.08, 0.05],
];
const FURTHER_STARTS = [
  [0.06, 0.6],
  [0.25, 0.3],
];

/**
 * Minus the log-likelihood, with exact first and second derivatives. Each entry of Q is its target
 * plus a·A, where A' = (z·z − target) + b·A; B and 2·C are A's two derivatives in b. So Q moves along
 * A as a changes, and along a·B as b does. The sums are taken along A, B and C, and scaled at the end.
 */
export const dccLikelihood = defineLikelihood(
  {
    inputs: ['a', 'b', 'target'],
    columns: ['x', 'y'],
    start: 'product = 1',
    step: `
    qx = 1 + a * Ax
    qy = 1 + a * Ay
    qxy = target + a * Axy
    // Neither division waits for the other, or for the root.
    both = qx * qy
    determinant = both - qxy * qxy
    overBoth = 1 / both
    inverse = both / determinant  // 1 / (1 − rho²)
    norm = sqrt(both) * overBoth
    rho = qxy * norm
    half = 0.5 * overBoth
    overX = qy * half
    overY = qx * half

    xx = x * x
    yy = y * y
    xy = x * y
    distance = (xx + yy - rho * (xy + xy)) * inverse
    total += distance - (xx + yy)
    product = product * (determinant * overBoth)
    twos += exponent(product)
    product = mantissa(product)

    // The derivatives of the day's loss in rho.
    excess = distance - 1
    slope = (rho * excess - xy) * inverse
    curve = (excess + rho * (4 * slope + (rho + rho) * inverse)) * inverse
    tilt = slope * rho

    // Each of C, B and A moves on just after its last use, while it is still in a register.
    gC += slope * norm * Cxy - tilt * (Cx * overX + Cy * overY)
    Cx = Bx + b * Cx
    Cy = By + b * Cy
    Cxy = Bxy + b * Cxy

    // Along B, xB and yB are the slopes of log √qx and log √qy, and rB is that of rho.
    xB = Bx * overX
    yB = By * overY
    dB = xB - yB
    uB = xB + yB
    rB = norm * Bxy - rho * uB
    gB += slope * rB
    sB = slope * uB
    Bx = Ax + b * Bx
    By = Ay + b * By
    Bxy = Axy + b * Bxy

    xA = Ax * overX
    yA = Ay * overY
    dA = xA - yA
    uA = xA + yA
    rA = norm * Axy - rho * uA
    ga += slope * rA
    sA = slope * uA
    Ax = xx - 1 + b * Ax
    Ay = yy - 1 + b * Ay
    Axy = xy - target + b * Axy

    // Along A and B, rho bends by rho·dA·dB − uA·rB − uB·rA.
    cA = curve * rA - sA
    tA = tilt * dA
    haa += rA * (cA - sA) + tA * dA
    hAB += rB * cA - rA * sB + tA * dB
    hBB += rB * (curve * rB - (sB + sB)) + tilt * dB * dB`,
    end: `
    gb = a * gB
    hab = a * hAB + gB
    hbb = a * (a * hBB + gC + gC)`,
    outputs: ['total', 'product', 'twos', 'ga', 'gb', 'haa', 'hab', 'hbb'],
  },
  { parameters: 2 },
);

/** The values of b at which the edge is probed, four at a time. */
const EDGE_MEMORIES = [
  [0, 0.4, 0.7, 0.85],
  [0.92, 0.96, 0.985, 0.996],
];

/**
 * Searches harder where the likelihood is flat. Along a = 0 it does not depend on b at all, so a
 * search that lands there cannot see where it rises off the edge: those places become starts too.
 */
function highestPeak(likelihood: Likelihood, observations: number, onEdge: number): Minimum | undefined {
  const first = maximumLikelihood(likelihood, STARTS, REGION);
  if (first && observations >= SHORT_SAMPLE && onEdge - first.value > SLIGHT_GAIN) return first;
  const offEdge = EDGE_MEMORIES.flatMap((memories) =>
    likelihood.rough.evaluate(memories.map((b) => [0, b])),
  ).flatMap(({ x: [, b], gradient, hessian }) =>
    gradient[0] < 0 ? [[Math.min(-gradient[0] / Math.abs(hessian[0]), (1 - b) / 4), b]] : [],
  );
  return maximumLikelihood(likelihood, [...FURTHER_STARTS, ...offEdge], REGION, first);
}

/** The residuals' sample correlation, and minus the log-likelihood if it never changed. */
function constantCorrelation(x: Float64Array, y: Float64Array): { target: number; value: number } {
  const n = x.length;
  let sx = 0,
    sy = 0,
    sxx = 0,
    syy = 0,
    sxy = 0;
  for (let t = 0; t < n; t++) {
    sx += x[t];
    sy += y[t];
    sxx += x[t] * x[t];
    syy += y[t] * y[t];
    sxy += x[t] * y[t];
  }
  const target = (n * sxy - sx * sy) / Math.sqrt((n * sxx - sx * sx) * (n * syy - sy * sy));
  const spread = 1 - target * target;
  return { target, value: (n * Math.log(spread) + (sxx + syy - 2 * target * sxy) / spread - sxx - syy) / 2 };
}

export type DccParameters = Pick<DccFit, 'a' | 'b' | 'target'>;

/** The matrix Q, and so the correlation, for the day after the last. Each day's own goes into `correlations`, if given. */
export function dccPath(
  x: Float64Array,
  y: Float64Array,
  { a, b, target }: DccParameters,
  correlations?: Float64Array,
): { qx: number; qy: number; qxy: number; correlation: number } {
  let Ax = 0,
    Ay = 0,
    Axy = 0;
  for (let t = 0; t < x.length; t++) {
    if (correlations) correlations[t] = (target + a * Axy) / Math.sqrt((1 + a * Ax) * (1 + a * Ay));
    Ax = x[t] * x[t] - 1 + b * Ax;
    Ay = y[t] * y[t] - 1 + b * Ay;
    Axy = x[t] * y[t] - target + b * Axy;
  }
  const [qx, qy, qxy] = [1 + a * Ax, 1 + a * Ay, target + a * Axy];
  return { qx, qy, qxy, correlation: qxy / Math.sqrt(qx * qy) };
}

/**
 * One (a, b) for several pairs of standardised residuals, by the sum of their likelihoods. Shared
 * parameters keep the pairs' correlations consistent as one matrix.
 */
export function fitSharedDcc(pairs: [Float64Array, Float64Array][]): Outcome<DccFit[]> {
  const constant = pairs.map(([x, y]) => constantCorrelation(x, y));
  const targets = constant.map(({ target }) => target);
  if (!targets.every((target) => Math.abs(target) < 1 - 1e-9))
    return { reason: 'Its returns are those of the index itself, so no correlation can be fitted.' };
  const likelihood = dccLikelihood(pairs.map((table, pair) => ({ table, constants: [targets[pair]] })));
  const best = highestPeak(likelihood, pairs[0][0].length, sum(constant.map(({ value }) => value)));
  if (!best) return { reason: 'The correlation model did not converge: check the prices for errors.' };
  // With a = 0 the correlation is constant, whatever b is.
  const [a, b] = best.x[0] < 1e-12 ? [0, 0] : best.x.map((entry) => (entry < 1e-12 ? 0 : entry));
  const bounds = [
    a === 0 && 'constant correlation',
    a > 0 && b === 0 && 'DCC b',
    a + b > MOST_PERSISTENCE - 1e-9 && 'DCC persistence',
  ].filter((name) => name !== false);
  return pairs.map(([x, y], pair) => {
    const parameters = { a, b, target: targets[pair] };
    return {
      ...parameters,
      bounds,
      logLikelihood: -best.value,
      nextCorrelation: dccPath(x, y, parameters).correlation,
    };
  });
}

export function fitDcc(x: Float64Array, y: Float64Array): Outcome<DccFit> {
  const fits = fitSharedDcc([[x, y]]);
  return failed(fits) ? fits : fits[0];
}
