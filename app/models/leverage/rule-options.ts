import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import { lossRule, type LossRule } from './limit.ts';

/** The terms of the limit, which the monitor and the calculator share. */
export const RULE_OPTIONS = defineOptions({
  // A calculation on paper must not change the workspace's tolerance.
  loss_threshold: { ...ASSUMPTIONS.loss_threshold, assumption: false },
  loss_probability: { ...ASSUMPTIONS.loss_probability, assumption: false },
  horizon: {
    kind: 'number',
    default: 1,
    min: 1,
    max: 2520,
    integer: true,
    unit: 'days',
    label: 'Horizon',
    help: 'The trading days over which the loss is measured; a year has 252.',
  },
  annual_mean: {
    kind: 'number',
    default: 0,
    min: -1,
    max: 5,
    unit: 'fraction',
    label: 'Expected return on assets',
    help: 'A year; zero is the cautious choice.',
  },
  distribution: {
    kind: 'choice',
    default: 'normal',
    choices: [
      { value: 'normal', label: 'Normal' },
      { value: 't2', label: 'Very fat tails (t, 2 degrees)' },
      { value: 't', label: "Student's t" },
    ],
    label: 'Distribution of returns',
    help: "Under Student's t the volatility is its scale, not its standard deviation.",
  },
  degrees_of_freedom: {
    kind: 'number',
    default: 2,
    min: 1,
    max: 1000,
    label: 'Degrees of freedom',
    help: 'For distribution t: the fewer, the fatter the tails.',
    when: { option: 'distribution', is: ['t'] },
  },
});

export function ruleFrom(options: Options<typeof RULE_OPTIONS>): LossRule {
  return lossRule({
    lossThreshold: options.loss_threshold,
    lossProbability: options.loss_probability,
    annualMean: options.annual_mean,
    horizon: options.horizon,
    degreesOfFreedom: { normal: Infinity, t2: 2, t: options.degrees_of_freedom }[options.distribution],
  });
}
