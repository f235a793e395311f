import { partsOf, validDay, type Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { repricingBands, type RepricingAsset } from '../../series/repricing.ts';

/**
 * How a measure follows from the items of a Call Report and of an FR Y-9C, by their numbers in the
 * Federal Reserve's Micro Data Reference Manual. Of a measure's rules, the first that gives a value stands.
 *
 * A formula is sums separated by `|`, of which the first complete one stands. `?` marks a term that
 * may be blank, and a name is a measure further up. A bare number is the whole firm's item.
 */
export type ItemRule = [measure: Measure, call: string, y9c: string, terms?: RuleTerms];

export interface RuleTerms {
  /** The first and last report dates, as ISO text. */
  from?: string;
  until?: string;
  estimated?: boolean;
  /** What to store in place of the formula's value, for a report of this day. NaN stores nothing. */
  stored?(value: number, day: Day): number;
}

const NOT_REPORTED = '';

const both = (measure: Measure, formula: string, terms?: RuleTerms): ItemRule => [
  measure,
  formula,
  formula,
  terms,
];

/** For loans secured by property, which count in domestic offices only. */
const domestic = (measure: Measure, formula: string): ItemRule => [
  measure,
  formula.replace(/\w{4}/g, 'RCON$&'),
  formula.replace(/\w{4}/g, (item) => (item.startsWith('F') ? item : `BHDM${item}`)),
];

/** Schedule RC-N's classes of loans, each as 30 to 89 days past due, 90 days or more, and nonaccrual. */
const PAST_DUE = {
  everyForm: `RCONF172 RCONF174 RCONF176, RCONF173 RCONF175 RCONF177, RCON3493 RCON3494 RCON3495,
    RCON5398 RCON5399 RCON5400, RCONC236 RCONC237 RCONC229, RCONC238 RCONC239 RCONC230,
    RCON3499 RCON3500 RCON3501, RCONF178 RCONF180 RCONF182, RCONF179 RCONF181 RCONF183,
    B575 B576 B577, K213 K214 K215, K216 K217 K218, 5389? 5390? 5391?, 5459 5460 5461`,
  form031: `RCFNB572? RCFNB573? RCFNB574?, RCFD5377 RCFD5378 RCFD5379, RCFD5380 RCFD5381 RCFD5382,
    RCFD1594 RCFD1597 RCFD1583, RCFD1251 RCFD1252 RCFD1253, RCFD1254 RCFD1255 RCFD1256,
    RCFDF166 RCFDF167 RCFDF168, RCFDF169 RCFDF170 RCFDF171`,
  // Farm loans are within "all other loans" here, and their own line is a memorandum.
  form041: 'B834 B835 B836, 1606 1607 1608, 1226 1227 1228',
};

/** Before 2017 the schedule has no total. */
function pastDue(...columns: number[]): string {
  const sum = (classes: string): string =>
    `${PAST_DUE.everyForm}, ${classes}`
      .split(/,\s+/)
      .flatMap((line) => columns.map((column) => line.split(' ')[column]))
      .join(' + ');
  return `${sum(PAST_DUE.form031)} | ${sum(PAST_DUE.form041)}`;
}

/** Bands whose items are numbered in a row. */
const callBands = (asset: RepricingAsset, prefix: string, first: number): ItemRule[] =>
  repricingBands(asset).map(({ measure }, at) => [measure, `${prefix}${first + at}`, NOT_REPORTED]);

/** From a date written as 20190731, or 0 for none. A takeover on 1 January leaves the year whole. */
function daysSinceTakeover(date: number, day: Day): number {
  const [year, monthAndDay] = [Math.floor(date / 1e4), date % 1e4];
  const start = validDay(year, Math.floor(monthAndDay / 100), monthAndDay % 100);
  return year === partsOf(day).year && monthAndDay > 101 && start !== undefined && start <= day
    ? day - start + 1
    : NaN;
}

const OTHER_MBS =
  'G312 + G315 + G316 + G319 + G320 + G323 + K142 + K145 + K146 + K149 + K150 + K153 + K154 + K157';

/** The capital schedule has a column for each approach, and a firm may write 0 in one that is not its own. */
export const CAPITAL_RULES: ItemRule[] = [
  both('cet1_capital', 'P859'),
  both('tier1_capital', '8274'),
  both('total_capital', '3792'),
  both('rwa', 'A223'),
  both('leverage_exposure', 'LE88 | H015'),
  both('average_assets', 'A224 | L138'),
  both('reported_leverage_ratio', '7204'),
  both('community_bank_election', 'LE74'),
  both('unrealised_losses_excluded', 'tier1_capital', { until: '2014-12-31', stored: () => 1 }),
  both('unrealised_losses_excluded', 'P838', { from: '2015-03-31' }),
];

export const OTHER_RULES: ItemRule[] = [
  both('total_assets', '2170'),
  both('total_liabilities', '2948'),
  both('book_equity', '3210'),
  both('minority_interests', '3000'),
  both('accumulated_oci', 'B530'),
  both('intangibles', '2143 | 3163 + 0426'),
  ['separate_accounts', NOT_REPORTED, 'B992'],

  both('loans', '2122 | B528 + 5369'),
  domestic('loans_first_lien', '5367'),
  domestic('loans_junior_lien', '5368 + 1797'),
  domestic('loans_construction', 'F158 + F159'),
  domestic('loans_commercial_property', '1460 + F160 + F161'),
  ['loans_business', 'RCFD1763 + RCFD1764 | 1766', '1763 + 1764 | KX56 | 1766'],
  both('loans_cards', 'B538'),
  both('loans_consumer', 'B539 + K137 + K207'),
  both('loans_consumer', 'B539 + 2011', { until: '2010-12-31' }),
  both(
    'loans_other',
    `loans - loans_first_lien - loans_junior_lien - loans_construction - loans_commercial_property
      - loans_business - loans_cards - loans_consumer`,
  ),
  domestic('investor_property_loans', '1460 + F161'),
  both('unsecured_property_loans', '2746'),
  both('held_for_sale_loans', '5369'),
  both('unearned_income', '2123'),
  both('loan_allowance', '3123'),
  // The Y-9C's older totals include debt securities.
  ['past_due_loans', `1406 | ${pastDue(0)}`, '1406 | 5524 - 3505'],
  ['noncurrent_loans', `1403 + 1407 | ${pastDue(1, 2)}`, '1403 + 1407 | 5525 + 5526 - 3506 - 3507'],
  // The guaranteed part, rebooked Ginnie Mae loans, and the part under the FDIC's loss sharing.
  both('guaranteed_noncurrent_loans', 'K040 + K041 + K043 + K044 + K103? + K104?'),
  both('foreclosed_assets', '2150'),

  // Since CECL the balance sheet has JJ34, which is net of an allowance; the securities schedule keeps 1754.
  both('htm_cost', '1754 | JJ34'),
  both('htm_fair_value', '1771'),
  both('afs_cost', '1772'),
  both('afs_fair_value', '1773'),
  [
    'mortgage_securities',
    'A555 + A556 + A557 + A558 + A559 + A560 + A561 + A562',
    `G300 + G303 + G304 + G307 + G308 + G311 + ${OTHER_MBS} | KX52 + KX55 + ${OTHER_MBS}`,
  ],
  both('trading_assets', '3545'),
  ['cash', '0081 + 0071', '0081 + 0395 + 0397?'],

  ['deposits', 'RCON2200 + RCFN2200?', 'BHDM6631 + BHDM6636 + BHFN6631? + BHFN6636?'],
  ['brokered_deposits', 'RCON2365', NOT_REPORTED],
  // Holding companies report only the small ones: up to USD 250,000, and before 2017 under USD 100,000.
  ['brokered_deposits', NOT_REPORTED, 'BHDMHK06 + BHDMHK31 | BHDMA243 + BHDMA164', { estimated: true }],
  ['reciprocal_brokered_deposits', 'RCONG803', NOT_REPORTED],
  ['uninsured_deposits', 'RCON5597', NOT_REPORTED],
  // The amounts in large accounts, less the insured USD 250,000 of each.
  [
    'uninsured_deposits',
    'RCONF051 - 250*RCONF052 + RCONF047 - 250*RCONF048',
    NOT_REPORTED,
    { from: '2009-09-30', estimated: true },
  ],
  ['borrowings', 'RCONB993 + B995 + 3190 + 3200', 'BHDMB993 + B995 + 3190 + 4062 + C699?'],

  both('net_interest_income', '4074'),
  both('noninterest_income', '4079'),
  both('trading_revenue', 'A220'),
  both('noninterest_expense', '4093'),
  both('goodwill_impairment', 'C216'),
  // Since CECL, 4230 is the part for loans alone.
  both('provisions', 'JJ33', { from: '2019-03-31' }),
  both('provisions', '4230'),
  both('securities_gains', '3521 + 3196 + HT70?'),
  both('pretax_income', '4301'),
  both('income_taxes', '4302'),
  both('net_income', '4340'),
  both('net_charge_offs', '4635 - 4605'),
  ['preferred_dividends', '4470', '4598'],
  both('dividends', '4460 + preferred_dividends?'),
  ['days_since_takeover', 'RIAD9106', NOT_REPORTED, { stored: daysSinceTakeover }],
  both('merger_equity', '4356'),
  [
    'acquired_loans',
    'RCFDG091 + RCFDG094 + RCFDG097 + RCFDG100 | RCONG091 + RCONG094 + RCONG097 + RCONG100 | RCONGW45',
    'G091 + G094 + G097 + G100 | KX60',
  ],

  ...callBands('securities', 'A', 549),
  ...callBands('pass_throughs', 'A', 555),
  ...callBands('other_mbs', 'A', 561),
  ...callBands('mortgages', 'RCONA', 564),
  ...callBands('loans', 'A', 570),
  ['repricing_all_securities_1y', NOT_REPORTED, '0383'],
  ['repricing_all_securities_5y', NOT_REPORTED, '0384'],
  ['repricing_all_securities_long', NOT_REPORTED, '0387'],
  ['repricing_earning_assets_1y', NOT_REPORTED, '3197'],
];
