import { RATIO_LABELS, type RatioId } from '../../bank/ratios.ts';
import type { BankOutcome, Threshold } from '../../models/stress/index.ts';

export const THRESHOLD_LABELS: Record<Threshold, string> = { ...RATIO_LABELS, buffer: 'Conservation buffer' };

/** The thresholds of the first release, whose columns come first. */
export const FIRST_THRESHOLDS = ['market', 'book', 'tier1_leverage', 'cet1', 'buffer'] as const;
export const LATER_THRESHOLDS = ['tier1_ratio', 'total_capital', 'exposure_leverage'] as const;

/** A threshold's name in columns and cells. */
export const keyOf = (threshold: Threshold): string => (threshold === 'tier1_leverage' ? 'tier1' : threshold);

/** The `tier1` columns hold the rulebook's main leverage test, which under Basel III is that on exposure. */
export function testedAs({ before: { floors } }: BankOutcome, threshold: Threshold): Threshold {
  return threshold === 'tier1_leverage' && floors.tier1_leverage === undefined
    ? 'exposure_leverage'
    : threshold;
}

/** The tested ratios, as a supervisor ranks them; but those that most banks lack come last. */
export function leadingRatios(outcomes: readonly BankOutcome[]): RatioId[] {
  const coverage = (id: RatioId): number =>
    outcomes.filter(({ before }) => id in before.floors).length / outcomes.length;
  return (
    ['cet1', 'market', 'tier1_leverage', 'exposure_leverage', 'total_capital', 'tier1_ratio', 'book'] as const
  )
    .filter(coverage)
    .sort((a, b) => Number(coverage(a) < 0.5) - Number(coverage(b) < 0.5));
}
