import { WARNING_THRESHOLDS } from '../../models/early-warning/index.ts';
import type { Tab } from '../../results/analysis-info.ts';
import type { OptionSpecs } from '../../results/options.ts';

export const MAIN_THRESHOLDS = Object.entries(WARNING_THRESHOLDS).flatMap(([name, spec]) =>
  'advanced' in spec ? [] : name,
);

/** These options in sight, and all others folded away, such as those of SRISK. */
export function showing(specs: OptionSpecs, shown: string[]): Tab['options'] {
  return { shown, folded: Object.keys(specs).filter((name) => !shown.includes(name)) };
}
