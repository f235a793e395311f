import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Policy, Rule, RunOutcome } from '../../../models/leverage-cycle/index.ts';
import { INDICATOR_NAMES, type Indicator } from './indicators.ts';

export interface Estimate {
  mean: number;
  /** Null from a single run. */
  standardError: number | null;
  /** Half the width of the 95% confidence interval. */
  margin: number | null;
}

/** Welford's running mean and sum of squared deviations. */
interface Moments {
  count: number;
  mean: number;
  squares: number;
}

/** The runs of one rule so far, in constant memory. */
export class Cell implements Rule {
  readonly policy: Policy;
  readonly maxLeverage: number;
  runs = 0;
  /** The runs that found no clearing price, and the first of them. */
  stopped?: { count: number; run: number; step: number };
  readonly #moments = Object.fromEntries(
    INDICATOR_NAMES.map((name) => [name, { count: 0, mean: 0, squares: 0 }]),
  ) as Record<Indicator, Moments>;

  constructor({ policy, maxLeverage }: Rule) {
    this.policy = policy;
    this.maxLeverage = maxLeverage;
  }

  /** Runs must come in order, or rounding would depend on which thread finished first. */
  add(outcome: RunOutcome): void {
    this.runs++;
    if ('stoppedAt' in outcome) {
      this.stopped ??= { count: 0, run: this.runs, step: outcome.stoppedAt };
      this.stopped.count++;
      return;
    }
    for (const name of INDICATOR_NAMES) {
      const value = outcome[name];
      if (value === null) continue;
      const moments = this.#moments[name];
      const deviation = value - moments.mean;
      moments.mean += deviation / ++moments.count;
      moments.squares += deviation * (value - moments.mean);
    }
  }

  /** Null if nothing was measured, or if any run stopped: a mean of the survivors would flatter the rule. */
  estimate(name: Indicator): Estimate | null {
    const { count, mean, squares } = this.#moments[name];
    if (this.stopped || count === 0) return null;
    if (count === 1) return { mean, standardError: null, margin: null };
    const standardError = Math.sqrt(squares / (count - 1) / count);
    return { mean, standardError, margin: standardError * tQuantile(0.975, count - 1) };
  }

  mean(name: Indicator): number | null {
    return this.stopped || this.#moments[name].count === 0 ? null : this.#moments[name].mean;
  }
}

/**
 * Whether two rules differ by more than chance, at 95%. It treats their runs as independent, which
 * errs on the safe side where common shocks move them together.
 */
export function clearlyDiffer(one: Cell, other: Cell, name: Indicator): boolean {
  const [a, b] = [one.estimate(name), other.estimate(name)];
  if (!a || !b || a.margin === null || b.margin === null) return false;
  return Math.abs(a.mean - b.mean) > Math.hypot(a.margin, b.margin);
}

export const policiesOf = (cells: readonly Cell[]): Policy[] => [
  ...new Set(cells.map(({ policy }) => policy)),
];
export const capsOf = (cells: readonly Cell[]): number[] => [
  ...new Set(cells.map(({ maxLeverage }) => maxLeverage)),
];

export function cellAt(cells: readonly Cell[], policy: Policy, cap: number): Cell | undefined {
  return cells.find((cell) => cell.policy === policy && cell.maxLeverage === cap);
}
