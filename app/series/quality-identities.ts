import type { Day } from './dates.ts';
import { LOAN_CLASSES, type Measure } from './measures.ts';
import { casesOf, type Case } from './quality-case.ts';
import { repricingBands } from './repricing.ts';
import { valueOn, type Series } from './series.ts';

/** A firm's value of a measure on one day; NaN where it has none, which passes every test. */
type Values = (measure: Measure) => number;

interface Identity {
  kind?: Case['kind'];
  broken(value: Values): boolean;
  text(value: Values): string;
}

/** Minority interests are in neither liabilities nor the parent's equity, and are rarely more than this share of assets. */
const BALANCE_TOLERANCE = 0.01;
const TOLERANCE = 0.01;
/** In millions: what rounding a dozen items to thousands can add up to. */
const ROUNDING = 0.01;
/** Some firms round the leverage ratio to a tenth of a percentage point. */
const RATIO_ROUNDING = 0.0005;

const NAMED_CLASSES = LOAN_CLASSES.filter((measure) => measure !== 'loans_other');

const millions = (amount: number): string =>
  `${amount.toLocaleString('en-GB', { maximumSignificantDigits: 4 })} m`;
const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

const sum = (value: Values, measures: Measure[]): number =>
  measures.reduce((total, measure) => total + value(measure), 0);
const exceeds = (part: number, whole: number, scale = whole): boolean =>
  part - whole > TOLERANCE * Math.abs(scale) + ROUNDING;
const differs = (a: number, b: number, scale = b): boolean => exceeds(a, b, scale) || exceeds(b, a, scale);

const funding = (value: Values): number =>
  value('total_liabilities') + value('book_equity') + (value('minority_interests') || 0);
const leverage = (value: Values): number => value('tier1_capital') / value('average_assets');
const knownLoans = (value: Values): number =>
  NAMED_CLASSES.reduce((total, measure) => total + (value(measure) || 0), 0);
const grossLoans = (value: Values): number => value('loans') + (value('unearned_income') || 0);
const income = (value: Values): number =>
  sum(value, ['net_interest_income', 'noninterest_income', 'securities_gains']) -
  sum(value, ['noninterest_expense', 'provisions']);

const within = (part: Measure, whole: Measure, name: string): Identity => ({
  broken: (value) => exceeds(value(part), value(whole)),
  text: (value) => `It is ${millions(value(part))}, which is more than ${name} of ${millions(value(whole))}.`,
});

function bandsWithinSecurities(bands: Measure[]): Identity {
  const held = (value: Values): number => value('htm_cost') + value('afs_fair_value');
  return {
    // They may fall short, as they leave out shares and nonaccrual securities.
    broken: (value) => exceeds(sum(value, bands), held(value)),
    text: (value) =>
      `Securities by time to repricing add up to ${millions(sum(value, bands))}, against ${millions(held(value))} held.`,
  };
}

const RESTART: Identity = {
  kind: 'restart',
  broken: (value) => value('days_since_takeover') > 0,
  text: (value) =>
    `The bank was bought, and its income covers only the ${value('days_since_takeover')} days since then. Yearly rates from it are too low.`,
};

const bandsOf = (...assets: Parameters<typeof repricingBands>): Measure[] =>
  repricingBands(...assets).map(({ measure }) => measure);
const LOAN_BANDS = bandsOf('mortgages', 'loans');

/** By the measure that a broken one casts doubt on. */
const IDENTITIES: Partial<Record<Measure, Identity[]>> = {
  total_assets: [
    {
      kind: 'balance',
      broken: (value) =>
        Math.abs(funding(value) - value('total_assets')) > BALANCE_TOLERANCE * value('total_assets'),
      text: (value) =>
        `Liabilities plus equity are ${((100 * funding(value)) / value('total_assets')).toFixed(1)}% of assets.`,
    },
  ],
  average_assets: [
    {
      broken: (value) =>
        Math.abs(leverage(value) - value('reported_leverage_ratio')) >
        RATIO_ROUNDING * Math.max(1, 10 * leverage(value)),
      text: (value) =>
        `Tier 1 capital is ${percent(leverage(value))} of it, but the firm reports ${percent(value('reported_leverage_ratio'))}.`,
    },
  ],
  cet1_capital: [within('cet1_capital', 'tier1_capital', 'Tier 1 capital')],
  total_capital: [
    {
      // Under Basel I, deductions could leave it a few percent below Tier 1.
      broken: (value) => exceeds(value('tier1_capital'), value('total_capital'), 10 * value('total_capital')),
      text: (value) =>
        `It is ${millions(value('total_capital'))}, which is less than Tier 1 capital of ${millions(value('tier1_capital'))}.`,
    },
  ],
  loans: [
    {
      broken: (value) =>
        exceeds(knownLoans(value), grossLoans(value)) || differs(sum(value, LOAN_CLASSES), value('loans')),
      text: (value) =>
        `Its classes add up to ${millions(knownLoans(value) + Math.max(0, value('loans_other') || 0))}, against ${millions(value('loans'))}.`,
    },
    within('loans', 'total_assets', 'total assets'),
  ],
  noncurrent_loans: [within('noncurrent_loans', 'loans', 'all loans')],
  deposits: [within('deposits', 'total_liabilities', 'total liabilities')],
  brokered_deposits: [within('brokered_deposits', 'deposits', 'all deposits')],
  // The insurer's count of deposits includes those of a bank's own subsidiaries.
  uninsured_deposits: [within('uninsured_deposits', 'total_assets', 'total assets')],
  repricing_securities_3m: [bandsWithinSecurities(bandsOf('securities', 'pass_throughs', 'other_mbs'))],
  repricing_all_securities_1y: [bandsWithinSecurities(bandsOf('all_securities'))],
  repricing_loans_3m: [
    {
      broken: (value) => exceeds(sum(value, LOAN_BANDS), grossLoans(value)),
      text: (value) =>
        `Loans by time to repricing add up to ${millions(sum(value, LOAN_BANDS))}, against ${millions(value('loans'))} in all.`,
    },
  ],
  net_income: [RESTART],
  pretax_income: [
    {
      broken: (value) => differs(income(value), value('pretax_income'), value('noninterest_expense')),
      text: (value) =>
        `It is ${millions(value('pretax_income'))}, but its parts add up to ${millions(income(value))}.`,
    },
  ],
};

/** The measures that `identityCases` can report under. */
export const MEASURES_WITH_IDENTITIES = Object.keys(IDENTITIES) as Measure[];

/** The identities that one firm's figures of one day break. */
export function brokenIdentities(value: Values): (Pick<Case, 'kind' | 'text'> & { measure: Measure })[] {
  const found = [];
  for (const measure of MEASURES_WITH_IDENTITIES)
    for (const { kind = 'identity', broken, text } of IDENTITIES[measure] ?? [])
      if (!Number.isNaN(value(measure)) && broken(value)) found.push({ measure, kind, text: text(value) });
  return found;
}

/** Whether one firm's figures of one day break an identity that is reported under `measure`. */
export function breaksIdentity(measure: Measure, value: Values): boolean {
  return !!IDENTITIES[measure]?.some(({ broken }) => broken(value));
}

/** The accounting identities that are reported under `measure`. `other` gives the same firm's other series. */
export function identityCases(
  measure: Measure,
  series: Series,
  other: (measure: Measure) => Series | undefined,
): Case[] {
  const identities = IDENTITIES[measure];
  if (!identities) return [];
  const known = new Map<Measure, Series | undefined>([[measure, series]]);
  let position = 0;
  let day: Day = 0;
  const value: Values = (name) => {
    if (!known.has(name)) known.set(name, other(name));
    const own = known.get(name);
    // A filing's items mostly share their days.
    return own?.days[position] === day ? own.values[position] : ((own && valueOn(own, day)) ?? NaN);
  };
  const on = (at: number): Values => ((day = series.days[(position = at)]), value);
  return identities.flatMap(({ kind = 'identity', broken, text }) =>
    casesOf(
      kind,
      series,
      (at) => broken(on(at)),
      (at) => text(on(at)),
      0,
    ),
  );
}
