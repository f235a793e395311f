import { balanceSheetItem } from '../../series/balance-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { indexAsOf, seriesFrom, valueOn, type Series } from '../../series/series.ts';

const ITEMS = ['total_assets', 'total_liabilities', 'book_equity'] as const;

/** An item on every day on which it was reported, or follows from the other two. */
export function balanceSheetSeries(
  data: Dataset,
  entity: string,
  item: (typeof ITEMS)[number],
): Series | undefined {
  const reported = data.series(entity, item);
  const [first, second] = ITEMS.filter((other) => other !== item).map((other) => data.series(entity, other));
  if (!first || !second) return reported;
  const derived = [...first.days]
    .filter(
      (day) => valueOn(second, day) !== undefined && (!reported || valueOn(reported, day) === undefined),
    )
    .map((day): [Day, number] => [day, balanceSheetItem(data, entity, item, day)?.value ?? NaN]);
  if (derived.length === 0) return reported;
  const own = [...(reported?.days ?? [])].map((day, i): [Day, number] => [day, reported?.values[i] ?? NaN]);
  return seriesFrom([...own, ...derived]);
}

export interface Dated {
  value: number;
  day: Day;
}

/** The last value on or before `day`, unless it is more than `oldest` days old. */
export function recent(series: Series | undefined, day: Day, oldest: number): Dated | undefined {
  const index = series ? indexAsOf(series.days, day) : -1;
  if (!series || index < 0 || day - series.days[index] > oldest) return undefined;
  return { value: series.values[index], day: series.days[index] };
}

/** Assets, on any definition, and the capital behind them, both of one day. */
export interface Funding {
  assets: number;
  capital: number;
  day: Day;
}

/** From the last day on or before `day` that has both, since a ratio of two dates means nothing. */
export function fundingOn(
  assets: Series | undefined,
  capital: Series | undefined,
  day: Day,
): Funding | undefined {
  if (!assets || !capital) return undefined;
  for (let index = indexAsOf(assets.days, day); index >= 0; index--) {
    const value = valueOn(capital, assets.days[index]);
    if (value !== undefined) return { assets: assets.values[index], capital: value, day: assets.days[index] };
  }
  return undefined;
}
