export interface MeasureInfo {
  label: string;
  /** An amount is stored in millions of its currency; a fraction as such (0.05, not 5). */
  unit: 'amount' | 'level' | 'fraction' | 'basis points';
}

export const MEASURES = {
  price: { label: 'Price', unit: 'level' },
  return: { label: 'Return', unit: 'fraction' },
  market_cap: { label: 'Market capitalisation', unit: 'amount' },
  total_assets: { label: 'Total assets', unit: 'amount' },
  total_liabilities: { label: 'Total liabilities', unit: 'amount' },
  book_equity: { label: 'Book equity', unit: 'amount' },
  separate_accounts: { label: 'Separate accounts', unit: 'amount' },
  cet1_capital: { label: 'CET1 capital', unit: 'amount' },
  tier1_capital: { label: 'Tier 1 capital', unit: 'amount' },
  rwa: { label: 'Risk-weighted assets', unit: 'amount' },
  leverage_exposure: { label: 'Leverage exposure', unit: 'amount' },
  var_99: { label: 'Value at risk, 99%', unit: 'amount' },
  implied_volatility: { label: 'Implied volatility', unit: 'fraction' },
  cds_spread: { label: 'CDS spread', unit: 'basis points' },
  fx_rate: { label: 'Exchange rate', unit: 'level' },
} as const satisfies Record<string, MeasureInfo>;

export type Measure = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export function isMeasure(name: string): name is Measure {
  return Object.hasOwn(MEASURES, name);
}

export function isAmount(measure: Measure): boolean {
  return MEASURES[measure].unit === 'amount';
}
