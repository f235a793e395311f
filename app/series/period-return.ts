import type { Day } from './dates.ts';
import { LONGEST_DAILY_STEP, type Quotes } from './returns.ts';
import { indexAsOf, typicalSpacing } from './series.ts';

/** The most days between two of these quotes that have none missing between them. */
export function longestStepOf({ days }: Quotes): number {
  return Math.max(LONGEST_DAILY_STEP, days.length > 1 ? 1.5 * typicalSpacing(days) : 0);
}

/**
 * The simple return from the last close on or before `start` to the last on or before `end`.
 * Undefined where the quotes do not reach both ends, or are returns with a gap between them.
 */
export function periodReturn(
  quotes: Quotes,
  start: Day,
  end: Day,
  longestStep = longestStepOf(quotes),
): number | undefined {
  const { days, values } = quotes;
  const [first, last] = [indexAsOf(days, start), indexAsOf(days, end)];
  if (last <= first || end - days[last] > longestStep) return undefined;
  if (quotes.measure === 'price')
    return first >= 0 && start - days[first] <= longestStep && values[first] > 0
      ? values[last] / values[first] - 1
      : undefined;

  let growth = 1;
  for (let index = first + 1; index <= last; index++) {
    if (days[index] - (index > 0 ? days[index - 1] : start) > longestStep) return undefined;
    growth *= 1 + values[index];
  }
  return growth - 1;
}
