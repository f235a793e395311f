import type { BatchContent } from '../../series/batch.ts';
import type { Day } from '../../series/dates.ts';
import type { Series } from '../../series/series.ts';

export type Stored = BatchContent['series'][number];

export function filtered<Own extends Series>(series: Own, keep: (value: number, day: Day) => boolean): Own {
  const { days, values } = series;
  if (values.every((value, at) => keep(value, days[at]))) return series;
  return {
    ...series,
    days: days.filter((day, at) => keep(values[at], day)),
    values: values.filter((value, at) => keep(value, days[at])),
  };
}

export const countOf = (all: Series[]): number => all.reduce((total, { days }) => total + days.length, 0);
