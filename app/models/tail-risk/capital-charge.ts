import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import { mean } from '../../math/statistics.ts';
import { HORIZONS, type Horizon } from './asset-returns.ts';
import { rollingVar, TRAFFIC_LIGHT_SPAN, trafficLight, type Backtest } from './backtest.ts';

/** Basel's terms for a bank's own model: VaR at 99% over ten trading days, averaged over sixty. */
export const CHARGE_TERMS = { confidence: 0.99, days: 10, averagedDays: 60 };
const LEAST_MULTIPLIER = 3;
/** Basel's multipliers for 5 to 9 exceptions in 250 days. Red has 4. */
const YELLOW_MULTIPLIERS = [3.4, 3.5, 3.65, 3.75, 3.85];
const FIRST_YELLOW = 5;

/** With fewer than 250 forecasts, the multiplier is that of the count in 250 that is as unlikely. */
export function multiplierFor(exceptions: number, forecasts: number): number {
  const zone = trafficLight(exceptions, forecasts, CHARGE_TERMS.confidence);
  if (zone !== 'Yellow') return zone === 'Green' ? LEAST_MULTIPLIER : LEAST_MULTIPLIER + 1;
  const chance = (count: number, among: number): number =>
    binomialCdf(count, among, 1 - CHARGE_TERMS.confidence);
  const reached = YELLOW_MULTIPLIERS.filter(
    (_, step) =>
      step === 0 || chance(FIRST_YELLOW + step, TRAFFIC_LIGHT_SPAN) <= chance(exceptions, forecasts),
  );
  return reached[reached.length - 1];
}

/** Losses over ten days, as shares of the book's net value. */
export interface ChargePart {
  latest: number;
  average: number;
  /** The greater of `latest` and the multiplier times `average`. */
  charge: number;
}

export interface CapitalCharge {
  multiplier: number;
  backtest: Backtest['latest'];
  current: ChargePart;
  stressed: ChargePart;
  total: number;
}

/**
 * Basel 2.5's charge on VaR plus that on stressed VaR, to which Alexander, Baptista and Yan (2012) refer in
 * note 37. Both, and the backtest, must be at 99%. The weights are fixed, so stressed VaR is its own average.
 */
export function capitalCharge(
  losses: Float64Array,
  horizon: Horizon,
  { window, latest }: Backtest,
  stressedVar: number,
): CapitalCharge {
  const periodDays = HORIZONS.day.perYear / HORIZONS[horizon].perYear;
  const multiplier = multiplierFor(latest.exceptions, latest.forecasts);
  const part = (valuesAtRisk: number[]): ChargePart => {
    const scaled = valuesAtRisk.map(
      (value) => Math.max(0, value) * Math.sqrt(CHARGE_TERMS.days / periodDays),
    );
    const [last, average] = [scaled[scaled.length - 1], mean(scaled)];
    return { latest: last, average, charge: Math.max(last, multiplier * average) };
  };
  const averaged = Math.ceil(CHARGE_TERMS.averagedDays / periodDays);
  const current = part(
    rollingVar(losses.subarray(-(window + averaged - 1)), window, CHARGE_TERMS.confidence),
  );
  const stressed = part([stressedVar]);
  return { multiplier, backtest: latest, current, stressed, total: current.charge + stressed.charge };
}
