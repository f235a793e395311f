import { fixed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import type { Parameters } from '../../models/leverage-cycle/index.ts';
import { defineOptions, SEED_OPTION, type Options } from '../../results/options.ts';
import { camelCased } from '../../results/spelling.ts';
import { POLICY_NAMES } from './wording.ts';

const POLICIES = [
  { value: 'unregulated', label: POLICY_NAMES.unregulated },
  { value: 'basel', label: POLICY_NAMES.basel },
  { value: 'hedge', label: POLICY_NAMES.hedge },
] as const;

const MOST_STEPS = 200_000;
const MOST_RUNS = 10_000;
const MOST_FUNDS = 30;

const COMPARISON = { when: { option: 'view', is: ['comparison'] } };
const SINGLE = { when: { option: 'view', is: ['single'] } };
const CAP = { min: 1, max: 100 };
const COUNT = { kind: 'number', min: 1, integer: true } as const;
const STEP = { ...COUNT, ...SINGLE, default: null, max: MOST_STEPS, advanced: true } as const;
const SETTING = { kind: 'number', advanced: true } as const;
const RATE = { ...SETTING, min: 0, max: 1, unit: 'fraction' } as const;

export const OPTIONS = defineOptions({
  view: {
    kind: 'choice',
    default: 'comparison',
    choices: [
      { value: 'comparison', label: 'Comparison' },
      { value: 'single', label: 'One run' },
    ],
    label: 'View',
    help: 'Compare rules over many runs, or follow one run step by step.',
  },
  policies: {
    ...COMPARISON,
    kind: 'choices',
    default: ['unregulated', 'basel', 'hedge'],
    choices: POLICIES,
    label: 'Policies',
    help: 'A fixed cap; a cap that tightens with volatility; or loans hedged with options.',
  },
  max_leverage: {
    ...COMPARISON,
    ...CAP,
    kind: 'numbers',
    default: [1, 2, 5, 10, 15, 20],
    label: 'Leverage caps',
    help: 'The most that a fund may hold for each unit of its own wealth.',
  },
  runs: {
    ...COMPARISON,
    ...COUNT,
    default: 10,
    max: MOST_RUNS,
    label: 'Runs',
    help: 'For each policy and cap. Four times as many halve the confidence bands.',
  },
  run_policy: {
    ...SINGLE,
    kind: 'choice',
    default: 'hedge',
    choices: POLICIES,
    label: 'Policy',
    help: 'The policy of the single run.',
  },
  run_max_leverage: {
    ...SINGLE,
    ...CAP,
    kind: 'number',
    default: 15,
    label: 'Leverage cap',
    help: 'The cap on leverage in the single run.',
  },
  run_number: {
    ...SINGLE,
    ...COUNT,
    default: 1,
    max: MOST_RUNS,
    label: 'Run number',
    help: 'Runs of the same number meet the same shocks, under any policy and in the comparison.',
  },
  steps: {
    ...COUNT,
    default: 50_000,
    min: 100,
    max: MOST_STEPS,
    label: 'Steps in a run',
    help: 'A step is five trading days. Funds start small, so a short run understates their effect.',
  },
  short_selling: {
    kind: 'boolean',
    default: true,
    label: 'Allow short selling',
    help: 'Otherwise funds hold nothing while the asset is overpriced.',
  },
  from_step: {
    ...STEP,
    label: 'Chart from step',
    help: 'If not set, the single run is shown from its start.',
  },
  to_step: { ...STEP, label: 'Chart to step', help: 'If not set, the single run is shown to its end.' },
  full_path: {
    ...SINGLE,
    kind: 'boolean',
    default: false,
    advanced: true,
    label: 'List every step charted',
    help: 'Otherwise the table of steps covers only the worst crash.',
  },
  seed: SEED_OPTION,
  aggression: {
    kind: 'numbers',
    default: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50],
    min: 0.1,
    max: 1000,
    advanced: true,
    label: 'Aggression of each fund',
    help: 'One fund for each different number (β): its position over its wealth, per unit of mispricing.',
  },
  initial_wealth: {
    ...SETTING,
    default: 2e6,
    min: 1,
    max: 1e12,
    label: 'Wealth of a new fund',
    help: 'In the model’s own money.',
  },
  failure_wealth: {
    ...SETTING,
    default: 2e5,
    min: 1,
    max: 1e12,
    label: 'Wealth at which a fund fails',
    help: 'A fund with less than this is wound up.',
  },
  reentry_steps: {
    ...COUNT,
    default: 100,
    max: MOST_STEPS,
    advanced: true,
    label: 'Steps out of business',
    help: 'The wait before a new fund takes the place of a failed one.',
  },
  benchmark_return: {
    ...RATE,
    default: 0.003,
    min: -0.1,
    max: 0.1,
    label: 'Investors’ benchmark return',
    help: 'A step. Investors add to a fund that beats it, and withdraw from one that does not.',
  },
  performance_weight: {
    ...RATE,
    default: 0.1,
    label: 'Weight of the latest return',
    help: 'In the moving average by which investors judge a fund (a).',
  },
  flow_sensitivity: {
    ...SETTING,
    default: 0.15,
    min: 0,
    max: 10,
    label: 'Sensitivity of investors’ flows',
    help: 'The share of a fund paid in for each unit of return above the benchmark (b).',
  },
  noise_persistence: {
    ...SETTING,
    default: 0.99,
    min: 0,
    max: 1,
    exclusive: true,
    label: 'Persistence of noise trading',
    help: 'The nearer to 1, the more slowly the price returns to its fundamental value (ρ).',
  },
  noise_volatility: {
    ...RATE,
    default: 0.035,
    min: 0.001,
    max: 0.25,
    label: 'Volatility of noise trading',
    help: 'A step. It is the asset’s volatility in a market without funds.',
  },
  fundamental_value: {
    ...SETTING,
    default: 1,
    min: 0.01,
    max: 1000,
    label: 'Fundamental value',
    help: 'What the funds know a share to be worth (V).',
  },
  shares: {
    ...SETTING,
    default: 1e9,
    min: 1000,
    max: 1e15,
    label: 'Shares in issue',
    help: 'The fixed supply of the asset (N).',
  },
  volatility_window: {
    ...COUNT,
    default: 10,
    min: 2,
    max: 250,
    advanced: true,
    label: 'Steps in the volatility window',
    help: 'The number of latest returns from which the bank measures volatility (τ).',
  },
  benchmark_volatility: {
    ...RATE,
    default: 0.01175,
    min: 0.0001,
    max: 0.25,
    label: 'Benchmark volatility',
    help: 'A step. Above it, Basel II and the perfect hedge lower the limit on leverage.',
  },
  spread: {
    ...RATE,
    default: 0.00015,
    max: 0.05,
    label: 'Basel II spread',
    help: 'The interest for one step on a loan under Basel II (S).',
  },
  option_volatility_factor: {
    ...SETTING,
    default: 5,
    min: 0.1,
    max: 20,
    label: 'Option volatility factor',
    help: 'Options are priced at this multiple of measured volatility (θ).',
  },
  management_fee: {
    ...RATE,
    default: 0.02,
    label: 'Management fee',
    help: 'A year, on the fund’s wealth. Fees are counted but not paid.',
  },
  performance_fee: { ...RATE, default: 0.2, label: 'Performance fee', help: 'On each year’s profit.' },
  steps_per_year: {
    ...COUNT,
    default: 50,
    max: 365,
    advanced: true,
    label: 'Steps in a year',
    help: 'For yearly rates, returns and fees only.',
  },
});

export type CycleOptions = Options<typeof OPTIONS>;

export function risingAndDistinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Checks the ranges that depend on another option. */
export function parametersOf(options: CycleOptions): Parameters {
  const parameters = camelCased(options);
  const { failureWealth, initialWealth, steps, stepsPerYear } = parameters;
  const aggression = risingAndDistinct(options.aggression);
  if (aggression.length > MOST_FUNDS)
    throw usageProblem(
      `The option aggression must list from 1 to ${MOST_FUNDS} funds, not ${aggression.length}.`,
    );
  if (failureWealth >= initialWealth)
    throw usageProblem(
      `The option failure_wealth must be at least 1 and below initial_wealth (${fixed(initialWealth, 0)}), not ${fixed(failureWealth, 0)}.`,
    );
  if (steps < stepsPerYear)
    throw usageProblem(
      `The option steps must be from ${stepsPerYear} (one year) to ${MOST_STEPS}, not ${steps}.`,
    );
  return { ...parameters, aggression };
}
