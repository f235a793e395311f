export type MeasureKind =
  | 'market'
  | 'balance_sheet'
  | 'capital'
  | 'loans'
  | 'loan_class'
  | 'securities'
  | 'repricing'
  | 'funding'
  /** Earned or spent over the months that each value states. */
  | 'flow'
  | 'period'
  /** 1 for yes and 0 for no. */
  | 'flag';

export interface MeasureInfo {
  label: string;
  kind: MeasureKind;
  /** An amount is stored in millions of its currency; a fraction as such (0.05, not 5). */
  unit: 'amount' | 'level' | 'fraction' | 'basis points';
  /** Where a measure is `positive`, a zero in a file stands for no value. */
  range: 'positive' | 'zero or more' | 'any';
}

function amount(label: string, kind: MeasureKind, range: MeasureInfo['range'] = 'zero or more'): MeasureInfo {
  return { label, kind, unit: 'amount', range };
}

const flow = (label: string): MeasureInfo => amount(label, 'flow', 'any');
const band = (label: string): MeasureInfo => amount(label, 'repricing');
const flag = (label: string): MeasureInfo => ({ label, kind: 'flag', unit: 'level', range: 'zero or more' });

/** Tables list measures in this order, and scripts rely on it: add new ones at the end. */
const DECLARED = {
  price: { label: 'Price', kind: 'market', unit: 'level', range: 'positive' },
  return: { label: 'Return', kind: 'market', unit: 'fraction', range: 'any' },
  market_cap: amount('Market capitalisation', 'market', 'positive'),
  total_assets: amount('Total assets', 'balance_sheet', 'positive'),
  total_liabilities: amount('Total liabilities', 'balance_sheet', 'positive'),
  book_equity: amount('Book equity', 'balance_sheet', 'any'),
  separate_accounts: amount('Separate accounts', 'balance_sheet'),
  cet1_capital: amount('CET1 capital', 'capital', 'any'),
  tier1_capital: amount('Tier 1 capital', 'capital', 'any'),
  rwa: amount('Risk-weighted assets', 'capital', 'positive'),
  leverage_exposure: amount('Leverage exposure', 'capital', 'positive'),
  var_99: amount('Value at risk, 99%', 'market', 'positive'),
  implied_volatility: { label: 'Implied volatility', kind: 'market', unit: 'fraction', range: 'positive' },
  cds_spread: { label: 'CDS spread', kind: 'market', unit: 'basis points', range: 'positive' },
  fx_rate: { label: 'Exchange rate', kind: 'market', unit: 'level', range: 'positive' },

  total_capital: amount('Total capital', 'capital', 'any'),
  /** The base of the US leverage ratio: after the deductions from Tier 1. */
  average_assets: amount('Average assets', 'capital', 'positive'),
  reported_leverage_ratio: {
    label: 'Tier 1 leverage ratio, as reported',
    kind: 'capital',
    unit: 'fraction',
    range: 'any',
  },
  community_bank_election: flag('Uses the community bank leverage ratio'),
  unrealised_losses_excluded: flag('Keeps unrealised losses out of capital'),
  intangibles: amount('Intangible assets', 'capital'),
  accumulated_oci: amount('Accumulated other comprehensive income', 'capital', 'any'),
  minority_interests: amount('Minority interests', 'balance_sheet', 'any'),

  loans: amount('Loans', 'loans'),
  loans_first_lien: amount('First-lien mortgages', 'loan_class'),
  loans_junior_lien: amount('Junior-lien mortgages', 'loan_class'),
  loans_construction: amount('Construction loans', 'loan_class'),
  loans_commercial_property: amount('Commercial property loans', 'loan_class'),
  loans_business: amount('Business loans', 'loan_class'),
  loans_cards: amount('Credit card loans', 'loan_class'),
  loans_consumer: amount('Other consumer loans', 'loan_class'),
  /** The rest of `loans`. Unearned income comes off here, so it can be a little below zero. */
  loans_other: amount('Other loans', 'loan_class', 'any'),
  /** The part of `loans_commercial_property` that the borrower does not occupy, with blocks of flats. */
  investor_property_loans: amount('Commercial property loans, not owner-occupied', 'loans'),
  /** Part of the business and other loans. */
  unsecured_property_loans: amount('Loans to finance property, not secured by it', 'loans'),
  /** Part of `loans`. */
  held_for_sale_loans: amount('Loans held for sale', 'loans'),
  /** Already taken off `loans`, but not off its classes. */
  unearned_income: amount('Unearned income on loans', 'loans'),
  loan_allowance: amount('Loan loss allowance', 'loans'),
  past_due_loans: amount('Loans 30 to 89 days past due', 'loans'),
  noncurrent_loans: amount('Noncurrent loans', 'loans'),
  /** Part of `noncurrent_loans`. */
  guaranteed_noncurrent_loans: amount('Noncurrent loans guaranteed by the government', 'loans'),
  foreclosed_assets: amount('Foreclosed assets', 'loans'),

  htm_cost: amount('Held-to-maturity securities, at cost', 'securities'),
  htm_fair_value: amount('Held-to-maturity securities, at fair value', 'securities'),
  afs_cost: amount('Available-for-sale securities, at cost', 'securities'),
  afs_fair_value: amount('Available-for-sale securities, at fair value', 'securities'),
  /** Part of `htm_cost` plus `afs_fair_value`. */
  mortgage_securities: amount('Mortgage securities', 'securities'),
  trading_assets: amount('Trading assets', 'securities'),
  cash: amount('Cash', 'securities'),

  deposits: amount('Deposits', 'funding'),
  brokered_deposits: amount('Brokered deposits', 'funding'),
  /** Part of `brokered_deposits`. */
  reciprocal_brokered_deposits: amount('Reciprocal brokered deposits', 'funding'),
  uninsured_deposits: amount('Uninsured deposits', 'funding'),
  /** With repos and subordinated debt. */
  borrowings: amount('Borrowings', 'funding'),

  net_interest_income: flow('Net interest income'),
  noninterest_income: flow('Noninterest income'),
  /** Part of `noninterest_income`. */
  trading_revenue: flow('Trading revenue'),
  noninterest_expense: flow('Noninterest expense'),
  /** Part of `noninterest_expense`. */
  goodwill_impairment: flow('Goodwill impairment'),
  provisions: flow('Provisions'),
  /** Not part of `noninterest_income`. */
  securities_gains: flow('Gains on securities'),
  pretax_income: flow('Pre-tax income'),
  income_taxes: flow('Income taxes'),
  net_income: flow('Net income'),
  net_charge_offs: flow('Net charge-offs'),
  /** On common and preferred shares. */
  dividends: flow('Dividends'),
  preferred_dividends: flow('Dividends on preferred shares'),
  /** Either of these two, where it is not zero, shows that the firm took over another. */
  merger_equity: flow('Equity from mergers'),
  acquired_loans: flow('Loans acquired in mergers'),

  // The limits of each band are in repricing.ts.
  repricing_securities_3m: band('Non-mortgage securities repricing within 3 months'),
  repricing_securities_1y: band('Non-mortgage securities repricing in 3 to 12 months'),
  repricing_securities_3y: band('Non-mortgage securities repricing in 1 to 3 years'),
  repricing_securities_5y: band('Non-mortgage securities repricing in 3 to 5 years'),
  repricing_securities_15y: band('Non-mortgage securities repricing in 5 to 15 years'),
  repricing_securities_long: band('Non-mortgage securities repricing after 15 years'),
  repricing_pass_throughs_3m: band('Mortgage pass-throughs repricing within 3 months'),
  repricing_pass_throughs_1y: band('Mortgage pass-throughs repricing in 3 to 12 months'),
  repricing_pass_throughs_3y: band('Mortgage pass-throughs repricing in 1 to 3 years'),
  repricing_pass_throughs_5y: band('Mortgage pass-throughs repricing in 3 to 5 years'),
  repricing_pass_throughs_15y: band('Mortgage pass-throughs repricing in 5 to 15 years'),
  repricing_pass_throughs_long: band('Mortgage pass-throughs repricing after 15 years'),
  repricing_other_mbs_3y: band('Other mortgage securities with a life of up to 3 years'),
  repricing_other_mbs_long: band('Other mortgage securities with a life of over 3 years'),
  repricing_all_securities_1y: band('All securities repricing within 1 year'),
  repricing_all_securities_5y: band('All securities repricing in 1 to 5 years'),
  repricing_all_securities_long: band('All securities repricing after 5 years'),
  repricing_mortgages_3m: band('First-lien mortgages repricing within 3 months'),
  repricing_mortgages_1y: band('First-lien mortgages repricing in 3 to 12 months'),
  repricing_mortgages_3y: band('First-lien mortgages repricing in 1 to 3 years'),
  repricing_mortgages_5y: band('First-lien mortgages repricing in 3 to 5 years'),
  repricing_mortgages_15y: band('First-lien mortgages repricing in 5 to 15 years'),
  repricing_mortgages_long: band('First-lien mortgages repricing after 15 years'),
  repricing_loans_3m: band('Other loans repricing within 3 months'),
  repricing_loans_1y: band('Other loans repricing in 3 to 12 months'),
  repricing_loans_3y: band('Other loans repricing in 1 to 3 years'),
  repricing_loans_5y: band('Other loans repricing in 3 to 5 years'),
  repricing_loans_15y: band('Other loans repricing in 5 to 15 years'),
  repricing_loans_long: band('Other loans repricing after 15 years'),
  /** Loans, securities and cash together: all that a holding company says about its loans. */
  repricing_earning_assets_1y: band('Earning assets repricing within 1 year'),

  /** Only for a bank that was bought this year and started its accounts again: its flows cover just these days. */
  days_since_takeover: {
    label: 'Days of income since a takeover',
    kind: 'period',
    unit: 'level',
    range: 'positive',
  },
} satisfies Record<string, MeasureInfo>;

/** A declared measure, or a class of loans that the user names, such as `loans_shipping`. */
export type Measure = keyof typeof DECLARED | `loans_${string}`;

const OWN_CLASS = /^loans(_[a-z\d]+){1,8}$/;

function ownClass(measure: string): MeasureInfo {
  const words = measure.slice('loans_'.length).replaceAll('_', ' ');
  return amount(`Loans: ${words}`, 'loan_class');
}

/** Every measure's declaration. A user's class of loans needs none: its name says it all. */
export const MEASURES = new Proxy<Record<string, MeasureInfo>>(DECLARED, {
  get: (declared, name: string) =>
    declared[name] ?? (OWN_CLASS.test(String(name)) ? ownClass(name) : undefined),
}) as Record<Measure, MeasureInfo>;

/** The declared measures. Those that a workspace holds, with the user's classes, are `Catalog.measures`. */
export const MEASURE_NAMES = Object.keys(DECLARED) as Measure[];

/** The declared classes of loans, with `loans_other` last. */
export const LOAN_CLASSES = MEASURE_NAMES.filter((measure) => MEASURES[measure].kind === 'loan_class');

export function isMeasure(name: string): name is Measure {
  return Object.hasOwn(DECLARED, name) || OWN_CLASS.test(name);
}

export function isAmount(measure: Measure): boolean {
  return MEASURES[measure].unit === 'amount';
}

export function isFlow(measure: Measure): boolean {
  return MEASURES[measure].kind === 'flow';
}

export function mayBeZero(measure: Measure): boolean {
  return MEASURES[measure].range !== 'positive';
}

export function mayBeNegative(measure: Measure): boolean {
  return MEASURES[measure].range === 'any';
}

/** In the order of declaration, then the user's classes by name. */
export function inOrder(measures: Iterable<Measure>): Measure[] {
  const all = new Set(measures);
  const own = [...all].filter((measure) => !Object.hasOwn(DECLARED, measure));
  return [...MEASURE_NAMES.filter((measure) => all.has(measure)), ...own.sort()];
}
