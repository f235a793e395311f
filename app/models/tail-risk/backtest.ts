import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import { sum } from '../../math/statistics.ts';
import { tailOf, tailRisk } from './tail.ts';

/** Basel's traffic light judges this many of the latest forecasts. */
export const TRAFFIC_LIGHT_SPAN = 250;

/** The VaR of each run of `window` losses; entry i covers losses i to i + window − 1. */
export function rollingVar(losses: Float64Array, window: number, confidence: number): number[] {
  const tail = tailOf(window, confidence);
  return Array.from(
    { length: Math.max(0, losses.length - window + 1) },
    (_, start) => tailRisk(losses.subarray(start, start + window), tail).valueAtRisk,
  );
}

/** The run of `window` losses with the highest VaR; of equals, the one that lost most in all. */
export function mostStressed(
  losses: Float64Array,
  window: number,
  confidence: number,
): { start: number; valueAtRisk: number } {
  const total = (start: number): number => sum(losses.subarray(start, start + window));
  return rollingVar(losses, window, confidence)
    .map((valueAtRisk, start) => ({ start, valueAtRisk }))
    .reduce((worst, next) =>
      next.valueAtRisk > worst.valueAtRisk ||
      (next.valueAtRisk === worst.valueAtRisk && total(next.start) > total(worst.start))
        ? next
        : worst,
    );
}

/** Kupiec's likelihood ratio for the rate of exceptions, which is χ² with one degree of freedom. */
export function kupiec(
  exceptions: number,
  forecasts: number,
  confidence: number,
): { statistic: number; pValue: number } {
  const term = (count: number, probability: number): number =>
    count ? count * Math.log(count / (forecasts * probability)) : 0;
  const statistic = Math.max(
    0,
    2 * (term(exceptions, 1 - confidence) + term(forecasts - exceptions, confidence)),
  );
  return { statistic, pValue: 1 - chiSquareCdf(statistic, 1) };
}

export type Zone = 'Green' | 'Yellow' | 'Red';

/** Yellow begins where a sound model would have this many exceptions or fewer 95% of the time, red at 99.99%. */
export function trafficLight(exceptions: number, forecasts: number, confidence: number): Zone {
  const probability = binomialCdf(exceptions, forecasts, 1 - confidence);
  if (exceptions === 0 || probability < 0.95) return 'Green';
  return probability < 0.9999 ? 'Yellow' : 'Red';
}

export interface Backtest {
  window: number;
  /** For each loss after the first `window`, the VaR of the `window` before it. */
  forecasts: number[];
  exceeded: boolean[];
  exceptions: number;
  kupiec: { statistic: number; pValue: number };
  latest: { forecasts: number; exceptions: number; zone: Zone };
}

/** There must be more losses than `window`. */
export function backtest(losses: Float64Array, window: number, confidence: number): Backtest {
  const forecasts = rollingVar(losses, window, confidence).slice(0, -1);
  const exceeded = forecasts.map((forecast, i) => losses[window + i] > forecast);
  const exceptions = exceeded.filter(Boolean).length;
  const recent = exceeded.slice(-TRAFFIC_LIGHT_SPAN);
  const lately = recent.filter(Boolean).length;
  return {
    window,
    forecasts,
    exceeded,
    exceptions,
    kupiec: kupiec(exceptions, forecasts.length, confidence),
    latest: {
      forecasts: recent.length,
      exceptions: lately,
      zone: trafficLight(lately, recent.length, confidence),
    },
  };
}
