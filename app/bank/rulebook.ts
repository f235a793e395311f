import { z } from 'zod';
import { parseIsoDate } from '../series/dates.ts';
import { documentKind } from '../series/documents.ts';
import { REGULATORY_RATIOS } from './ratios.ts';

/** Best first. A bank in a category of the last two levels is below a minimum. */
export const LEVELS = ['sound', 'restricted', 'breach', 'severe'] as const;
export type Level = (typeof LEVELS)[number];

export const isBreach = (level: Level | 'untested'): boolean => level === 'breach' || level === 'severe';

const fraction = z.number().min(0).max(1);

const test = z.object({
  ratio: z.enum(REGULATORY_RATIOS),
  /** The least ratio for each category but the last; null where this ratio does not decide that category. */
  thresholds: z.array(fraction.nullable()),
  /** Applies only to the banks that report the ratio. */
  optional: z.boolean().optional(),
});

const period = z.object({
  /** The first filing date that it applies to. The first period also covers every earlier date. */
  from: z.string().refine((text) => parseIsoDate(text) !== undefined, 'Give a date such as 2015-01-01.'),
  tests: z.array(test).min(1),
  /** The conservation buffer, in CET1 over risk-weighted assets. */
  buffer: fraction,
  /** The one test for a bank that elects the community bank leverage ratio. */
  communityBankRatio: fraction.optional(),
});

const falls = (values: (number | null)[]): boolean =>
  values
    .filter((value) => value !== null)
    .every((value, index, all) => index === 0 || value <= all[index - 1]);

const rulebook = z
  .object({
    /** Where the values come from. */
    source: z.string(),
    categories: z.array(z.object({ name: z.string().trim().min(1), level: z.enum(LEVELS) })).min(2),
    periods: z.array(period).min(1),
  })
  .superRefine(({ categories, periods }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    const levels = categories.map(({ level }) => level);
    if (
      !falls(levels.map((level) => -LEVELS.indexOf(level))) ||
      isBreach(levels[0]) ||
      !levels.some(isBreach)
    )
      refuse('List the categories from best to worst, with at least one above the minimum and one below it.');
    periods.forEach(({ from, tests }, index) => {
      if (index > 0 && from <= periods[index - 1].from)
        refuse(`List the periods oldest first: ${from} is out of order.`);
      if (new Set(tests.map(({ ratio }) => ratio)).size < tests.length)
        refuse(`From ${from}, test each ratio once only.`);
      for (const { ratio, thresholds } of tests) {
        if (thresholds.length !== categories.length - 1)
          refuse(`From ${from}, give ${ratio} one threshold for each category but the last.`);
        else if (!falls(thresholds))
          refuse(
            `From ${from}, the thresholds of ${ratio} must not rise from a better category to a worse one.`,
          );
        else if (thresholds[levels.findIndex(isBreach) - 1] === null)
          refuse(`From ${from}, give ${ratio} a minimum, or remove its test.`);
      }
    });
  });

/** Dated tests, their thresholds, and the names of the categories that result. */
export type Rulebook = z.infer<typeof rulebook>;
export type RulePeriod = z.infer<typeof period>;
export type RuleTest = z.infer<typeof test>;

export const RULEBOOK = documentKind('rulebook', rulebook);
