import { dayOf, monthEnd, MS_PER_DAY, validDay, type Day } from '../../series/dates.ts';
import type { Cell } from '../files/sheet.ts';
import { folded } from './text.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface DateStyle {
  order: DateOrder;
  /** The epoch of spreadsheet serials. */
  system: '1900' | '1904';
}

/** English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Swedish, Turkish, Indonesian and Russian. */
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio janeiro januari styczen stycznia ocak январь января',
  'february februar fevrier febrero febbraio fevereiro februari luty lutego subat февраль февраля',
  'march marz maerz mrz mars marzo marco maart mrt marzec marca mart maret марта',
  'april avril abril aprile kwiecien kwietnia nisan апрель апреля',
  'may mai mayo maggio maio mei maj maja mayis маи мая',
  'june juni juin junio giugno junho czerwiec czerwca haziran июнь июня',
  'july juli juillet julio luglio julho lipiec lipca temmuz июль июля',
  'august aout agosto augustus augusti sierpien sierpnia agustos agustus agt ags августа',
  'september septembre septiembre settembre setembro wrzesien wrzesnia eylul сентябрь сентября',
  'october oktober octobre octubre ottobre outubro pazdziernik pazdziernika ekim октябрь октября',
  'november novembre noviembre novembro listopad listopada kasim ноябрь ноября',
  'december dezember decembre diciembre dicembre dezembro grudzien grudnia aralik desember декабрь декабря',
].map((names) => names.split(' '));

const EPOCHS = { '1900': dayOf(1899, 12, 30), '1904': dayOf(1904, 1, 1) };
const TIME =
  /(?:[t ,:]+|(?<=\d)t)\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|[a-z]{2,4})? ?([+-]\d\d?(:?\d\d)?)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |^(?!mar)[a-z]{2,10}\.?, (?=\d+\W+\w+\W+\d)/;
const KOREAN_SIGNS: Record<string, string> = { 년: '年', 월: '月', 일: '日' };
/** What statements write around a date: "Restated Dec-31-2022", "12 months ended 31 March 2024", "2023 (audited)". */
const CAPTION =
  /^((restated|reclassified|(un)?audited|press release|as (of|at|on)|ltm|ttm|ytd|(\d\d?|three|six|nine|twelve) months( q\d(?= \D))?|(year|quarter|period)(?= end)|end(ed|ing)|на):? )+| ?(\((restated|reclassified|(un)?audited|\d)\)|\*+|(?<=\d{4}) ?г\.?)$/g;
const TRIPLE = /^(\d{1,4})[-/. ]+(\d{1,2})[-/. ]+(\d{1,4})\.?$/;

/** `word` is folded, and may be cut short. */
export function monthNamed(word: string): number | undefined {
  const fits = MONTH_NAMES.flatMap((names, index) =>
    names.some((name) => name.startsWith(word)) ? [index + 1] : [],
  );
  return word.length >= 3 && fits.length === 1 ? fits[0] : undefined;
}

/** Two digits stand for 1950 to 2049, whatever the machine's clock says. */
function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length === 2) return year + (year < 50 ? 2000 : 1900);
  return digits.length === 4 && year >= 1700 && year <= 2200 ? year : NaN;
}

function calendarDay(year: string, month: string | number, day: string): Day | undefined {
  return Number.isNaN(fullYear(year)) || day.length > 2
    ? undefined
    : validDay(fullYear(year), Number(month), Number(day));
}

function endOfMonth(year: string, month: number): Day | undefined {
  return Number.isNaN(fullYear(year)) || month < 1 || month > 12
    ? undefined
    : monthEnd(fullYear(year), month);
}

/** The date as written. An offset is dropped, not applied: the day is that of the exchange. */
function withoutTime(cell: Cell): string {
  return folded(String(cell).replace(/[년월일]/g, (sign) => KOREAN_SIGNS[sign]))
    .replace(/^'|^="|"$/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[–‐‑]/g, '-')
    .replace(/^(\d{4})年 ?(\d\d?)月 ?(\d\d?)日/, '$1-$2-$3')
    .replace(/^(\d{4})年 ?(\d\d?)月[期末]?$/, '$1-$2')
    .replace(/^(\d{4})年度$/, 'fy$1')
    .replace(/^(\d{4})年末?$/, '$1')
    .replace(CAPTION, '')
    .replace(TIME, '')
    .replace(WEEKDAY, '');
}

export function isSerial(cell: Cell): boolean {
  return /^[1-7]\d{4}([.,]\d+)?$/.test(String(cell));
}

function fromDigits(text: string, { order, system }: DateStyle): Day | undefined {
  if (isSerial(text)) return EPOCHS[system] + parseInt(text);
  const digits = text.replace(/\.0+$/, '');
  const part = (from: number, to?: number): string => digits.slice(from, to);
  if (digits.length === 4) return endOfMonth(digits, 12);
  if (digits.length === 6) return endOfMonth(part(0, 4), Number(part(4)));
  if (digits.length === 8) {
    const [day, month] = order === 'mdy' ? [part(2, 4), part(0, 2)] : [part(0, 2), part(2, 4)];
    return calendarDay(part(0, 4), part(4, 6), part(6)) ?? calendarDay(part(4), month, day);
  }
  // Unix time, in seconds or milliseconds.
  const seconds = Number(digits) / (digits.length > 10 ? 1000 : 1);
  return seconds > 3e8 && seconds < 2.5e9 ? Math.floor((1000 * seconds) / MS_PER_DAY) : undefined;
}

/** `2008Q3`, `Q3 2008`, `3Q08`, `2008M09`, `2008-H1`, `FY2008`; T and K are other languages' quarters. */
function fromPeriod(text: string): Day | undefined {
  const tight = text
    .replace(
      /quarter|quartal|trimestre|trim|qtr|kwartaal|kwartal|kvartal|triwulan|kuartal|квартал|кв|kw(?=\.)/,
      'q',
    )
    .replace(/^(i{1,3}|iv)(?=\.? ?q)|(?<=^q )(i{1,3}|iv)\b/, (roman) =>
      String(roman === 'iv' ? 4 : roman.length),
    )
    .replace(/(?<=^\d)(er|eme|e|o|°)(?= ?q)/, '')
    .replace(/^(fy|cy)|(?<=\d)(st|nd|rd|th)|[-/.:_' ]/g, '');
  const parts = (
    /^(?<year>\d{4}|\d\d(?=[qh]\d$))(?<kind>[qtkhsm])(?<count>\d\d?)$/.exec(tight) ??
    /^(?<kind>[qtkhs])(?<count>\d)(?:fy)?(?<year>\d\d|\d{4})$/.exec(tight) ??
    /^(?<count>\d)(?<kind>[qtkhs])(?<year>\d\d|\d{4})$/.exec(tight)
  )?.groups;
  if (!parts)
    return /^(fy|cy)[ ']?(\d\d){1,2}$|^\d{4} ?fy$/.test(text)
      ? endOfMonth(tight.replace('fy', ''), 12)
      : undefined;
  const months = { m: 1, h: 6, s: 6 }[parts.kind] ?? 3;
  return endOfMonth(parts.year, months * Number(parts.count));
}

function fromMonthName(text: string, order: DateOrder): Day | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b/g, ' ').match(/\p{L}+|\d+/gu) ?? [];
  const numbers = words.filter((word) => /\d/.test(word));
  const month =
    words.length === numbers.length + 1
      ? monthNamed(words.find((word) => !/\d/.test(word)) ?? '')
      : undefined;
  if (!month || numbers.length === 0 || numbers.length > 2) return undefined;
  const [first, second] = numbers;
  if (!second) return endOfMonth(first, month);
  const yearFirst = first.length === 4 || (order === 'ymd' && second.length <= 2);
  return yearFirst ? calendarDay(first, month, second) : calendarDay(second, month, first);
}

/** The second year of a fiscal year that is written as two, such as `2010-11` or `FY 2010/2011`. */
export function endOfYearSpan(cell: Cell): number | undefined {
  const [, first, second] = /^(?:fy ?)?((?:19|20)\d\d) ?[-–/] ?((?:\d\d){1,2})$/i.exec(String(cell)) ?? [];
  return first && String(Number(first) + 1).endsWith(second) ? Number(first) + 1 : undefined;
}

/** The day that a cell names, or the last day of the period that it names. */
export function readDate(cell: Cell, style: DateStyle): Day | undefined {
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(String(cell));
  if (iso) return calendarDay(iso[1], iso[2], iso[3]);
  if (String(cell).length > 60) return undefined;
  const text = withoutTime(cell);
  if (/^\d+(\.0+)?$/.test(text) || isSerial(text)) return fromDigits(text, style);
  const triple = TRIPLE.exec(text);
  if (triple) {
    const [, a, b, c] = triple;
    if (a.length === 4 || style.order === 'ymd') return calendarDay(a, b, c);
    return style.order === 'dmy' ? calendarDay(c, b, a) : calendarDay(c, a, b);
  }
  // 2010-11 is read as a month here. Its column decides, and also when a fiscal year ends.
  const span = endOfYearSpan(text);
  if (span && !/^\d{4}.(0[1-9]|1[012])$/.test(text)) return monthEnd(span, 12);
  const month =
    /^(?<year>\d{4})[-/.](?<month>\d\d?)$/.exec(text) ?? /^(?<month>\d\d?)[-/.](?<year>\d{4})$/.exec(text);
  // As a number, 2008.1 may be January, October or the first quarter.
  if (month?.groups)
    return /^\d{4}\.\d$/.test(text) ? undefined : endOfMonth(month.groups.year, Number(month.groups.month));
  return fromPeriod(text) ?? fromMonthName(text, style.order);
}

export const DATE_ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** Whether a cell could be a date in a column known to hold dates. */
export function couldBeDate(cell: Cell): boolean {
  return (
    /\d/.test(String(cell)) &&
    DATE_ORDERS.some((order) => readDate(cell, { order, system: '1900' }) !== undefined)
  );
}

/** Whether a cell is a date and could not as well be a number. */
export function looksLikeDate(cell: Cell): boolean {
  return typeof cell === 'string' && !/^[-+]?\d*[.,]?\d*$/.test(cell) && couldBeDate(cell);
}
