import { ASSUMPTIONS, BANK_OPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import { FIT_OPTIONS } from '../srisk/index.ts';

const SHARE = { min: 0, max: 1, unit: 'fraction' } as const;
const THRESHOLD = { kind: 'number', ...SHARE, exclusive: true, advanced: true } as const;
const SECOND_ROUND = { option: 'fire_sales', is: [true] };

export const STRESS_OPTIONS = defineOptions({
  scenario: {
    kind: 'name',
    default: null,
    source: 'document:scenario',
    blank: 'None',
    label: 'Saved scenario',
    help: 'The options below change it. With no shock set, the market falls as it does for SRISK, or unlisted banks lose 3% of assets.',
  },
  crisis: {
    kind: 'name',
    default: null,
    source: 'document:crisis',
    blank: 'None',
    label: 'Crisis to replay',
    help: 'Each bank suffers its own return in that period.',
  },
  market_fall: {
    kind: 'number',
    default: null,
    ...SHARE,
    label: 'Market fall',
    help: 'A fall in the index, which reaches each bank through its beta.',
  },
  asset_loss: {
    kind: 'number',
    default: null,
    ...SHARE,
    label: 'Loss on assets',
    help: 'The share of its assets that each bank loses, on top of any market loss.',
  },
  losses: {
    kind: 'overrides',
    default: {},
    ...SHARE,
    label: 'Loss by group or bank',
    help: 'Takes the place of the loss on assets for those named.',
  },
  rwa_growth: {
    kind: 'number',
    default: null,
    min: -0.9,
    max: 10,
    unit: 'fraction',
    label: 'Growth in RWA',
    help: 'The rise in risk-weighted assets as exposures are downgraded.',
  },
  fire_sales: {
    kind: 'boolean',
    default: false,
    label: 'Add a second round',
    help: 'An illustration: banks sell assets to regain their leverage, and the sales lower prices.',
  },
  price_impact: {
    kind: 'number',
    default: 0.002,
    ...SHARE,
    label: 'Price impact',
    help: 'The fall in the common asset’s price when banks sell a tenth of what they held.',
    when: SECOND_ROUND,
  },
  common_share: {
    kind: 'number',
    default: 1,
    ...SHARE,
    min: 0.01,
    label: 'Common asset',
    help: 'The share of each bank’s assets that is held in the common asset, and can be sold.',
    when: SECOND_ROUND,
  },
  compare: {
    kind: 'names',
    default: [],
    source: 'document:scenario',
    label: 'Compare with',
    help: 'Saved scenarios or crises. By default, all those that need no data after the as-of date.',
  },
  from: {
    kind: 'date',
    default: null,
    label: 'Replay from',
    help: 'Replay a period of your own, from the close on this day.',
    advanced: true,
  },
  to: {
    kind: 'date',
    default: null,
    label: 'Replay to',
    help: 'The last day of that period.',
    advanced: true,
  },
  k: { ...ASSUMPTIONS.k, advanced: true },
  book_leverage_limit: { ...ASSUMPTIONS.book_leverage_limit, formerly: 'max_leverage' },
  min_tier1_leverage: {
    ...THRESHOLD,
    default: null,
    label: 'Least leverage ratio',
    help: 'For every bank, in place of its rulebook’s minimum.',
  },
  min_cet1: {
    ...THRESHOLD,
    max: 0.9,
    default: null,
    label: 'Least CET1 ratio',
    help: 'For every bank, in place of its rulebook’s minimum. The conservation buffer sits on top of it.',
  },
  pass_through: {
    kind: 'number',
    default: 1,
    ...SHARE,
    label: 'Market loss taken to book',
    help: 'At 100%, a bank whose shares halve loses half of its book equity.',
    advanced: true,
  },
  assumed_beta: {
    kind: 'number',
    default: null,
    min: 0,
    max: 10,
    label: 'Beta where none can be fitted',
    help: 'For unlisted banks. By default, the median of listed peers, or 1 if there are none.',
    advanced: true,
  },
  k_for: { ...ASSUMPTIONS.k_for, advanced: true },
  d: { ...ASSUMPTIONS.d, advanced: true },
  ...BANK_OPTIONS,
  ...FIT_OPTIONS,
});

export type StressOptions = Options<typeof STRESS_OPTIONS>;
