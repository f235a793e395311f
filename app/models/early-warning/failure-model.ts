import type { Bank } from '../../bank/bank.ts';
import { ratioOf } from '../../bank/ratios.ts';
import { Filing } from '../ratios/index.ts';

/** Beyond its range a figure adds nothing, so that one wild value cannot decide. `sign` is that of its slope. */
export const TERMS = {
  tier1_leverage: { label: 'Tier 1 leverage', range: [0, 0.15], sign: -1 },
  equity_ratio: { label: 'Equity over assets', range: [0, 0.15], sign: -1 },
  bad_assets: { label: 'Bad assets, net of the allowance', range: [-0.02, 0.2], sign: 1 },
  earnings: { label: 'Pre-tax return', range: [-0.04, 0.02], sign: -1 },
  brokered: { label: 'Brokered deposits', range: [0, 0.3], sign: 1 },
  construction: { label: 'Construction loans', range: [0, 0.3], sign: 1 },
} as const;
export type Term = keyof typeof TERMS;

/** A bank gets the first form whose terms it reports. */
export const FORMS = {
  full: ['tier1_leverage', 'bad_assets', 'earnings', 'brokered', 'construction'],
  core: ['tier1_leverage', 'bad_assets', 'earnings'],
  tier1: ['tier1_leverage'],
  equity: ['equity_ratio'],
} as const satisfies Record<string, Term[]>;
export type Form = keyof typeof FORMS;
export const FORM_NAMES = Object.keys(FORMS) as Form[];

export const HORIZON_QUARTERS = 8;

export interface Equation {
  intercept: number;
  /** In the order of the form's terms. */
  slopes: number[];
  /** The median bank of the sample, against which a bank's weaknesses are named. */
  typical: number[];
  filings: number;
  failures: number;
}

export interface FailureModel {
  equations: Partial<Record<Form, Equation>>;
  /** ISO dates of the first and last filings of its sample. */
  from: string;
  to: string;
}

/** Shares of assets, unclipped. NaN where the filing lacks an item. */
export type TermValues = Record<Term, number>;

export function termsOf(bank: Bank): { values: TermValues; filing: Filing } | undefined {
  const { tier1_leverage: tier1, book } = bank.ratios;
  const day = Math.max(tier1?.day ?? -Infinity, book?.day ?? -Infinity);
  if (day === -Infinity) return undefined;
  // Tier 1 may come less often than the balance sheet, and serves until it is stale.
  const leverage = tier1 && (tier1.day === day || !bank.isStale(tier1.day)) ? tier1 : undefined;
  const filing = new Filing(bank, leverage?.day ?? day);
  const assets = filing.item('total_assets');
  const bad =
    filing.item('noncurrent_loans') -
    filing.item('guaranteed_noncurrent_loans', 0) +
    filing.item('foreclosed_assets', 0) -
    filing.item('loan_allowance');
  const values = {
    tier1_leverage: ratioOf(leverage) ?? NaN,
    equity_ratio: ratioOf(book) ?? NaN,
    bad_assets: bad / assets,
    // Goodwill is already out of Tier 1, so writing it off weakens nothing.
    earnings: (filing.lastYear('pretax_income') + filing.lastYear('goodwill_impairment', 0)) / assets,
    brokered: filing.item('brokered_deposits') / assets,
    construction: filing.item('loans_construction') / assets,
  };
  return { values, filing };
}

export const hasForm = (values: TermValues, form: Form): boolean =>
  FORMS[form].every((term) => Number.isFinite(values[term]));

export const isCapitalAlone = (form: Form): boolean => FORMS[form].length === 1;

export function clipped(values: TermValues, form: Form): number[] {
  return FORMS[form].map((term) =>
    Math.min(TERMS[term].range[1], Math.max(TERMS[term].range[0], values[term])),
  );
}

export interface Forecast {
  form: Form;
  /** The log odds of failure. */
  score: number;
  /** What each term adds to the score, against the typical bank. */
  pushes: number[];
}

export function forecast({ equations }: FailureModel, values: TermValues): Forecast | undefined {
  const form = FORM_NAMES.find((name) => equations[name] && hasForm(values, name));
  const equation = form && equations[form];
  if (!equation) return undefined;
  const { intercept, slopes, typical } = equation;
  const own = clipped(values, form);
  return {
    form,
    score: own.reduce((total, value, at) => total + slopes[at] * value, intercept),
    pushes: own.map((value, at) => slopes[at] * (value - typical[at])),
  };
}
