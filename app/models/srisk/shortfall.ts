/** Equation numbers are those of Acharya, Engle and Richardson (2012). Amounts share one unit. */

/** The fraction of equity value lost when the market falls by the fraction `market_fall`. */
export function lrmesFromBeta(beta: number, marketFall: number): number {
  return 1 - (1 - marketFall) ** beta;
}

/** SRISK (4): negative for a surplus. */
export function capitalShortfall(debt: number, marketCap: number, lrmes: number, k: number): number {
  return k * debt - (1 - k) * (1 - lrmes) * marketCap;
}

/** The denominator of (5): one firm's surplus does not fill another's shortfall. */
export function aggregateShortfall(shortfalls: readonly number[]): number {
  return shortfalls.reduce((total, shortfall) => total + Math.max(0, shortfall), 0);
}

/** The paper's approximation for the standard crisis, from the one-day loss when the market falls 2%. */
export function lrmesFromMes(mes: number): number {
  return 1 - Math.exp(-18 * mes);
}

/** The most debt for each unit of equity at which SRISK is zero (7). */
export function maximumDebtToEquity(lrmes: number, k: number): number {
  return ((1 - k) * (1 - lrmes)) / k;
}

/** The weight on debt plus equity that makes `k` of the weighted total the equity needed (8). */
export function impliedRiskWeight(lrmes: number, k: number): number {
  return 1 / (1 - (1 - k) * lrmes);
}

export interface ShortfallInputs {
  debt: number;
  marketCap: number;
  lrmes: number;
}

export interface Movement {
  debt: number;
  equity: number;
  risk: number;
}

/** Splits a change in SRISK. Equity and risk are each valued at the other's midpoint, so nothing is left over. */
export function splitChange(before: ShortfallInputs, after: ShortfallInputs, k: number): Movement {
  return {
    debt: k * (after.debt - before.debt),
    equity: (1 - k) * (1 - (before.lrmes + after.lrmes) / 2) * (before.marketCap - after.marketCap),
    risk: (1 - k) * ((before.marketCap + after.marketCap) / 2) * (after.lrmes - before.lrmes),
  };
}
