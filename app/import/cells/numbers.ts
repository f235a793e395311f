import type { Unit } from '../choices.ts';
import type { Cell } from '../files/sheet.ts';
import { currencyOf, unitOf } from './units.ts';

export type DecimalMark = 'point' | 'comma';

/** A number that carries its own unit or currency, such as `1.5%` or `€2.1bn`. */
export interface Quantity {
  value: number;
  unit?: Unit;
  currency?: string;
}

const MISSING =
  /^(|[.:?*]+|[$€£]? *[-–—−]+ *[$€£]?|#[a-zа-я@].*|@na|\$\$er.*|<na>|\\n|n[./ ]?[adimrsv]\.?|k\. ?a\.?|s\/?[do]|na[nt]|null|none|nil|conf|missing|not (available|applicable|reported)|no data)$/i;

const PLAIN = { point: /^-?\d+(\.\d+)?$/, comma: /^-?\d+(,\d+)?$/ };
/** Groups of two are the Indian lakh and crore. */
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};
const AROUND_DIGITS = /^([^\d]*?)([.,]?\d(?:[\d., ']*\d)?[.,]?(?:e[+-]?\d+)?)([^\d]*)$/i;

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

function dressedNumber(text: string, mark: DecimalMark): Quantity | undefined {
  const tidy = text
    .replace(/^[△▲]/, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^=?"(.*)"$|^'/, '$1')
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[’`´]/g, "'")
    .replace(/[−–‐‑]/g, '-');
  const [, before, digits, after] = AROUND_DIGITS.exec(tidy) ?? [];
  if (!digits || !DIGITS[mark].test(digits)) return undefined;
  const signs = (before + after).replace(/[^-+()]/g, '');
  if (!['', '+', '-', '()'].includes(signs)) return undefined;
  const size = Number(digits.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
  const quantity: Quantity = { value: signs === '-' || signs === '()' ? 0 - size : size };
  for (const word of `${before} ${after}`.match(/[A-Z]*\$|[%€£¥₹₩₽₺円원]|[^-+(). %€£¥₹₩₽₺円원$]+/g) ?? []) {
    const currency = currencyOf(word);
    const unit = after.includes(word) ? unitOf(word.toLowerCase(), quantity.currency) : undefined;
    if (currency) quantity.currency = currency;
    else if (unit && !quantity.unit) quantity.unit = unit;
    else return undefined;
  }
  return Number.isFinite(size) ? quantity : undefined;
}

/** NaN for a missing value, and undefined for text that is no number. */
export function readNumber(cell: Cell, mark: DecimalMark): number | Quantity | undefined {
  if (typeof cell === 'number') return cell;
  if (cell.length < 300 && PLAIN[mark].test(cell))
    return Number(mark === 'point' ? cell : cell.replace(',', '.'));
  if (MISSING.test(cell)) return NaN;
  const quantity = cell.length < 300 ? dressedNumber(cell, mark) : undefined;
  return quantity && !quantity.unit && !quantity.currency ? quantity.value : quantity;
}

/** As `readNumber`, without the unit, and NaN for whatever is no number. */
export function bareNumber(cell: Cell, mark: DecimalMark): number {
  const read = readNumber(cell, mark);
  return typeof read === 'object' ? read.value : (read ?? NaN);
}

/** A code that is a whole number, however a spreadsheet has dressed it: `1,039,502`, `1039502.0`, `1.039502E+06`. */
export function wholeNumber(cell: Cell): string | undefined {
  const text = String(cell);
  if (/^\d+$|^\d{1,3}([.,\s']\d{3})+$/.test(text)) return text.replace(/\D/g, '').replace(/^0+(?=\d)/, '');
  const value = /^\d+[.,]\d+(e\+?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isSafeInteger(value) ? String(value) : undefined;
}

export function looksLikeNumber(cell: Cell): boolean {
  return !Number.isNaN(bareNumber(cell, 'point')) || !Number.isNaN(bareNumber(cell, 'comma'));
}

/** The mark that a cell proves, or `either` for one like `1,234`, which the two marks read differently. */
export function markShownBy(cell: Cell): DecimalMark | 'either' | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  if (/^-?\d+\.(\d\d?|\d{4,})$/.test(cell)) return 'point';
  if (/^-?\d+,(\d\d?|\d{4,})$/.test(cell)) return 'comma';
  const [point, comma] = [bareNumber(cell, 'point'), bareNumber(cell, 'comma')];
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : 'comma';
  if (Number.isNaN(comma)) return 'point';
  return point === comma ? undefined : 'either';
}
