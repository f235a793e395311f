import type { Measure } from '../../series/measures.ts';

const BANDS = { '3m': '3les', '1y': '3t12', '3y': '1t3', '5y': '3t5', '15y': '5t15', long: 'ov15' };
const BANDED = { securities: 'scnm', pass_throughs: 'scpt', mortgages: 'lnrs', loans: 'lnot' };
const CLASSES = 'lnrersfm - lnrersf2 - lnreloc - lnrecons - lnremult - lnrenres - lnci - lncon';

/**
 * The FDIC's variables, which BankFind and SDI share. `|` separates ways to a measure, the best first.
 * Flows are for the year to date, and with a final `q` for the quarter.
 */
export const FDIC_ITEMS: Partial<Record<Measure, string>> = {
  total_assets: 'asset',
  total_liabilities: 'liab',
  book_equity: 'eq | eqtot - eqconsub | eqtot',
  minority_interests: 'eqconsub',
  cet1_capital: 'rbct1c',
  tier1_capital: 'rbct1 | rbct1j',
  total_capital: 'rbc | rbct1j + rbct2',
  rwa: 'rwajt | rwaj',
  average_assets: 'avassetj',
  reported_leverage_ratio: 'rbc1aaj',
  community_bank_election: 'cblrind',
  intangibles: 'intan',

  loans: 'lnlsgr | lnlsnet + lnatres',
  loans_first_lien: 'lnrersfm',
  loans_junior_lien: 'lnrersf2 + lnreloc',
  loans_construction: 'lnrecons',
  loans_commercial_property: 'lnremult + lnrenres',
  loans_business: 'lnci',
  loans_cards: 'lncrcd',
  loans_consumer: 'lncon - lncrcd',
  loans_other: `lnlsgr - ${CLASSES}`,
  investor_property_loans: 'lnremult + lnrenrot',
  unsecured_property_loans: 'lncomre',
  held_for_sale_loans: 'lnlssale',
  loan_allowance: 'lnatres',
  past_due_loans: 'p3lnls',
  noncurrent_loans: 'nclnls | p9lnls + nalnls',
  foreclosed_assets: 'ore',

  htm_cost: 'scha',
  htm_fair_value: 'schf',
  afs_cost: 'scaa',
  afs_fair_value: 'scaf',
  mortgage_securities: 'scmtgbk',
  trading_assets: 'trade',
  cash: 'chbal',
  repricing_other_mbs_3y: 'sco3yles',
  repricing_other_mbs_long: 'scoov3y',
  ...Object.fromEntries(
    Object.entries(BANDED).flatMap(([kind, prefix]) =>
      Object.entries(BANDS).map(([band, suffix]) => [`repricing_${kind}_${band}`, prefix + suffix]),
    ),
  ),

  deposits: 'dep',
  brokered_deposits: 'bro',
  uninsured_deposits: 'depuna | depunins',
  borrowings: 'frepp + othbrf + subnd | frepp + idobrmtg + subnd',

  net_interest_income: 'nim | intinc - eintexp | nimq',
  noninterest_income: 'nonii | noniiq',
  trading_revenue: 'igltrad',
  noninterest_expense: 'nonix | nonixq',
  provisions: 'elnatr | elnatq',
  securities_gains: 'iglsec | iglsecq',
  pretax_income: 'ibeftax | idpretx + iglsec | ptaxnetinc',
  income_taxes: 'itax | itaxq',
  net_income: 'netinc | netincq',
  net_charge_offs: 'ntlnls | drlnls - crlnls | ntlnlsq',
  dividends: 'eqcdiv | eqcdivq',
  preferred_dividends: 'eqcdivp',
};

/** The FDIC writes zero where a bank does not report one of these. */
export const ZERO_IF_UNREPORTED = new Set<Measure>([
  'cet1_capital',
  'tier1_capital',
  'total_capital',
  'reported_leverage_ratio',
  'uninsured_deposits',
]);
