import { HORIZON_QUARTERS, WARNING_OPTIONS } from '../../models/early-warning/index.ts';
import { defineOptions, type Options } from '../../results/options.ts';

export const TRIAL_OPTIONS = defineOptions({
  outcome: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Failures, if enough' },
      { value: 'failure', label: 'Failures' },
      { value: 'price_fall', label: 'Falls in share prices' },
    ],
    label: 'Score against',
    help: 'A failure is an imported failure or rescue, or leaving the market.',
  },
  price_fall: {
    kind: 'number',
    default: 0.75,
    min: 0,
    max: 1,
    exclusive: true,
    unit: 'fraction',
    label: 'Fall that counts',
    help: 'From the price on the day of the warning, to any close within the quarters.',
    when: { option: 'outcome', is: ['auto', 'price_fall'] },
  },
  quarters: {
    kind: 'number',
    default: HORIZON_QUARTERS,
    min: 1,
    max: 40,
    integer: true,
    unit: 'quarters',
    label: 'Within',
    help: 'How long after a warning an outcome counts.',
  },
  first_date: {
    kind: 'date',
    default: null,
    label: 'Warnings from',
    help: 'By default, from the first filings. The last is the as-of date; outcomes may be later.',
  },
  every: {
    kind: 'choice',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Quarter, if that is quick' },
      { value: 'quarter', label: 'Quarter' },
      { value: 'year', label: 'Year' },
    ],
    label: 'One list every',
    help: 'Each date is worked out afresh, from what was known then.',
  },
  all_signals: {
    kind: 'boolean',
    default: false,
    label: 'Score the slow signals too',
    help: 'The systemic measures that need a simulation or a large regression on each date.',
  },
});

export const OPTIONS = defineOptions({ ...TRIAL_OPTIONS, ...WARNING_OPTIONS });
export type RecordOptions = Options<typeof OPTIONS>;
