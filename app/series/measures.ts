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
  total_capital: { label: 'Total capital', unit: 'amount' },
  average_assets: { label: 'Average assets', unit: 'amount' },
  community_bank_election: { label: 'Uses the community bank leverage ratio', unit: 'level' },
  rwa: { label: 'Risk-weighted assets', unit: 'amount' },
  leverage_exposure: { label: 'Leverage exposure', unit: 'amount' },
  intangibles: { label: 'Intangible assets', unit: 'amount' },
  loans: { label: 'Loans', unit: 'amount' },
  loans_first_lien: { label: 'First-lien mortgages', unit: 'amount' },
  loans_junior_lien: { label: 'Junior-lien mortgages', unit: 'amount' },
  loans_construction: { label: 'Construction loans', unit: 'amount' },
  loans_commercial_property: { label: 'Commercial property loans', unit: 'amount' },
  loans_business: { label: 'Business loans', unit: 'amount' },
  loans_cards: { label: 'Credit card loans', unit: 'amount' },
  loans_consumer: { label: 'Other consumer loans', unit: 'amount' },
  loans_other: { label: 'Other loans', unit: 'amount' },
  loan_allowance: { label: 'Loan loss allowance', unit: 'amount' },
  noncurrent_loans: { label: 'Noncurrent loans', unit: 'amount' },
  foreclosed_assets: { label: 'Foreclosed assets', unit: 'amount' },
  htm_cost: { label: 'Held-to-maturity securities, at cost', unit: 'amount' },
  htm_fair_value: { label: 'Held-to-maturity securities, at fair value', unit: 'amount' },
  afs_cost: { label: 'Available-for-sale securities, at cost', unit: 'amount' },
  afs_fair_value: { label: 'Available-for-sale securities, at fair value', unit: 'amount' },
  trading_assets: { label: 'Trading assets', unit: 'amount' },
  cash: { label: 'Cash', unit: 'amount' },
  deposits: { label: 'Deposits', unit: 'amount' },
  brokered_deposits: { label: 'Brokered deposits', unit: 'amount' },
  uninsured_deposits: { label: 'Uninsured deposits', unit: 'amount' },
  borrowings: { label: 'Borrowings', unit: 'amount' },
  net_interest_income: { label: 'Net interest income', unit: 'amount' },
  noninterest_income: { label: 'Noninterest income', unit: 'amount' },
  noninterest_expense: { label: 'Noninterest expense', unit: 'amount' },
  provisions: { label: 'Provisions', unit: 'amount' },
  pretax_income: { label: 'Pre-tax income', unit: 'amount' },
  net_income: { label: 'Net income', unit: 'amount' },
  net_charge_offs: { label: 'Net charge-offs', unit: 'amount' },
  dividends: { label: 'Dividends', unit: 'amount' },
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
