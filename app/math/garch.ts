import { failed, type Outcome } from '../outcome.ts';
import { maximumLikelihood, Region, type Constraint, type Minimum } from './newton.ts';
import type { Table } from './simd/kernel.ts';
import { defineLikelihood } from './simd/likelihood.ts';

export const MOST_PERSISTENCE = 0.9999;

/** GJR-GARCH(1,1): h' = omega + (alpha + gamma·[r < 0])·r² + beta·h. */
export interface GarchParameters {
  omega: number;
  alpha: number;
  gamma: number;
  beta: number;
}

export interface GarchFit extends GarchParameters {
  logLikelihood: number;
  /** The daily volatility forecast for the day after the last return. */
  nextVolatility: number;
  /** The constraints that the fit sits on. */
  bounds: string[];
}

/** The search runs over (omega, alpha, alpha + gamma, beta), on returns scaled to a mean square of 1. */
const CONSTRAINTS: (Constraint & { name: string })[] = [
  { name: 'omega', normal: [1, 0, 0, 0], bound: 1e-8 },
  { name: 'alpha', normal: [0, 1, 0, 0], bound: 0 },
  { name: 'alpha + gamma', normal: [0, 0, 1, 0], bound: 0 },
  { name: 'beta', normal: [0, 0, 0, 1], bound: 0 },
  { name: 'persistence', normal: [0, -0.5, -0.5, -1], bound: -MOST_PERSISTENCE },
];
const REGION = new Region(4, CONSTRAINTS);

/** The usual decay, a quick one and a slow one, each with an unconditional variance of 1. The last gets the spare lane. */
const STARTS = [
  [0.02, 0.03, 0.13, 0.9],
  [0.25, 0.1, 0.3, 0.55],
  [0.003, 0.005, 0.029, 0.98],
];
const SHORT_MEMORY = [0.6, 0.2, 0.5, 0.05];
const FURTHER_STARTS = [
  [0.0005, 0.001, 0.01, 0.994],
  [0.08, 0.06, 0.2, 0.79],
  SHORT_MEMORY,
  [0.0001, 0, 0, 0.999],
  [0.9, 0.05, 0.15, 0],
  [0.2, 0.9, 0.5, 0.1],
];

/** A short sample's likelihood has more peaks, and costs little to search from more starts. */
export const SHORT_SAMPLE = 1000;
/** A peak that gains less than this over a model with no dynamics stands on a flat likelihood. */
export const SLIGHT_GAIN = 4;
/** Residuals with this kurtosis have a few huge days, which a model with a short memory may explain better. */
const HEAVY_TAILS = 12;

/**
 * Minus the Gaussian log-likelihood, less a constant, with exact first and second derivatives.
 * dN is ∂h/∂xN, and eN is ∂²h/∂xN∂beta; the other second derivatives of h are zero.
 */
export const garchLikelihood = defineLikelihood(
  {
    inputs: ['omega', 'up', 'down', 'beta'],
    columns: ['rise', 'fall'],
    start: `
      h = 1
      product = 1`,
    step: `
      precision = 1 / h
      ratio = (rise + fall) * precision
      surprise = ratio - 1  // A sum that stays small keeps its digits.
      total += surprise
      product = product * h
      twos += exponent(product)
      product = mantissa(product)

      slope = surprise * precision  // Minus the slope of the day's loss in h.
      curve = (ratio + surprise) * precision * precision
      g0 = g0 - slope * d0
      g1 = g1 - slope * d1
      g2 = g2 - slope * d2
      g3 = g3 - slope * d3
      c0 = curve * d0
      h00 += c0 * d0
      h01 += c0 * d1
      h02 += c0 * d2
      h03 += c0 * d3 - slope * e0
      c1 = curve * d1
      h11 += c1 * d1
      h12 += c1 * d2
      h13 += c1 * d3 - slope * e1
      c2 = curve * d2
      h22 += c2 * d2
      h23 += c2 * d3 - slope * e2
      h33 += curve * d3 * d3 - slope * e3

      e0 = d0 + beta * e0
      e1 = d1 + beta * e1
      e2 = d2 + beta * e2
      e3 = d3 + d3 + beta * e3
      d0 = 1 + beta * d0
      d1 = rise + beta * d1
      d2 = fall + beta * d2
      d3 = h + beta * d3
      h = omega + up * rise + down * fall + beta * h`,
    outputs: 'total product twos g0 g1 g2 g3 h00 h01 h02 h03 h11 h12 h13 h22 h23 h33'.split(' '),
  },
  { parameters: 4, factor: 0.5 },
);

/** The squares of the gains and of the losses, in units of `variance`: the likelihood's table. */
export function signedSquares(returns: Float64Array, variance: number): Table {
  const [rise, fall] = [new Float64Array(returns.length), new Float64Array(returns.length)];
  const scale = 0.5 / variance;
  for (let t = 0; t < returns.length; t++) {
    const r = returns[t];
    rise[t] = scale * r * (r + Math.abs(r));
    fall[t] = scale * r * (r - Math.abs(r));
  }
  return [rise, fall];
}

function meanSquare(returns: Float64Array): number {
  let total = 0;
  for (let t = 0; t < returns.length; t++) total += returns[t] * returns[t];
  return total / returns.length;
}

/** Each day's volatility, and as a last entry the forecast for the next day. */
export function garchVolatilities(
  returns: Float64Array,
  { omega, alpha, gamma, beta }: GarchParameters,
): Float64Array {
  const volatilities = new Float64Array(returns.length + 1);
  let h = meanSquare(returns);
  for (let t = 0; t < returns.length; t++) {
    volatilities[t] = Math.sqrt(h);
    const r = returns[t];
    // A branch on the sign would be guessed wrongly every other day.
    const fall = 0.5 * (r - Math.abs(r));
    h = omega + alpha * r * r + gamma * fall * fall + beta * h;
  }
  volatilities[returns.length] = Math.sqrt(h);
  return volatilities;
}

/** Returns divided by their day's volatility. */
export function garchResiduals(returns: Float64Array, parameters: GarchParameters): Float64Array {
  return inVolatilities(returns, garchVolatilities(returns, parameters));
}

/** It overwrites the volatilities. */
function inVolatilities(returns: Float64Array, volatilities: Float64Array): Float64Array {
  const residuals = volatilities.subarray(0, returns.length);
  for (let t = 0; t < returns.length; t++) residuals[t] = returns[t] / residuals[t];
  return residuals;
}

/** Gaussian quasi-maximum likelihood on zero-mean log returns. */
export function fitGarch(returns: Float64Array): Outcome<GarchFit> {
  const found = fitGarchWithResiduals(returns);
  return failed(found) ? found : found.fit;
}

interface Fitted {
  fit: GarchFit;
  residuals: Float64Array;
}

function fittedAt({ x, value }: Minimum, returns: Float64Array, variance: number): Fitted {
  const [omega, up, down, beta] = x.map((entry) => (entry < 1e-12 ? 0 : entry));
  const parameters = { omega: omega * variance, alpha: up, gamma: down - up, beta };
  const volatilities = garchVolatilities(returns, parameters);
  const fit = {
    ...parameters,
    logLikelihood: -value - (returns.length / 2) * (1 + Math.log(2 * Math.PI * variance)),
    nextVolatility: volatilities[returns.length],
    bounds: CONSTRAINTS.filter(
      ({ normal, bound }) => normal.reduce((total, weight, i) => total + weight * x[i], -bound) < 1e-9,
    ).map(({ name }) => name),
  };
  return { fit, residuals: inVolatilities(returns, volatilities) };
}

function meanFourthPower(residuals: Float64Array): number {
  let total = 0;
  for (let t = 0; t < residuals.length; t++) total += (residuals[t] * residuals[t]) ** 2;
  return total / residuals.length;
}

/** The starts still worth a search, once the usual ones have led to `peak`. A constant variance has the value 0. */
function startsAfter(peak: Minimum, residuals: Float64Array): number[][] {
  if (residuals.length < SHORT_SAMPLE || -peak.value < SLIGHT_GAIN) return FURTHER_STARTS;
  return meanFourthPower(residuals) > HEAVY_TAILS ? [SHORT_MEMORY] : [];
}

export function fitGarchWithResiduals(returns: Float64Array): Outcome<Fitted> {
  const variance = meanSquare(returns);
  if (!(variance > 0)) return { reason: 'The price never changes, so it has no volatility to model.' };
  const likelihood = garchLikelihood([{ table: signedSquares(returns, variance) }]);
  const first =
    maximumLikelihood(likelihood, STARTS, REGION) ?? maximumLikelihood(likelihood, FURTHER_STARTS, REGION);
  if (!first) return { reason: 'The volatility model did not converge: check the prices for errors.' };
  const fitted = fittedAt(first, returns, variance);
  const best = maximumLikelihood(likelihood, startsAfter(first, fitted.residuals), REGION, first) ?? first;
  return best === first ? fitted : fittedAt(best, returns, variance);
}
