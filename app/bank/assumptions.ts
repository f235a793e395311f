import { defineOptions, type Options, type OptionSpecs, type OptionValues } from '../results/options.ts';

const RATIO = { min: 0, max: 1, exclusive: true, unit: 'fraction', assumption: true } as const;

/** Declared once, by id. They belong to the workspace, and reach every analysis that takes them. */
export const ASSUMPTIONS = defineOptions({
  k: {
    kind: 'number',
    default: 0.08,
    ...RATIO,
    label: 'Capital ratio (k)',
    help: 'The market value of equity that a firm must keep in a crisis, as a share of debt plus that value.',
  },
  k_for: {
    kind: 'overrides',
    default: {},
    ...RATIO,
    label: 'Own k for firms or groups',
    help: '5.5% is usual under IFRS. A firm’s ratio outranks its group’s.',
  },
  d: {
    kind: 'number',
    default: 0.4,
    ...RATIO,
    label: 'Market fall (d)',
    help: 'The fall in the index that counts as a crisis.',
  },
  lag: {
    kind: 'number',
    default: 0,
    min: 0,
    max: 365,
    integer: true,
    unit: 'days',
    label: 'Publication lag',
    help: 'Use a filing only this many days after its date.',
    advanced: true,
    assumption: true,
  },
  rulebook: {
    kind: 'name',
    default: null,
    source: 'rulebook',
    blank: 'By where each bank files',
    label: 'Rulebook',
    help: 'By default, US prompt corrective action for banks from US filings, and Basel III for others.',
    advanced: true,
    assumption: true,
  },
  min_cet1_for: {
    kind: 'overrides',
    default: {},
    ...RATIO,
    label: 'Own CET1 minimum for banks or groups',
    help: 'In place of the rulebook’s. The conservation buffer sits on top of it.',
    advanced: true,
  },
  min_leverage_for: {
    kind: 'overrides',
    default: {},
    ...RATIO,
    label: 'Own leverage ratio minimum for banks or groups',
    help: 'In place of the rulebook’s.',
    advanced: true,
  },
  basis: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'That of the volatility' },
      { value: 'book', label: 'Book' },
      { value: 'market', label: 'Market' },
      { value: 'regulatory', label: 'Regulatory' },
    ],
    label: 'Leverage basis',
    help: 'By default, market leverage where volatility comes from share prices, and book leverage otherwise.',
    assumption: true,
  },
  loss_threshold: {
    kind: 'number',
    default: 0.1,
    min: 0.0001,
    max: 1,
    unit: 'fraction',
    label: 'Loss threshold',
    help: 'The share of capital whose loss the leverage limit guards against.',
    assumption: true,
  },
  loss_probability: {
    kind: 'number',
    default: 0.01,
    min: 1e-9,
    max: 0.499,
    unit: 'fraction',
    label: 'Tolerated probability',
    help: 'The highest acceptable chance of that loss.',
    assumption: true,
  },
  book_leverage_limit: {
    kind: 'number',
    default: 100 / 3,
    min: 1.01,
    max: 1000,
    unit: 'times',
    label: 'Limit on book leverage',
    help: 'Assets over book equity. The default is equity of 3%.',
    advanced: true,
    assumption: true,
  },
});

const { lag, rulebook, min_cet1_for, min_leverage_for } = ASSUMPTIONS;

/** What every analysis that judges a bank's capital takes. */
export const BANK_OPTIONS = defineOptions({ lag, rulebook, min_cet1_for, min_leverage_for });
export type BankOptions = Options<typeof BANK_OPTIONS>;

/** Those of these values that are assumptions of an analysis with these options. */
export function assumptionsIn(specs: OptionSpecs, values: Record<string, unknown>): OptionValues {
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => specs[name]?.assumption),
  ) as OptionValues;
}
