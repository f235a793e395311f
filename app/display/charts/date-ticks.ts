import { partsOf, periodEnd, quarterLabel, type Day } from '../../series/dates.ts';

export interface DateTicks {
  days: Day[];
  label(day: Day): string;
}

/** In pixels, with the space beside it. */
const LABEL_WIDTH = { quarter: 66, year: 44 };
/** Up to this many quarters are each named. A longer history is marked by its years. */
const MOST_QUARTERS = 17;

const isQuarterEnd = (day: Day): boolean => periodEnd(day, 'quarter') === day;
const isYearEnd = (day: Day): boolean => isQuarterEnd(day) && partsOf(day).month === 12;

/** Every so many, counted from the last, as fit in the room. */
function thinned(days: Day[], room: number): Day[] {
  const step = Math.ceil((days.length - 1) / Math.max(1, Math.floor(room))) || 1;
  return days.filter((_, index) => (days.length - 1 - index) % step === 0);
}

/**
 * Ticks of one kind for an axis from `first` to `last`, of so many pixels. A quarter's figure is dated
 * on its last day, where a tick for a month would name the next. Undefined where months or days suit.
 */
export function dateTicks(
  dated: readonly Day[],
  first: Day,
  last: Day,
  width: number,
): DateTicks | undefined {
  const quarters: Day[] = [];
  for (let end = periodEnd(first, 'quarter'); end <= last; end = periodEnd(end + 1, 'quarter'))
    quarters.push(end);
  if (quarters.length > MOST_QUARTERS) {
    const ends = quarters.filter(isYearEnd);
    // A yearly figure stands over its own year. Otherwise a tick marks where the year begins.
    const years = dated.every((day) => isYearEnd(day) || day === last)
      ? ends
      : ends.filter((end) => end < last).map((end) => end + 1);
    return { days: thinned(years, width / LABEL_WIDTH.year - 1), label: (day) => String(partsOf(day).year) };
  }
  // The last point may be the as-of date.
  if (quarters.length < 2 || !dated.every((day) => isQuarterEnd(day) || day === last)) return undefined;
  const share = (quarters[quarters.length - 1] - quarters[0]) / (last - first);
  return { days: thinned(quarters, (share * width) / LABEL_WIDTH.quarter), label: quarterLabel };
}
