import { RULE_OPTIONS } from '../../models/leverage/index.ts';
import { defineOptions, type Options } from '../../results/options.ts';

const QUANTITIES = [
  { value: 'max_leverage', label: 'Leverage limit' },
  { value: 'loss_probability', label: 'Loss probability' },
  { value: 'loss_threshold', label: 'Loss threshold' },
  { value: 'annual_volatility', label: 'Volatility' },
  { value: 'annual_mean', label: 'Expected return' },
] as const;

export type Quantity = (typeof QUANTITIES)[number]['value'];

/** A quantity is asked for unless it is the one being solved for. */
const unlessSolved = (quantity: Quantity): { option: string; is: string[] } => ({
  option: 'solve',
  is: QUANTITIES.map(({ value }) => value).filter((value) => value !== quantity),
});

export const CALCULATOR_OPTIONS = defineOptions({
  solve: {
    kind: 'choice',
    default: 'max_leverage',
    choices: QUANTITIES,
    label: 'Solve for',
    help: 'The other four quantities are given.',
  },
  leverage: {
    kind: 'number',
    default: 4.5,
    min: 0.001,
    max: 100_000,
    label: 'Leverage',
    help: 'Assets over capital, when solving for something else.',
    when: unlessSolved('max_leverage'),
  },
  annual_volatility: {
    kind: 'number',
    default: 0.15,
    min: 0,
    max: 10,
    unit: 'fraction',
    label: 'Volatility of assets',
    help: 'A year.',
    when: unlessSolved('annual_volatility'),
  },
  ...RULE_OPTIONS,
  loss_threshold: { ...RULE_OPTIONS.loss_threshold, when: unlessSolved('loss_threshold') },
  loss_probability: { ...RULE_OPTIONS.loss_probability, when: unlessSolved('loss_probability') },
  annual_mean: { ...RULE_OPTIONS.annual_mean, when: unlessSolved('annual_mean') },
  kappa: {
    kind: 'number',
    default: 10,
    min: 0.01,
    max: 1000,
    label: 'Loss in standard deviations (κ)',
    help: 'For the Sharpe form: the loss threshold, in volatilities over the horizon.',
  },
  sharpe_ratio: {
    kind: 'number',
    default: 0,
    min: -100,
    max: 100,
    label: 'Sharpe ratio',
    help: 'For the Sharpe form: annual return over annual volatility, with no risk-free rate.',
  },
  holdings: {
    kind: 'number',
    default: 10,
    min: 1,
    max: 1_000_000,
    integer: true,
    label: 'Holdings',
    help: 'The number of equal holdings in the portfolio, each with the volatility above.',
  },
  herfindahl: {
    kind: 'number',
    default: null,
    min: 0.000001,
    max: 1,
    label: 'Concentration (Herfindahl)',
    help: 'The sum of squared weights, in place of the number of holdings if they are unequal.',
  },
  correlation: {
    kind: 'number',
    default: 0.2,
    min: -1,
    max: 1,
    label: 'Correlation',
    help: 'Between any two holdings. Phase-locking does not use it.',
  },
  lock_probability: {
    kind: 'number',
    default: 0.001,
    min: 0,
    max: 1,
    unit: 'fraction',
    label: 'Chance of phase-locking',
    help: 'That one shock hits every holding at once within the horizon.',
  },
  lock_variance_ratio: {
    kind: 'number',
    default: 10,
    min: 0,
    max: 1_000_000,
    label: 'Size of that shock',
    help: "Its variance, as a multiple of a holding's own.",
  },
  beta: {
    kind: 'number',
    default: 0,
    min: -10,
    max: 10,
    label: 'Market beta',
    help: "For phase-locking: each holding's exposure to the market, on top of its own volatility.",
    advanced: true,
  },
  market_volatility: {
    kind: 'number',
    default: 0.15,
    min: 0,
    max: 10,
    unit: 'fraction',
    label: 'Market volatility',
    help: 'A year; it matters only with a beta.',
    advanced: true,
  },
});

export type CalculatorOptions = Options<typeof CALCULATOR_OPTIONS>;
