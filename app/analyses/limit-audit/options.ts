import { MARKET_OPTIONS } from '../../models/tail-risk/index.ts';
import { defineOptions, type Options } from '../../results/options.ts';

const FIXED_BOUNDS = {
  kind: 'numbers' as const,
  default: [0.04, 0.08],
  min: -1,
  max: 10,
  unit: 'fraction',
  when: { option: 'bounds', is: ['fixed', 'both'] },
};

export const AUDIT_OPTIONS = defineOptions({
  bounds: {
    kind: 'choice',
    default: 'variable',
    choices: [
      { value: 'variable', label: 'Variable' },
      { value: 'fixed', label: 'Fixed' },
      { value: 'both', label: 'Both' },
    ],
    label: 'Bounds',
    help: 'Variable bounds are the frontier portfolio’s own VaR and event losses at each return.',
  },
  var_limit: { ...FIXED_BOUNDS, label: 'Fixed VaR limits', help: 'Each is audited in turn.' },
  stress_limit: {
    ...FIXED_BOUNDS,
    label: 'Fixed stress limits',
    help: 'The most that may be lost in each event; each is audited in turn.',
  },
  limits: {
    kind: 'choices',
    default: ['var', 'stress', 'var+stress'],
    choices: [
      { value: 'var', label: 'A VaR limit' },
      { value: 'stress', label: 'Stress limits' },
      { value: 'var+stress', label: 'Both together' },
    ],
    label: 'Limits to audit',
    help: 'Each set is audited on its own.',
  },
  max_return: {
    kind: 'number',
    default: null,
    min: -1,
    max: 10,
    unit: 'fraction',
    label: 'Highest expected return',
    help: 'For one period. By default, the highest that the weights and any fixed limits allow.',
  },
  time_limit: {
    kind: 'number',
    default: 300,
    min: 1,
    max: 86_400,
    unit: 'seconds',
    label: 'Time limit',
    help: 'For the whole audit. A point that is not proven by then shows its bound and gap.',
  },
  ...MARKET_OPTIONS,
  steps: {
    kind: 'number',
    default: 100,
    min: 1,
    max: 1000,
    integer: true,
    label: 'Steps in the grid',
    help: 'The grid has one more expected return than steps.',
    advanced: true,
  },
  relative_floor: {
    kind: 'number',
    default: 0.01,
    min: 0,
    max: 1,
    unit: 'fraction',
    label: 'Floor for relative losses',
    help: 'Relative losses count only where the frontier’s CVaR is above this.',
    advanced: true,
  },
  solver: {
    kind: 'choice',
    default: 'search',
    choices: [
      { value: 'search', label: 'Search over tails' },
      { value: 'highs', label: 'HiGHS, as a cross-check' },
    ],
    label: 'Solver',
    help: 'HiGHS is far slower: give it few steps.',
    advanced: true,
  },
});

export type AuditOptions = Options<typeof AUDIT_OPTIONS>;
