import { defineOptions, type Options } from '../options.ts';

export const SRISK_OPTIONS = defineOptions({
  k: {
    kind: 'number',
    default: 0.08,
    min: 0,
    max: 1,
    exclusive: true,
    unit: 'fraction',
    label: 'Capital ratio (k)',
    help: 'The equity that a firm must keep in a crisis, as a share of debt plus equity.',
  },
  d: {
    kind: 'number',
    default: 0.4,
    min: 0,
    max: 1,
    exclusive: true,
    unit: 'fraction',
    label: 'Market fall (d)',
    help: 'The fall in the index that counts as a crisis.',
  },
  market: {
    kind: 'name',
    default: null,
    source: 'quoted',
    label: 'Market index',
    help: 'By default, the index chosen on the Data screen.',
    advanced: true,
  },
  window: {
    kind: 'number',
    default: null,
    min: 252,
    max: 100_000,
    integer: true,
    unit: 'days',
    label: 'Estimation window',
    help: 'Fit on only this many of the latest daily returns. By default, on all.',
    advanced: true,
  },
  lag: {
    kind: 'number',
    default: 0,
    min: 0,
    max: 365,
    integer: true,
    unit: 'days',
    label: 'Publication lag',
    help: 'Use a balance sheet only this many days after its date.',
    advanced: true,
  },
});

export type SriskOptions = Options<typeof SRISK_OPTIONS>;
