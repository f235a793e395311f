import { MOST_PERSISTENCE, SHORT_SAMPLE } from '../../math/garch.ts';
import { minimiseFromEach, type Constraint, type Minimum, type SmoothObjective } from '../../math/newton.ts';
import { correlation } from '../../math/statistics.ts';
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

const CONSTRAINTS: Constraint[] = [
  { normal: [1, 0], bound: 0 },
  { normal: [0, 1], bound: 0 },
  { normal: [-1, -1], bound: -MOST_PERSISTENCE },
];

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
 * Minus the log-likelihood, with exact first and second derivatives. Each entry of Q is its
 * target plus a·A, where A' = (z·z − target) + b·A; B and C are A's two derivatives in b.
 */
export function dccObjective(
  x: Float64Array,
  y: Float64Array,
  target: number,
  point: Float64Array,
  gradient: Float64Array,
  hessian: Float64Array,
): number {
  const a = point[0],
    b = point[1];
  let Ax = 0,
    Bx = 0,
    Cx = 0,
    Ay = 0,
    By = 0,
    Cy = 0,
    Axy = 0,
    Bxy = 0,
    Cxy = 0;
  let ga = 0,
    gb = 0,
    haa = 0,
    hab = 0,
    hbb = 0;
  let total = 0;
  let product = 1;
  for (let t = 0; t < x.length; t++) {
    const xx = x[t] * x[t],
      yy = y[t] * y[t],
      xy = x[t] * y[t];
    const qx = 1 + a * Ax,
      qy = 1 + a * Ay;
    const norm2 = 1 / (qx * qy);
    const norm = Math.sqrt(norm2);
    const rho = (target + a * Axy) * norm;
    const spread = 1 - rho * rho;
    const inverse = 1 / spread;
    const distance = (xx + yy - 2 * rho * xy) * inverse;
    total += distance - xx - yy;
    product *= spread;
    if ((t & 15) === 15) {
      total += Math.log(product);
      product = 1;
    }

    // The day's loss in rho; then log(norm), and so rho, in a and b.
    const slope = (rho * distance - rho - xy) * inverse;
    const curve =
      (distance - 1 + (4 * rho * rho * distance - 2 * rho * rho - 4 * rho * xy) * inverse) * inverse;
    const overX = qy * norm2,
      overY = qx * norm2;
    const xa = Ax * overX,
      ya = Ay * overY,
      xB = Bx * overX,
      yB = By * overY;
    const xb = a * xB,
      yb = a * yB;
    const ua = -0.5 * (xa + ya),
      ub = -0.5 * (xb + yb);
    const uaa = 0.5 * (xa * xa + ya * ya);
    const uab = 0.5 * (xa * xb + ya * yb - xB - yB);
    const ubb = 0.5 * (xb * xb + yb * yb - a * (Cx * overX + Cy * overY));
    const pa = norm * Axy,
      pB = norm * Bxy,
      pb = a * pB;
    const ra = pa + rho * ua,
      rb = pb + rho * ub;
    ga += slope * ra;
    gb += slope * rb;
    haa += curve * ra * ra + slope * (2 * pa * ua + rho * (ua * ua + uaa));
    hab += curve * ra * rb + slope * (pB + pa * ub + pb * ua + rho * (ua * ub + uab));
    hbb += curve * rb * rb + slope * (norm * a * Cxy + 2 * pb * ub + rho * (ub * ub + ubb));

    Cx = 2 * Bx + b * Cx;
    Bx = Ax + b * Bx;
    Ax = xx - 1 + b * Ax;
    Cy = 2 * By + b * Cy;
    By = Ay + b * By;
    Ay = yy - 1 + b * Ay;
    Cxy = 2 * Bxy + b * Cxy;
    Bxy = Axy + b * Bxy;
    Axy = xy - target + b * Axy;
  }
  gradient.set([ga, gb]);
  hessian.set([haa, hab, hab, hbb]);
  return (total + Math.log(product)) / 2;
}

/** A peak that gains less than this over a constant correlation stands on a flat likelihood. */
const SLIGHT_GAIN = 4;

/**
 * Searches harder where the likelihood is flat. Along a = 0 it does not depend on b at all, so a
 * search that lands there cannot see where it rises off the edge: those places become starts too.
 */
function highestPeak(objective: SmoothObjective, observations: number): Minimum | undefined {
  const [gradient, hessian] = [new Float64Array(2), new Float64Array(4)];
  const onEdge = (b: number): number => objective(Float64Array.of(0, b), gradient, hessian);
  const first = minimiseFromEach(objective, STARTS, CONSTRAINTS);
  if (first && observations >= SHORT_SAMPLE && onEdge(0) - first.value > SLIGHT_GAIN) return first;
  const offEdge = [0, 0.4, 0.7, 0.85, 0.92, 0.96, 0.985, 0.996].flatMap((b) => {
    onEdge(b);
    return gradient[0] < 0 ? [[Math.min(-gradient[0] / Math.abs(hessian[0]), (1 - b) / 4), b]] : [];
  });
  return minimiseFromEach(objective, [...FURTHER_STARTS, ...offEdge], CONSTRAINTS, first);
}

export type DccParameters = Pick<DccFit, 'a' | 'b' | 'target'>;

/** Each day's correlation, and the matrix Q for the day after the last. */
export function dccPath(
  x: Float64Array,
  y: Float64Array,
  { a, b, target }: DccParameters,
): { correlations: Float64Array; next: { qx: number; qy: number; qxy: number }; nextCorrelation: number } {
  const correlations = new Float64Array(x.length);
  let qx = 1,
    qy = 1,
    qxy = target;
  for (let t = 0; t < x.length; t++) {
    correlations[t] = qxy / Math.sqrt(qx * qy);
    qx = 1 - a - b + a * x[t] * x[t] + b * qx;
    qy = 1 - a - b + a * y[t] * y[t] + b * qy;
    qxy = (1 - a - b) * target + a * x[t] * y[t] + b * qxy;
  }
  return { correlations, next: { qx, qy, qxy }, nextCorrelation: qxy / Math.sqrt(qx * qy) };
}

/**
 * One (a, b) for several pairs of standardised residuals, by the sum of their likelihoods. Shared
 * parameters keep the pairs' correlations consistent as one matrix.
 */
export function fitSharedDcc(pairs: [Float64Array, Float64Array][]): Outcome<DccFit[]> {
  const targets = pairs.map(([x, y]) => correlation(x, y));
  if (!targets.every((target) => Math.abs(target) < 1 - 1e-9))
    return { reason: 'Its returns are those of the index itself, so no correlation can be fitted.' };
  const [ownGradient, ownHessian] = [new Float64Array(2), new Float64Array(4)];
  const objective: SmoothObjective = (point, gradient, hessian) => {
    gradient.fill(0);
    hessian.fill(0);
    return pairs.reduce((total, [x, y], pair) => {
      const value = dccObjective(x, y, targets[pair], point, ownGradient, ownHessian);
      ownGradient.forEach((entry, i) => (gradient[i] += entry));
      ownHessian.forEach((entry, i) => (hessian[i] += entry));
      return total + value;
    }, 0);
  };
  const best = highestPeak(objective, pairs[0][0].length);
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
      nextCorrelation: dccPath(x, y, parameters).nextCorrelation,
    };
  });
}

export function fitDcc(x: Float64Array, y: Float64Array): Outcome<DccFit> {
  const fits = fitSharedDcc([[x, y]]);
  return failed(fits) ? fits : fits[0];
}
