import { periodEnd, type Day } from '../../series/dates.ts';
import { filingDays, type Monitored } from './position.ts';

/** The as-of date, then each earlier quarter end that has a balance sheet. */
export function datesBack(banks: Monitored[], start: Day, asOf: Day): Day[] {
  const earliest = banks.reduce(
    (first, bank) => Math.min(first, filingDays(bank)?.[0] ?? Infinity),
    Infinity,
  );
  const days: Day[] = [];
  if (earliest === Infinity) return days;
  for (
    let day = periodEnd(Math.max(start, earliest), 'quarter');
    day < asOf;
    day = periodEnd(day + 1, 'quarter')
  )
    days.push(day);
  return [asOf, ...days.reverse()];
}
