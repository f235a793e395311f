import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, type Options } from '../../results/options.ts';

export const PROCYCLICALITY_OPTIONS = defineOptions({
  banks: {
    kind: 'names',
    default: [],
    source: 'entity',
    label: 'Banks',
    help: 'Only these banks or sector totals; by default, all.',
  },
  group: {
    kind: 'name',
    default: null,
    source: 'group',
    label: 'Group',
    help: 'Only the banks of this group.',
  },
  start: {
    kind: 'date',
    default: null,
    label: 'From',
    help: 'The first quarter studied; the last is that of the as-of date.',
  },
  risk_rise: {
    kind: 'number',
    default: 0.5,
    min: 0,
    max: 10,
    unit: 'fraction',
    label: 'Rise in risk',
    help: 'The rise in VaR per unit of assets that banks react to.',
  },
  var_source: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Disclosed, if any bank has it' },
      { value: 'disclosed', label: 'Disclosed' },
      { value: 'market', label: 'Market-implied stand-in' },
    ],
    label: 'Value at risk',
    help: 'The stand-in comes from share prices, and moves with leverage by construction.',
  },
  implied_volatility: {
    kind: 'boolean',
    default: false,
    label: 'Control for implied volatility',
    help: 'Adds it to the regressions, which then use only the quarters that have it.',
  },
  base_start: {
    kind: 'date',
    default: null,
    label: 'Base period from',
    help: 'Risk and leverage are standardised on a calm period; by default it starts with the data.',
    advanced: true,
  },
  base_end: {
    kind: 'date',
    default: null,
    label: 'Base period to',
    help: 'By default the end of 2006, or without enough data by then, the first third of the quarters.',
    advanced: true,
  },
  lag: ASSUMPTIONS.lag,
});

export type ProcyclicalityOptions = Options<typeof PROCYCLICALITY_OPTIONS>;
