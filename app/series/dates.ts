/** A calendar date, as days since 1970-01-01. It has no time of day and no time zone. */
export type Day = number;

export const MS_PER_DAY = 86_400_000;

/** `month` runs from 1. Values out of range roll over, so day 0 is the last of the month before. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day {
  return Date.UTC(year, month - 1, dayOfMonth) / MS_PER_DAY;
}

export function monthEnd(year: number, month: number): Day {
  return dayOf(year, month + 1, 0);
}

/** Like `dayOf`, but undefined for a date that the calendar does not have. */
export function validDay(year: number, month: number, dayOfMonth: number): Day | undefined {
  if (year < 1000 || month < 1 || month > 12 || dayOfMonth < 1) return undefined;
  const day = dayOf(year, month, dayOfMonth);
  return dayOfMonth <= 28 || day <= monthEnd(year, month) ? day : undefined;
}

export function partsOf(day: Day): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate() };
}

export function isoDate(day: Day): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

export function parseIsoDate(text: string): Day | undefined {
  const match = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return match ? validDay(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** 0 for Monday to 6 for Sunday. */
export function weekday(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export type Frequency = 'week' | 'month' | 'quarter' | 'year';

/** The last calendar day of the week (Sunday), month, quarter or year that holds `day`. */
export function periodEnd(day: Day, frequency: Frequency): Day {
  if (frequency === 'week') return day + 6 - weekday(day);
  const { year, month } = partsOf(day);
  const months = { month: 1, quarter: 3, year: 12 }[frequency];
  return monthEnd(year, Math.ceil(month / months) * months);
}

/** The same day of an earlier month, or that month's last day if it is shorter. */
export function monthsBefore(day: Day, months: number): Day {
  const { year, month, dayOfMonth } = partsOf(day);
  return Math.min(dayOf(year, month - months, dayOfMonth), monthEnd(year, month - months));
}

/** Quarters counted from the year 0, so that two can be subtracted. */
export function quarterNumber(day: Day): number {
  const { year, month } = partsOf(day);
  return 4 * year + Math.ceil(month / 3) - 1;
}

/** "2026 Q1". */
export function quarterLabel(day: Day): string {
  const number = quarterNumber(day);
  return `${Math.floor(number / 4)} Q${(number % 4) + 1}`;
}

/** The ISO date on this machine's calendar. */
export function today(): string {
  const now = new Date();
  return isoDate(dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}
