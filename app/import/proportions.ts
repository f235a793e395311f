import type { Measure } from '../series/measures.ts';

/** Each measure as a share of a typical bank's assets. Rough, but enough to tell a factor of a thousand. */
export const USUAL_SHARES: Partial<Record<Measure, number>> = {
  total_assets: 1,
  total_liabilities: 0.9,
  leverage_exposure: 1,
  average_assets: 1,
  deposits: 0.7,
  loans: 0.6,
  rwa: 0.5,
  market_cap: 0.1,
  book_equity: 0.08,
  total_capital: 0.08,
  tier1_capital: 0.07,
  cet1_capital: 0.07,
  net_interest_income: 0.02,
  net_income: 0.005,
  var_99: 0.0001,
};

/** The assets of the typical bank that has this figure. */
export function impliedAssets(measure: Measure, value: number): number {
  return Math.abs(value) / (USUAL_SHARES[measure] ?? 0.03);
}
