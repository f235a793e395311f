import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, SEED_OPTION, type Options } from '../../results/options.ts';
import { PANEL_OPTIONS } from '../return-panel/index.ts';

export const DEFAULT_RISK_OPTIONS = defineOptions({
  k: ASSUMPTIONS.k,
  distress_threshold: {
    kind: 'number',
    default: 0.15,
    min: 0,
    max: 0.9,
    unit: 'fraction',
    label: 'Distress threshold',
    help: 'The insurance pays when creditors lose at least this share of all the firms’ debt.',
  },
  loss_given_default: {
    kind: 'number',
    default: 0.55,
    min: 0.05,
    max: 1,
    unit: 'fraction',
    label: 'Loss given default',
    help: 'The mean share of its debt that a failed firm’s creditors lose.',
  },
  probabilities: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Automatic' },
      { value: 'cds', label: 'CDS spreads' },
      { value: 'merton', label: 'Merton’s model' },
    ],
    label: 'Price the insurance from',
    help: 'Automatic takes CDS spreads if they cover half of the debt. The two are never mixed.',
    advanced: true,
  },
  ...PANEL_OPTIONS,
  k_for: ASSUMPTIONS.k_for,
  lag: ASSUMPTIONS.lag,
  draws: {
    kind: 'number',
    default: 4000,
    min: 500,
    max: 1_000_000,
    integer: true,
    label: 'Simulated years',
    help: 'Four times as many halve the premium’s standard error.',
    advanced: true,
  },
  seed: SEED_OPTION,
});
export type DefaultRiskOptions = Options<typeof DEFAULT_RISK_OPTIONS>;
