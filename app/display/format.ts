import type { Cell, Column, Format } from '../results/result.ts';
import { isoDate, partsOf, type Day } from '../series/dates.ts';

export const NO_VALUE = '–';

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
const formatters = new Map<number, Intl.NumberFormat>();

/** `toFixed` is far quicker, and gives the same digits unless the number is huge or halfway between two roundings. */
function withMarks(size: number, digits: number): string {
  const scaled = size * 10 ** digits;
  if (scaled < 1e11 && Math.abs((scaled % 1) - 0.5) > 1e-3)
    return size.toFixed(digits).replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  const formatter =
    formatters.get(digits) ??
    new Intl.NumberFormat('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits });
  formatters.set(digits, formatter);
  return formatter.format(size);
}

/** With thousands marks and a true minus sign, whatever the machine's locale. */
export function fixed(value: number, digits: number): string {
  const text = withMarks(Math.abs(value), digits);
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/** A value that is not zero is never shown as zero. */
function visible(value: number, digits: number): string {
  const size = Math.abs(value);
  if (size === 0 || size >= 0.5 * 10 ** -digits)
    return size >= 1e15 ? scientific(value) : fixed(value, digits);
  return size >= 1e-4 ? fixed(value, Math.ceil(-Math.log10(size))) : scientific(value, 1);
}

function scientific(value: number, digits = 2): string {
  return value === 0 ? '0' : value.toExponential(digits).replace(/^-/, '−');
}

export function formatPercent(fraction: number, digits = 1): string {
  return `${visible(100 * fraction, digits)}%`;
}

/** A fraction as a percentage, without the noise of binary arithmetic: 0.07 gives 7. */
export function asPercentage(fraction: number): number {
  return Number((fraction * 100).toPrecision(12));
}

/** For a figure that the user or a rule set, with its own digits and no trailing zeros: "40%", "5.125%". */
export function plainPercent(fraction: number): string {
  const percentage = Number(asPercentage(fraction).toPrecision(6));
  const digits = [0, 1, 2, 3, 4, 5, 6, 7, 8].find(
    (count) => Number(percentage.toFixed(count)) === percentage,
  );
  return `${visible(percentage, digits ?? 8)}%`;
}

/** No model fitted to a few years of data can tell rarer events apart. */
export const LEAST_CHANCE = 0.001;

/** For a probability that a model estimates: "under 0.1%", "0.5%", "23%", "over 99%". */
export function formatChance(probability: number): string {
  if (probability < LEAST_CHANCE) return `under ${plainPercent(LEAST_CHANCE)}`;
  return probability > 0.99 ? 'over 99%' : formatPercent(probability, probability < 0.1 ? 1 : 0);
}

/** For sentences: "USD 127.6 bn". `amount` is in millions. */
export function formatAmount(
  amount: number,
  currency?: string | null,
  scale: 'auto' | 'millions' = 'auto',
): string {
  const size = Math.abs(amount);
  let text = `${visible(amount, size < 100 ? 1 : 0)} m`;
  if (scale === 'auto' && size >= 999.5)
    text = size >= 999_950 ? `${fixed(amount / 1e6, 2)} tn` : `${fixed(amount / 1e3, 1)} bn`;
  return currency ? `${currency} ${text}` : text;
}

/** For sentences: "29 August 2008". */
export function longDate(day: Day): string {
  const { year, month, dayOfMonth } = partsOf(day);
  return `${dayOfMonth} ${MONTHS[month - 1]} ${year}`;
}

/** "1 firm", "5,227 firms". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${fixed(count, 0)} ${count === 1 ? singular : plural}`;
}

/** "A, B and C", or past `most`, "A, B and 7 more". */
export function listed(items: readonly string[], most = Infinity): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${fixed(items.length - most, 0)} more`] : items;
  if (shown.length < 2) return shown.join('');
  // Names such as "FIRST BANK, THE" need a stronger mark between them.
  const [between, last] = items.slice(0, most).some((item) => item.includes(', '))
    ? ['; ', '; and ']
    : [', ', ' and '];
  return shown.slice(0, -1).join(between) + last + shown[shown.length - 1];
}

export function formatValue(value: Cell | undefined, format: Format, digits?: number): string {
  if (value === null || value === undefined) return NO_VALUE;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return value;
  switch (format) {
    case 'date':
      return isoDate(Math.round(value));
    case 'integer':
      return fixed(value, 0);
    case 'scientific':
      return scientific(value, digits);
    case 'percent':
      return formatPercent(value, digits);
    case 'multiple':
      return `${visible(value, digits ?? 1)}×`;
    case 'amount':
      return visible(value, digits ?? 0);
    case 'number':
      return visible(value, digits ?? 2);
    default:
      return String(value);
  }
}

/** As `formatValue`, with entities shown by name. */
export function formatCell(value: Cell | undefined, column: Column, names: Record<string, string>): string {
  if (column.format === 'entity' && typeof value === 'string') return nameOf(value, names);
  if (column.labels && typeof value === 'string') return nameOf(value, column.labels);
  if (column.floor && typeof value === 'number' && value > 0 && value < column.floor)
    return `<${formatValue(column.floor, column.format, column.digits)}`;
  if (column.ceiling && typeof value === 'number' && value > column.ceiling)
    return `>${formatValue(column.ceiling, column.format, 0)}`;
  return formatValue(value, column.format, column.digits);
}

export function nameOf(key: string, names: Record<string, string>): string {
  return Object.hasOwn(names, key) ? names[key] : key;
}

export function isNumeric(format: Format): boolean {
  return !['text', 'entity', 'date', 'boolean'].includes(format);
}

export function alignsRight({ format, alignRight }: Column): boolean {
  return alignRight ?? isNumeric(format);
}

/** "SRISK (USD m)". */
export function columnHeading({ label, format }: Column, currency: string | null): string {
  return format === 'amount' ? `${label} (${currency ? `${currency} m` : 'millions'})` : label;
}

/** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
export function inertText(text: string): string {
  return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

/**
 * ECharts and the XLSX writer look text up in plain objects, where a name such as "constructor" or
 * "__proto__" reaches the prototype. A trailing space makes it ordinary text.
 */
export function ordinaryText(text: string): string {
  return text in Object.prototype ? `${text}\u00a0` : text;
}

export function signedAmount(amount: number, currency: string | undefined): string {
  return [currency, `${amount < 0 ? '−' : '+'}${formatAmount(Math.abs(amount))}`].filter(Boolean).join(' ');
}

/** A negative term, as it is written after an operator. */
export const bracketed = (term: string): string => (term.startsWith('−') ? `(${term})` : term);

/** A label or a sentence in the middle of another: "Book leverage" loses its capital, "CET1 ratio" keeps it. */
export function inSentence(text: string): string {
  return text.replace(/^(?!Tier\b|Basel\b)[A-Z](?![A-Z\d])/, (letter) => letter.toLowerCase());
}
