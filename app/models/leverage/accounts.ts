import { balanceSheetItem } from '../../series/balance-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { indexAsOf, seriesFrom, valueOn, type Series } from '../../series/series.ts';

type Item = Parameters<typeof balanceSheetItem>[2];

/** An item on every day on which it was reported, or follows from the other two. */
export function balanceSheetSeries(data: Dataset, entity: string, item: Item): Series | undefined {
  const reported = data.series(entity, item);
  const [first, second] = (['total_assets', 'book_equity', 'total_liabilities'] as const).filter(
    (other) => other !== item,
  );
  // Most files leave no gaps, and then the third item is never loaded.
  const gaps = [...(data.series(entity, first)?.days ?? [])].filter(
    (day) => !reported || valueOn(reported, day) === undefined,
  );
  if (gaps.length === 0 || !data.series(entity, second)) return reported;
  const derived = gaps.flatMap((day): [Day, number][] => {
    const figure = balanceSheetItem(data, entity, item, day);
    return figure?.day === day ? [[day, figure.value]] : [];
  });
  if (derived.length === 0) return reported;
  const own = reported ? Array.from(reported.days, (day, i): [Day, number] => [day, reported.values[i]]) : [];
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
