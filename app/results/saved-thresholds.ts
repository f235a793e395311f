import type { OptionValues } from './options.ts';
import { snakeCase } from './spelling.ts';

export const THRESHOLDS_DOCUMENT = { kind: 'preference:watchlist', name: 'thresholds' };

/** The first release saved its defaults too, under these names. They were nobody's choice, and would list most firms. */
const FORMER_DEFAULTS: OptionValues = { watchShortfall: 0, watchLeverage: 1, watchCet1: 0.07 };

/** The watchlist's options, from the body of the document that keeps them. */
export function thresholdsIn(body: unknown): OptionValues {
  return Object.fromEntries(
    Object.entries((body ?? {}) as OptionValues)
      .filter(([name, value]) => FORMER_DEFAULTS[name] !== value)
      .map(([name, value]) => [snakeCase(name), value]),
  );
}
