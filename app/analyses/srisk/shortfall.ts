/** Equation numbers are those of Acharya, Engle and Richardson (2012). Amounts share one unit. */

/** The fraction of equity value lost when the market falls by the fraction `marketFall`. */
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
