import type { Bank } from '../../bank/bank.ts';
import { ratioOf } from '../../bank/ratios.ts';
import { monthsBefore } from '../../series/dates.ts';
import { indexAsOf } from '../../series/series.ts';
import { Filing, over } from './filing.ts';

export interface RatioDefinition {
  topic: 'Capital' | 'Asset quality' | 'Earnings' | 'Liquidity' | 'Concentration' | 'Growth';
  label: string;
  formula: string;
  /** The side on which a supervisor worries. */
  worse: 'higher' | 'lower';
  of(filing: Filing): number;
}

const DAYS_A_YEAR = 365.25;
/** An older filing says little about the trend. */
const OLDEST_COMPARISON = 800;

/** The filing of a year before; failing that, the one nearest to that date. */
export function earlierFiling({ bank, day }: Filing): Filing | undefined {
  const days = bank.filings.series('total_assets')?.days ?? bank.filings.series('tier1_capital')?.days;
  if (!days) return undefined;
  const wanted = monthsBefore(day, 12);
  const at = indexAsOf(days, wanted);
  const [nearest] = [days[at], days[at + 1]]
    .filter((other) => other < day && day - other <= OLDEST_COMPARISON)
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  return nearest === undefined ? undefined : new Filing(bank, nearest);
}

/** Compounded to a yearly rate, unless the two filings are a year apart. */
function growth(filing: Filing, measure: 'total_assets' | 'loans'): number {
  const earlier = earlierFiling(filing);
  if (!earlier) return NaN;
  const quarters = Math.max(1, Math.round((4 * (filing.day - earlier.day)) / DAYS_A_YEAR));
  return over(filing.item(measure), earlier.item(measure)) ** (4 / quarters) - 1;
}

/** A bank that elects the community bank ratio reports no total capital: US supervisors take Tier 1 and the allowance. */
function concentrationBase(filing: Filing): number {
  return filing.item('total_capital') || filing.item('tier1_capital') + filing.item('loan_allowance');
}

/** As the bank reports it on its day, which may be from an earlier filing than its balance sheet. */
function capitalRatio(id: keyof Bank['ratios']): RatioDefinition['of'] {
  return ({ bank, day }) =>
    ratioOf(
      (day >= (bank.ratios[id]?.day ?? day + 1) ? bank : bank.on(day + bank.day - bank.knownBy)).ratios[id],
    ) ?? NaN;
}

export const RATIOS = {
  tier1_leverage: {
    topic: 'Capital',
    label: 'Tier 1 leverage',
    formula: 'Tier 1 over average assets; where these are not reported, over total assets.',
    worse: 'lower',
    of: capitalRatio('tier1_leverage'),
  },
  cet1_ratio: {
    topic: 'Capital',
    label: 'CET1 ratio',
    formula: 'CET1 over risk-weighted assets.',
    worse: 'lower',
    of: capitalRatio('cet1'),
  },
  total_capital_ratio: {
    topic: 'Capital',
    label: 'Total capital ratio',
    formula: 'Total capital over risk-weighted assets.',
    worse: 'lower',
    of: capitalRatio('total_capital'),
  },
  equity_ratio: {
    topic: 'Capital',
    label: 'Equity to assets',
    formula: 'Book equity over total assets.',
    worse: 'lower',
    of: capitalRatio('book'),
  },
  noncurrent_ratio: {
    topic: 'Asset quality',
    label: 'Noncurrent loans',
    formula: 'Loans 90 days past due or on nonaccrual, over all loans.',
    worse: 'higher',
    of: (filing) => over(filing.item('noncurrent_loans'), filing.item('loans')),
  },
  texas_ratio: {
    topic: 'Asset quality',
    label: 'Texas ratio',
    formula: 'Noncurrent loans and foreclosed assets, over Tier 1 and the allowance.',
    worse: 'higher',
    of: (filing) =>
      over(
        filing.item('noncurrent_loans') + filing.item('foreclosed_assets'),
        filing.item('tier1_capital') + filing.item('loan_allowance'),
      ),
  },
  allowance_ratio: {
    topic: 'Asset quality',
    label: 'Allowance',
    formula: 'The loan loss allowance over all loans.',
    worse: 'lower',
    of: (filing) => over(filing.item('loan_allowance'), filing.item('loans')),
  },
  charge_off_ratio: {
    topic: 'Asset quality',
    label: 'Net charge-offs',
    formula: 'Net charge-offs for the year to date, at a yearly rate, over all loans.',
    worse: 'higher',
    of: (filing) => over(filing.annualised('net_charge_offs'), filing.item('loans')),
  },
  pretax_roa: {
    topic: 'Earnings',
    label: 'Pre-tax return',
    formula: 'Pre-tax income for the year to date, at a yearly rate, over average assets.',
    worse: 'lower',
    of: (filing) => over(filing.annualised('pretax_income'), filing.averageAssets),
  },
  interest_margin: {
    topic: 'Earnings',
    label: 'Interest margin',
    formula: 'Net interest income for the year to date, at a yearly rate, over average assets.',
    worse: 'lower',
    of: (filing) => over(filing.annualised('net_interest_income'), filing.averageAssets),
  },
  efficiency_ratio: {
    topic: 'Earnings',
    label: 'Costs to income',
    formula: 'Noninterest expense over net interest income and noninterest income.',
    worse: 'higher',
    of: (filing) =>
      over(
        filing.annualised('noninterest_expense'),
        filing.annualised('net_interest_income') + filing.annualised('noninterest_income'),
      ),
  },
  liquid_ratio: {
    topic: 'Liquidity',
    label: 'Liquid assets',
    formula: 'Cash, and securities at fair value, over total assets. Pledged securities are included.',
    worse: 'lower',
    of: (filing) =>
      over(
        filing.item('cash') + filing.item('afs_fair_value') + filing.item('htm_fair_value'),
        filing.item('total_assets'),
      ),
  },
  loans_to_deposits: {
    topic: 'Liquidity',
    label: 'Loans to deposits',
    formula: 'All loans over all deposits.',
    worse: 'higher',
    of: (filing) => over(filing.item('loans'), filing.item('deposits')),
  },
  wholesale_ratio: {
    topic: 'Liquidity',
    label: 'Wholesale funding',
    formula: 'Brokered deposits and borrowings, over total assets.',
    worse: 'higher',
    of: (filing) =>
      over(filing.item('brokered_deposits') + filing.item('borrowings'), filing.item('total_assets')),
  },
  uninsured_ratio: {
    topic: 'Liquidity',
    label: 'Uninsured deposits',
    formula: 'Uninsured deposits over all deposits. For small US banks it is an estimate.',
    worse: 'higher',
    of: (filing) => over(filing.item('uninsured_deposits'), filing.item('deposits')),
  },
  construction_concentration: {
    topic: 'Concentration',
    label: 'Construction to capital',
    formula: 'Construction loans over total capital; without that, over Tier 1 and the allowance.',
    worse: 'higher',
    of: (filing) => over(filing.item('loans_construction'), concentrationBase(filing)),
  },
  property_concentration: {
    topic: 'Concentration',
    label: 'Property to capital',
    formula:
      'Loans for construction, for property that the borrower does not occupy, and to finance property without security, over the same capital.',
    worse: 'higher',
    of: (filing) =>
      over(
        filing.item('loans_construction') +
          filing.item('investor_property_loans') +
          filing.item('unsecured_property_loans', 0),
        concentrationBase(filing),
      ),
  },
  asset_growth: {
    topic: 'Growth',
    label: 'Asset growth',
    formula: 'Since the earlier filing, at a yearly rate. Mergers are included.',
    worse: 'higher',
    of: (filing) => growth(filing, 'total_assets'),
  },
  loan_growth: {
    topic: 'Growth',
    label: 'Loan growth',
    formula: 'Since the earlier filing, at a yearly rate. Mergers are included.',
    worse: 'higher',
    of: (filing) => growth(filing, 'loans'),
  },
} satisfies Record<string, RatioDefinition>;

export type RatioKey = keyof typeof RATIOS;
export const RATIO_KEYS = Object.keys(RATIOS) as RatioKey[];

/** The US agencies' guidance of 2006 on commercial property, as multiples of total capital. */
export const PROPERTY_GUIDANCE = { construction_concentration: 1, property_concentration: 3 } as const;
