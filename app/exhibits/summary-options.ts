import { LIMIT_ASSUMPTIONS } from '../models/leverage/index.ts';
import { COMPARE_OPTION, SRISK_OPTIONS } from '../models/srisk/index.ts';
import { defineOptions, type Options } from '../results/options.ts';

/** What a summary takes of the analyses that it draws on. The window keeps them in step with those screens. */
export const SUMMARY_OPTIONS = defineOptions({
  ...SRISK_OPTIONS,
  since: COMPARE_OPTION,
  ...LIMIT_ASSUMPTIONS,
});
export type SummaryOptions = Options<typeof SUMMARY_OPTIONS>;
