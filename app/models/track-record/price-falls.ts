import type { Dataset } from '../../series/dataset.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { indexAsOf } from '../../series/series.ts';
import { failuresIn, type Events } from '../early-warning/index.ts';

/** A listed firm's first close that is `fall` below its price on the day of the warning, or else its failure. */
export function priceFallsIn(data: Dataset, fall: number): Events {
  const failures = failuresIn(data);
  return {
    knownUntil: data.firms.reduce(
      (last, { key }) => Math.max(last, data.quotes(key)?.days.at(-1) ?? -Infinity),
      -Infinity,
    ),
    follows: ({ key }) => !!data.quotes(key),
    first(entity, from, to) {
      const failure = failures.first(entity, from, to);
      const quotes = data.quotes(entity.key);
      const start = quotes ? indexAsOf(quotes.days, from) : -1;
      if (!quotes || start < 0 || from - quotes.days[start] > FRESHNESS.market.tooOld) return failure;
      const { days, values, measure } = quotes;
      for (let at = start + 1, level = 1; days[at] <= (failure ?? to); at++) {
        level = measure === 'price' ? values[at] / values[start] : level * (1 + values[at]);
        if (level <= 1 - fall) return days[at];
      }
      return failure;
    },
  };
}
