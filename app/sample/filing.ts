import type { RandomStream } from '../math/random.ts';
import { dayOf, monthEnd, partsOf, type Day } from '../series/dates.ts';
import { LOAN_CLASSES, type Measure } from '../series/measures.ts';
import { repricingBands, type RepricingAsset } from '../series/repricing.ts';

/** The ten years for which the sample has whole filings. */
export const QUARTERS = Array.from({ length: 40 }, (_, at) => monthEnd(2016, 3 * (at + 1)));

/** How a bank does business, which does not change. */
export interface Business {
  /** Shares of assets. */
  loans: number;
  securities: number;
  trading: number;
  /** Weights of the classes in `LOAN_CLASSES`. */
  mix: number[];
  /** Shares of securities. */
  heldToMaturity: number;
  /** From 0 for short assets to 1 for long ones. */
  length: number;
  /** A share of liabilities, and two shares of that. */
  deposits: number;
  brokered: number;
  uninsured: number;
  /** Yearly profit before provisions, over assets. */
  margin: number;
  /** The share of loans that goes bad at the worst of a credit crisis. */
  fragility: number;
}

/** A bank at the end of a quarter. Amounts are in millions. */
export interface Position {
  assets: number;
  equity: number;
  /** A share of loans. */
  noncurrent: number;
  /** The quarter's own. */
  flows: Flows;
}

export type Flows = Record<(typeof FLOWS)[number], number>;
export type Recorder = (measure: Measure, value: number) => void;

export const FLOWS = [
  'net_interest_income',
  'noninterest_income',
  'noninterest_expense',
  'provisions',
  'pretax_income',
  'income_taxes',
  'net_income',
  'net_charge_offs',
  'dividends',
] as const;

/** Each kind of asset: its bands, their durations in years, and their weights in a short and in a long book. */
const BOOKS = Object.entries({
  securities: [
    [0.1, 0.6, 1.9, 3.7, 8, 14],
    [25, 30, 30, 10, 5, 0],
    [2, 3, 10, 20, 55, 10],
  ],
  pass_throughs: [
    [0.1, 0.6, 1.5, 2.5, 4, 6],
    [15, 15, 20, 20, 25, 5],
    [0, 0, 2, 3, 20, 75],
  ],
  other_mbs: [
    [1.5, 5],
    [75, 25],
    [15, 85],
  ],
  mortgages: [[], [15, 20, 25, 20, 12, 8], [2, 3, 5, 10, 25, 55]],
  loans: [[], [50, 18, 17, 10, 4, 1], [28, 12, 20, 22, 15, 3]],
}).map(([asset, [durations, short, long]]) => ({
  measures: repricingBands(asset as RepricingAsset).map(({ measure }) => measure),
  durations,
  weightOf: (band: number, length: number): number =>
    (short[band] + length * (long[band] - short[band])) / 100,
}));

/** The shares of the first three books in a bank's securities. */
const SECURITY_SHARES = [0.45, 0.4, 0.15];
const TAX_RATE = 0.21;
/** The share of noncurrent loans that is written off in a quarter. */
const WRITE_OFF = 0.08;

const ramp = (day: Day, from: Day, to: Day): number => Math.min(1, Math.max(0, (day - from) / (to - from)));

/** From 0 to 1 and back. Loans go bad with the credit crisis, and mend years after the market. */
export function creditCycle(day: Day): number {
  return (
    ramp(day, dayOf(2017, 1, 1), dayOf(2018, 12, 31)) - ramp(day, dayOf(2019, 9, 30), dayOf(2021, 12, 31))
  );
}

/** Yields creep up by one point before the rate shock, and jump by two more in it. */
function yieldRise(day: Day): number {
  return (
    0.01 * ramp(day, dayOf(2024, 3, 31), dayOf(2025, 3, 31)) +
    0.02 * ramp(day, dayOf(2025, 3, 31), dayOf(2025, 10, 31))
  );
}

/** The share of their cost that a bank's securities have lost. */
export function securitiesLoss({ length }: Business, day: Day): number {
  let duration = 0;
  SECURITY_SHARES.forEach((share, book) =>
    BOOKS[book].durations.forEach(
      (years, band) => (duration += share * BOOKS[book].weightOf(band, length) * years),
    ),
  );
  return duration * yieldRise(day);
}

const allowanceOf = (noncurrent: number): number => 0.01 + 0.2 * noncurrent;

/** A quarter's bad loans and income, after one with `before` of its loans noncurrent. */
export function nextQuarter(
  business: Business,
  assets: number,
  before: number,
  strain: number,
  random: RandomStream,
): Pick<Position, 'noncurrent' | 'flows'> {
  const target = 0.005 + business.fragility * (0.04 + strain);
  const noncurrent = (before + 0.4 * (target - before)) * Math.exp(0.06 * random.normal());
  const loans = business.loans * assets;
  const chargeOffs = WRITE_OFF * noncurrent * loans;
  const provisions = chargeOffs + (allowanceOf(noncurrent) - allowanceOf(before)) * loans;
  const revenue = ((2.6 * business.margin * assets) / 4) * (1 + 0.015 * random.normal());
  const fees = (0.18 + 1.5 * business.trading) * revenue;
  const interest = (revenue - fees) * (1 - noncurrent);
  const expense = (1.6 * business.margin * assets) / 4;
  const pretax = interest + fees - expense - provisions;
  const taxes = TAX_RATE * Math.max(0, pretax);
  const flows: Flows = {
    net_interest_income: interest,
    noninterest_income: fees,
    noninterest_expense: expense,
    provisions,
    pretax_income: pretax,
    income_taxes: taxes,
    net_income: pretax - taxes,
    net_charge_offs: chargeOffs,
    dividends: 0.45 * Math.max(0, pretax - taxes),
  };
  return { noncurrent, flows };
}

/** Records the loans, securities, funding and flows of one filing. `yearToDate` is brought up to date. */
export function recordFiling(
  business: Business,
  position: Position,
  day: Day,
  yearToDate: Partial<Flows>,
  record: Recorder,
): void {
  const { assets, equity, noncurrent, flows } = position;
  const loans = business.loans * assets;
  const weight = business.mix.reduce((a, b) => a + b);
  const inClass = (at: number): number => (loans * business.mix[at]) / weight;
  record('loans', loans);
  LOAN_CLASSES.forEach((measure, at) => record(measure, inClass(at)));
  record('investor_property_loans', 0.6 * inClass(3));
  record('unsecured_property_loans', 0.02 * inClass(4));
  record('loan_allowance', allowanceOf(noncurrent) * loans);
  record('noncurrent_loans', noncurrent * loans);
  record('foreclosed_assets', 0.15 * noncurrent * loans);

  const held = business.securities * assets;
  const [htm, afs] = [business.heldToMaturity * held, (1 - business.heldToMaturity) * held];
  const worth = 1 - securitiesLoss(business, day);
  record('htm_cost', htm);
  record('htm_fair_value', htm * worth);
  record('afs_cost', afs / worth);
  record('afs_fair_value', afs);
  record('accumulated_oci', afs - afs / worth);
  record('mortgage_securities', (1 - SECURITY_SHARES[0]) * held);
  record('trading_assets', business.trading * assets);
  record('cash', 0.65 * (1 - business.loans - business.securities - business.trading) * assets);
  const books = [
    ...SECURITY_SHARES.map((share) => share * held),
    ...[inClass(0), loans - inClass(0)].map((own) => own * (1 - noncurrent)),
  ];
  BOOKS.forEach(({ measures, weightOf }, book) =>
    measures.forEach((measure, band) => record(measure, books[book] * weightOf(band, business.length))),
  );

  const deposits = business.deposits * (assets - equity);
  record('deposits', deposits);
  record('brokered_deposits', business.brokered * deposits);
  record('uninsured_deposits', business.uninsured * deposits);
  record('borrowings', 0.8 * (assets - equity - deposits));

  const isNewYear = partsOf(day).month === 3;
  for (const measure of FLOWS)
    record(measure, (yearToDate[measure] = flows[measure] + (isNewYear ? 0 : (yearToDate[measure] ?? 0))));
}
