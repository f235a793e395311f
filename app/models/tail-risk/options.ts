import { defineOptions, type Options } from '../../results/options.ts';
import { MARKET_OPTIONS } from './market-options.ts';

const LIMIT = { min: 0, max: 10, exclusive: true, unit: 'fraction' } as const;

export const BOOK_OPTIONS = defineOptions({
  book: {
    kind: 'name',
    default: null,
    source: 'document:book',
    label: 'Book',
    help: 'By default, the first that is saved.',
  },
  weights: {
    typed: true,
    kind: 'overrides',
    default: {},
    min: -100,
    max: 100,
    unit: 'fraction',
    label: 'Typed weights',
    help: 'A book as asset:weight pairs that add up to 1.',
    advanced: true,
  },
  amounts: {
    typed: true,
    kind: 'overrides',
    default: {},
    min: -1e9,
    max: 1e9,
    unit: 'millions',
    label: 'Typed amounts',
    help: 'A book as asset:amount pairs; short positions are negative.',
    advanced: true,
  },
  var_limit: {
    kind: 'number',
    default: 0.04,
    ...LIMIT,
    label: 'VaR limit',
    help: 'As a share of the book’s net value.',
  },
  stress_limit: {
    kind: 'number',
    default: 0.08,
    ...LIMIT,
    label: 'Stress limit',
    help: 'The most that the book may lose in each event.',
  },
  cvar_limit: {
    kind: 'number',
    default: null,
    ...LIMIT,
    label: 'CVaR limit',
    help: 'By default, there is none.',
  },
  ...MARKET_OPTIONS,
  window: {
    kind: 'number',
    default: null,
    min: 5,
    max: 100_000,
    integer: true,
    unit: 'returns',
    label: 'Backtest window',
    help: 'The history behind each forecast. By default 250 days or 120 longer periods, or half of a shorter sample.',
    advanced: true,
  },
  stress_from: {
    kind: 'date',
    default: null,
    label: 'Stressed VaR from',
    help: 'By default, stressed VaR takes the year in which the book’s VaR is highest.',
    advanced: true,
  },
  stress_to: {
    kind: 'date',
    default: null,
    label: 'Stressed VaR to',
    help: 'The end of a period of your own choosing.',
    advanced: true,
  },
});

export type BookOptions = Options<typeof BOOK_OPTIONS>;
