import { defineOptions, type Options } from '../../results/options.ts';
import { PANEL_OPTIONS } from '../return-panel/index.ts';

export const CONNECTEDNESS_OPTIONS = defineOptions({
  ...PANEL_OPTIONS,
  correction: {
    kind: 'choice',
    default: 'none',
    choices: [
      { value: 'none', label: 'None' },
      { value: 'false_discovery', label: 'False discoveries' },
      { value: 'bonferroni', label: 'Bonferroni' },
    ],
    label: 'Correct links for chance',
    help: 'Testing every pair finds some Granger links by chance. Bonferroni’s correction is the stricter.',
  },
  scale_by_garch: {
    kind: 'boolean',
    default: false,
    label: 'Scale returns by volatility',
    help: 'Tests Granger links on returns divided by their GARCH volatility, so that a few wild days do not make them.',
  },
  significance: {
    kind: 'number',
    default: 0.05,
    min: 0.0001,
    max: 0.25,
    unit: 'fraction',
    label: 'Significance level',
    help: 'For the test of each Granger link.',
    advanced: true,
  },
  lags: {
    kind: 'number',
    default: 1,
    min: 1,
    max: 10,
    integer: true,
    label: 'Lags of the VAR',
    help: 'For spillovers. Granger links always use one.',
    advanced: true,
  },
  steps: {
    kind: 'number',
    default: 10,
    min: 1,
    max: 100,
    integer: true,
    unit: 'days',
    label: 'Forecast horizon',
    help: 'Spillovers are shares of the forecast variance over this many days.',
    advanced: true,
  },
});
export type ConnectednessOptions = Options<typeof CONNECTEDNESS_OPTIONS>;
