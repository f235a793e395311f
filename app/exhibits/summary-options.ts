import { LEVERAGE_OPTIONS } from '../models/leverage/index.ts';
import { COMPARE_OPTION, SRISK_OPTIONS } from '../models/srisk/index.ts';
import { defineOptions, type Options, type OptionValues } from '../results/options.ts';

const { basis, loss_threshold, loss_probability } = LEVERAGE_OPTIONS;
const RISK_LIMIT_OPTIONS = { basis, loss_threshold, loss_probability };

/** The assumptions of the analyses that a summary draws on. The window keeps them in step with those screens. */
export const ASSUMPTIONS = defineOptions({ ...SRISK_OPTIONS, since: COMPARE_OPTION, ...RISK_LIMIT_OPTIONS });

/** The part of the assumptions that `leverage` takes. */
export function riskLimitOptions(options: Options<typeof ASSUMPTIONS>): OptionValues {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in RISK_LIMIT_OPTIONS));
}
