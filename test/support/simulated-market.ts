// Synthetic markets with known parameters.
import { RandomStream } from '../../app/math/random.ts';
import { dayOf, weekday } from '../../app/series/dates.ts';

export const MARKET_GARCH = { omega: 2e-6, alpha: 0.02, gamma: 0.12, beta: 0.905 };
export const FIRM_GARCH = { omega: 6e-6, alpha: 0.04, gamma: 0.08, beta: 0.9 };
export const DCC = { a: 0.04, b: 0.93, target: 0.6 };

export function weekdays(count, first = dayOf(2000, 1, 3)) {
  const days = [];
  for (let day = first; days.length < count; day++) if (weekday(day) < 5) days.push(day);
  return Int32Array.from(days);
}

export function normals(count, ...labels) {
  const random = new RandomStream(7, ...labels);
  return Float64Array.from({ length: count }, () => random.normal());
}

export function garchReturns(shocks, { omega, alpha, gamma, beta }) {
  let h = omega / (1 - alpha - gamma / 2 - beta);
  return shocks.map((z) => {
    const r = Math.sqrt(h) * z;
    h = omega + (alpha + (r < 0 ? gamma : 0)) * r * r + beta * h;
    return r;
  });
}

/** Shocks whose correlation with the market's follows a DCC process. */
export function correlatedShocks(marketShocks, label, { a, b, target } = DCC) {
  const own = normals(marketShocks.length, label);
  let [qx, qy, qxy] = [1, 1, target];
  return marketShocks.map((m, t) => {
    const rho = qxy / Math.sqrt(qx * qy);
    const z = rho * m + Math.sqrt(1 - rho * rho) * own[t];
    [qx, qy, qxy] = [
      1 - a - b + a * z * z + b * qx,
      1 - a - b + a * m * m + b * qy,
      (1 - a - b) * target + a * z * m + b * qxy,
    ];
    return z;
  });
}

export function pricesFrom(logReturns) {
  let level = 100;
  return logReturns.map((r) => (level *= Math.exp(r)));
}

/** A firm's series: these prices, with a market cap of 10,000 and quarterly liabilities. */
export function firmSeries(entity, days, prices, liabilities = 100_000) {
  const quarters = days.filter((_, t) => t % 60 === 0);
  return [
    { entity, measure: 'price', days, values: prices },
    { entity, measure: 'market_cap', days, values: prices.map(() => 10_000) },
    {
      entity,
      measure: 'total_liabilities',
      days: quarters,
      values: Float64Array.from(quarters, () => liabilities),
    },
  ];
}

/** A batch with an index and ordinary firms F0, F1…, and the means to make odd ones. */
export function simulatedUniverse(firms, length) {
  const days = weekdays(length);
  const shocks = normals(length, 'market');
  const market = garchReturns(shocks, MARKET_GARCH);
  const returnsOf = (key) => garchReturns(correlatedShocks(shocks, key), FIRM_GARCH);
  const series = [
    { entity: 'INDEX', measure: 'price', days, values: pricesFrom(market) },
    ...Array.from({ length: firms }, (_, i) =>
      firmSeries(`F${i}`, days, pricesFrom(returnsOf(`F${i}`)), 60_000 + 20_000 * (i % 10)),
    ).flat(),
  ];
  return { days, market, returnsOf, batch: { entities: [{ key: 'INDEX', role: 'index' }], series } };
}
