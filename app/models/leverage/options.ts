import { ASSUMPTIONS, assumptionsIn, BANK_OPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, readOptions, SEED_OPTION, type Options } from '../../results/options.ts';
import { RULE_OPTIONS } from './rule-options.ts';

export const PRESETS = [
  { value: 'regulation-t', name: 'Regulation T', label: 'Regulation T (2)', limit: 2 },
  { value: 'finra', name: 'FINRA maintenance', label: 'FINRA maintenance (4)', limit: 4 },
  { value: 'capital-8', name: '8% capital', label: '8% capital (12.5)', limit: 12.5 },
  { value: 'basel-3', name: "Basel III's 3%", label: "Basel III's 3% (33.3)", limit: 100 / 3 },
] as const;

const ANNUAL_VOLATILITY = { min: 0, max: 5, unit: 'fraction' } as const;

export const LEVERAGE_OPTIONS = defineOptions({
  series: {
    kind: 'name',
    default: null,
    source: 'entity',
    label: 'Bank or series',
    help: 'Followed day by day under a fixed and a dynamic limit; by default, the market index.',
  },
  banks: {
    kind: 'names',
    default: [],
    source: 'firm',
    label: 'Banks',
    help: 'Those whose joint losses are estimated; by default, the ten largest listed.',
  },
  at_least: {
    kind: 'number',
    default: null,
    min: 1,
    max: 100,
    integer: true,
    unit: 'banks',
    label: 'Losing together',
    help: 'The least number of those banks that counts as a joint loss; by default, three.',
  },
  basis: ASSUMPTIONS.basis,
  ...RULE_OPTIONS,
  loss_threshold: ASSUMPTIONS.loss_threshold,
  loss_probability: ASSUMPTIONS.loss_probability,
  annual_mean: { ...RULE_OPTIONS.annual_mean, advanced: true },
  distribution: { ...RULE_OPTIONS.distribution, advanced: true },
  degrees_of_freedom: { ...RULE_OPTIONS.degrees_of_freedom, advanced: true },
  preset: {
    kind: 'choice',
    default: 'usual',
    choices: [
      { value: 'usual', label: 'The workspace’s for banks, 4.5 for others' },
      ...PRESETS.map(({ value, label }) => ({ value, label })),
    ],
    label: 'Fixed limit',
    help: 'The fixed limit that is set beside the risk-based one.',
  },
  fixed_limit: {
    kind: 'number',
    default: null,
    min: 0.1,
    max: 1000,
    label: 'Own fixed limit',
    help: 'Used in place of the preset, if set.',
  },
  annual_volatility: {
    kind: 'number',
    default: null,
    ...ANNUAL_VOLATILITY,
    label: 'Assumed asset volatility',
    help: 'Yearly. Used for banks with no share price or VaR, or for all if you choose it as the source.',
  },
  estimator: {
    kind: 'choice',
    default: 'rolling',
    choices: [
      { value: 'rolling', label: 'Rolling window' },
      { value: 'ewma', label: 'EWMA' },
      { value: 'garch', label: 'GARCH' },
    ],
    label: 'Volatility model',
    help: 'EWMA and GARCH react faster than a rolling window.',
  },
  window: {
    kind: 'number',
    default: 125,
    min: 20,
    max: 5000,
    integer: true,
    unit: 'days',
    label: 'Window',
    help: 'The daily returns behind the rolling volatility and the correlations between banks.',
    advanced: true,
  },
  decay: {
    kind: 'number',
    default: 0.94,
    min: 0.5,
    max: 0.999,
    label: 'EWMA decay',
    help: "The weight that yesterday's variance keeps.",
    advanced: true,
    when: { option: 'estimator', is: ['ewma'] },
  },
  source: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Share price, else VaR, else assumed' },
      { value: 'equity', label: 'Share price only' },
      { value: 'var', label: 'Disclosed VaR only' },
      { value: 'user', label: 'Assumed only' },
    ],
    label: 'Source of asset volatility',
    help: 'Each row says which was used.',
    advanced: true,
  },
  volatilities: {
    kind: 'overrides',
    default: {},
    ...ANNUAL_VOLATILITY,
    label: 'Asset volatility by bank or group',
    help: 'A year; it replaces any estimate for those named.',
    advanced: true,
  },
  rwa_limit: {
    kind: 'number',
    default: null,
    min: 1,
    max: 100,
    label: 'Fixed limit on RWA',
    help: 'The most risk-weighted assets for each unit of total capital. By default the rulebook’s: 12.5 is a ratio of 8%.',
    advanced: true,
  },
  start: {
    kind: 'date',
    default: null,
    label: 'From',
    help: 'The first date of the histories and the backtest; by default, the earliest.',
    advanced: true,
  },
  correct_illiquidity: {
    kind: 'boolean',
    default: false,
    label: 'Correct the monitor for illiquidity',
    help: 'Raises the volatility of banks whose returns are flagged as serially correlated.',
  },
  illiquidity_window: {
    kind: 'number',
    default: 756,
    min: 24,
    max: 100_000,
    integer: true,
    unit: 'returns',
    label: 'Returns tested',
    help: 'The latest returns that are tested for serial correlation.',
  },
  lags: {
    kind: 'number',
    default: null,
    min: 1,
    max: 251,
    integer: true,
    label: 'Lags',
    help: 'The autocorrelations in the correction; by default 11 for monthly returns, 3 for quarterly, else 9.',
  },
  draws: {
    kind: 'number',
    default: 10_000,
    min: 1000,
    max: 10_000_000,
    integer: true,
    label: 'Draws',
    help: 'For the chance of joint losses; four times as many halve its error.',
    advanced: true,
  },
  seed: SEED_OPTION,
  ...BANK_OPTIONS,
  book_leverage_limit: ASSUMPTIONS.book_leverage_limit,
});

export type LeverageOptions = Options<typeof LEVERAGE_OPTIONS>;

/** Lo and Brennan (2012, Figure 3) hold an index at 4.5; a bank's assets are far calmer than an index. */
export function fixedLimitFor(holder: 'bank' | 'series', options: LeverageOptions): number {
  const usual = holder === 'bank' ? options.book_leverage_limit : 4.5;
  return options.fixed_limit ?? PRESETS.find(({ value }) => value === options.preset)?.limit ?? usual;
}

const { basis, loss_threshold, loss_probability, book_leverage_limit } = ASSUMPTIONS;

/** What a summary takes of the monitor's options: the workspace's assumptions. */
export const LIMIT_ASSUMPTIONS = defineOptions({
  basis,
  loss_threshold,
  loss_probability,
  book_leverage_limit,
  ...BANK_OPTIONS,
});

export function usualLeverageOptions(given: Options<typeof LIMIT_ASSUMPTIONS>): LeverageOptions {
  return readOptions(LEVERAGE_OPTIONS, assumptionsIn(LEVERAGE_OPTIONS, given));
}

/** The workspace's limit is on book leverage. A preset or an own limit is set against the chosen basis. */
export function fixedBasis({
  basis,
  preset,
  fixed_limit,
}: LeverageOptions): Exclude<LeverageOptions['basis'], 'auto'> {
  return basis === 'auto' || (preset === 'usual' && fixed_limit === null) ? 'book' : basis;
}
