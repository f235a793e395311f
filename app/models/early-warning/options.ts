import { ASSUMPTIONS, BANK_OPTIONS } from '../../bank/assumptions.ts';
import { usageProblem } from '../../errors.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import type { Measure } from '../../series/measures.ts';
import { SRISK_OPTIONS } from '../srisk/index.ts';

const CHANCE = { kind: 'number', min: 0, max: 1, exclusive: true, unit: 'fraction' } as const;
const CAPITAL = { kind: 'number', min: -1, max: 1, unit: 'fraction' } as const;
const DISTANCE = { kind: 'number', min: -10, max: 20, unit: 'deviations' } as const;
const SPREAD = { kind: 'number', min: 1, max: 100_000, unit: 'basis points', advanced: true } as const;

/** They are absolute, so that a calm year has a short list. */
export const WARNING_THRESHOLDS = defineOptions({
  watch_probability: {
    ...CHANCE,
    default: 0.02,
    label: 'Watch: chance of failure over',
    help: 'Within eight quarters, by the failure model.',
  },
  critical_probability: {
    ...CHANCE,
    default: 0.1,
    label: 'Critical: chance of failure over',
    help: 'Within eight quarters, by the failure model.',
  },
  watch_marked: {
    ...CAPITAL,
    default: 0.04,
    label: 'Watch: marked leverage under',
    help: 'Tier 1 less unrealised losses, over assets. The default is the US minimum for Tier 1 leverage.',
  },
  critical_marked: {
    ...CAPITAL,
    default: 0.02,
    label: 'Critical: marked leverage under',
    help: 'The default is the level at which US law has a bank closed.',
  },
  watch_distance: {
    ...DISTANCE,
    default: 2,
    label: 'Watch: distance to default under',
    help: 'From share prices, by Merton’s model.',
  },
  critical_distance: {
    ...DISTANCE,
    default: 1.5,
    label: 'Critical: distance to default under',
    help: 'Only for a firm whose market value is also below the capital ratio k.',
  },
  watch_cds: { ...SPREAD, default: 400, label: 'Watch: CDS spread over', help: 'For firms that have one.' },
  critical_cds: {
    ...SPREAD,
    default: 1000,
    label: 'Critical: CDS spread over',
    help: 'The default is the usual line for distressed debt.',
  },
  watch_shortfall_ratio: {
    ...CHANCE,
    default: 0.05,
    label: 'Watch: shortfall over',
    help: 'SRISK, as a share of assets.',
    advanced: true,
  },
});

export const MODEL_OPTIONS = defineOptions({
  failure_model: {
    kind: 'choice',
    default: 'shipped',
    choices: [
      { value: 'shipped', label: 'Shipped (US, 2011)' },
      { value: 'workspace', label: 'Estimated on this workspace' },
    ],
    label: 'Failure model',
    help: 'To estimate it again, the workspace needs older filings and a list of failures.',
  },
  fit_until: {
    kind: 'date',
    default: null,
    label: 'Estimate on filings up to',
    help: 'By default, eight quarters before the as-of date. A later date uses outcomes that were not yet known.',
    when: { option: 'failure_model', is: ['workspace'] },
  },
});

export const WARNING_OPTIONS = defineOptions({
  ...MODEL_OPTIONS,
  ...WARNING_THRESHOLDS,
  ...SRISK_OPTIONS,
  book_leverage_limit: ASSUMPTIONS.book_leverage_limit,
  ...BANK_OPTIONS,
});
export type WarningOptions = Options<typeof WARNING_OPTIONS>;

export function checkThresholds(options: WarningOptions): void {
  const sides = { probability: 'above', marked: 'below', distance: 'below', cds: 'above' } as const;
  for (const signal of Object.keys(sides) as (keyof typeof sides)[]) {
    const [watch, critical] = [options[`watch_${signal}`], options[`critical_${signal}`]];
    if (sides[signal] === 'above' ? critical <= watch : critical >= watch)
      throw usageProblem(
        `The option critical_${signal} (${critical}) must be ${sides[signal]} watch_${signal} (${watch}): change one of them.`,
      );
  }
}

export const WARNING_NEEDS: Measure[][] = [
  ['total_assets', 'total_liabilities', 'cet1_capital', 'leverage_exposure', 'tier1_capital'],
];
