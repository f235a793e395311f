import { isAmount, type Measure } from '../../series/measures.ts';
import { folded } from '../cells/text.ts';
import { currencyOf, unitOf } from '../cells/units.ts';
import type { Unit } from '../choices.ts';
import { MEASURE_INDEX } from './vocabulary.ts';

/** What a heading, a title or a file's name says about the numbers under it. */
export interface Qualifiers {
  unit?: Unit;
  currency?: string;
  returns?: 'simple' | 'log';
  confidence?: number;
  /** In trading days. */
  horizon?: number;
}

export interface Meaning extends Qualifiers {
  measure: Measure;
  /** Where two sources give one value, the lower rank is used. */
  rank?: number;
}

const FILLERS = new Set(['in', 'en', 'em', 'of', 'de', 'di', 'd', 'w', 'us', 'x', 'bp', 'bps']);
const IS_VAR = /(^|[^a-z])var(?![a-z])|value.?at.?risk/;

const DOLLARS: Record<string, string> = {
  canadian: 'cad',
  australian: 'aud',
  'new zealand': 'nzd',
  singapore: 'sgd',
  'hong kong': 'hkd',
};
const OTHER_DOLLARS = new RegExp(`(${Object.keys(DOLLARS).join('|')}) dollars`);

function wordsOf(text: string): string[] {
  const words =
    folded(text)
      .replace(OTHER_DOLLARS, (_, country: string) => DOLLARS[country])
      .replace(/(?<!\p{L})t€/u, 'teur')
      .match(/(?<!\p{L})(?:hk|[acrs])\$|[%$€£¥]|\p{L}+|\d+/gu) ?? [];
  return words.flatMap((word) => {
    // MEUR, TEUR, USDm, EURbn and logreturn are two words each.
    const [, scale, currency] = /^([mkt])([a-z]{3})$/.exec(word) ?? [];
    if (currency && currencyOf(currency)) return [currency, scale === 'm' ? 'm' : 'k'];
    if (currencyOf(word.slice(0, 3)) && unitOf(word.slice(3))) return [word.slice(0, 3), word.slice(3)];
    if (/^(mio|mrd|mln|mld)/.test(word) && currencyOf(word.slice(3)))
      return [word.slice(0, 3), word.slice(3)];
    return word.startsWith('log') && MEASURE_INDEX.has(word.slice(3)) ? ['log', word.slice(3)] : [word];
  });
}

/** Takes the confidence level and horizon out of a heading such as `10-day VaR (95%)`. */
function withoutVarTerms(text: string, found: Qualifiers): string {
  if (!IS_VAR.test(text)) return text;
  return text
    .replace(/(?<!\d)(\d{1,3}|one|ten)[-_ ]?(days?|d|tage?|jours?)(?![a-z])|daily/, (_, days = 'one') => {
      found.horizon = Number({ one: 1, ten: 10 }[days as string] ?? days);
      return ' ';
    })
    .replace(/(?<!\d)(?:0[.,])?(9\d)(?:[.,_]?(\d\d?))?(?![\da-z]) ?(%|pct)?/, (_, whole, part = '') => {
      found.confidence = Number(`0.${whole}${part}`);
      return ' ';
    });
}

/** Whether a word that could be a unit is one: not in "BN.csv", "Top 1000" or "banks above $10 billion". */
function isUnitInProse(words: string[], index: number, text: string): boolean {
  const [before = '', word, after = ''] = [words[index - 1], words[index], words[index + 1]];
  if (/^\d{1,3}$/.test(before) && before !== '1') return false;
  if (word === '%' || currencyOf(before) || currencyOf(after)) return true;
  if (!/^(\w\w?$|\d|unit|decimal|mill?$|miles)/.test(word)) return true;
  return (
    new RegExp(`[([](in )?'?${word}[)\\]]`, 'i').test(text) ||
    (/^(bn|mn|tn|000s?)$/.test(word) && text.includes(word))
  );
}

/** A heading's every word counts, whereas prose, such as a title or a file's name, is read with care. */
function split(text: string, prose: boolean): { found: Qualifiers; rest: string[] } {
  const found: Qualifiers = {};
  const words = wordsOf(withoutVarTerms(folded(text), found));
  const rest = words.filter((word, index) => {
    // The B of "B returns" is a firm.
    const isInitial = index === 0 && /^[a-z]$/.test(word) && words.length > 1 && !currencyOf(words[1]);
    const unit = isInitial || (prose && !isUnitInProse(words, index, text)) ? undefined : unitOf(word);
    const currency =
      prose && /^(try|mad|cop|php|rub|ron)$/.test(word) && !text.includes(word.toUpperCase())
        ? undefined
        : currencyOf(word);
    if (unit) found.unit = unit;
    else if (currency) found.currency ??= currency;
    else if (/^(log|ln|logarithmi\w+|stetige)$/.test(word)) found.returns = 'log';
    else if (/^(simple|arithmetic|diskrete)$/.test(word)) found.returns = 'simple';
    else return true;
    return false;
  });
  // "Miles de millones" is a thousand millions.
  if (/mil(es)? (de )?mil[lh]o/.test(folded(text))) found.unit = 'billions';
  return { found, rest };
}

/** "CET1 (%)" is a ratio, "Var. %" is the day's change in Italian and Spanish, and "Log assets" are no amount. */
function isTransformed(measure: Measure, { unit, returns }: Qualifiers): boolean {
  return (isAmount(measure) && unit === 'percent') || (measure !== 'return' && returns === 'log');
}

/** The measure of a heading that names one and nothing else, such as `Total assets (EUR bn)`. */
export function meaningOf(label: string): Meaning | undefined {
  const { found, rest } = split(label, false);
  const entry =
    MEASURE_INDEX.get(rest.join('')) ?? MEASURE_INDEX.get(rest.filter((word) => !FILLERS.has(word)).join(''));
  if (!entry || isTransformed(entry.name, found)) return undefined;
  return { ...found, measure: entry.name, rank: entry.rank };
}

/** For a label that holds nothing but qualifiers, such as `in EUR m`. */
export function onlyQualifiers(label: string): Qualifiers | undefined {
  const { found, rest } = split(label, false);
  return Object.keys(found).length > 0 && rest.every((word) => FILLERS.has(word)) ? found : undefined;
}

export function qualifiersIn(prose: string): Qualifiers {
  return split(prose, true).found;
}

/** Words that make another figure of a measure, or name one that is none: "CET1 ratios", "Price changes", "Volume". */
const OTHER_FIGURE =
  /(?<![a-z])(ratios?|growth|changes?|density|volumes?|turnover|dividends?|to book|to earnings|(trading|liquid|intangible|net|current|average) (assets|liabilities)|(short|long) term debt)(?![a-z])/;

export function namesOtherFigure(prose: string): boolean {
  return OTHER_FIGURE.test(wordsOf(prose).join(' '));
}

/** The one measure that a title or a file's name mentions. */
export function measureIn(prose: string): Measure | undefined {
  const { found, rest } = split(prose.replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' '), true);
  const named = new Set<Measure>();
  for (let start = 0; start < rest.length; start++) {
    for (let length = Math.min(6, rest.length - start); length > 0; length--) {
      const phrase = rest.slice(start, start + length).join('');
      const entry = /^(last|level|adjusted|ultimo)$/.test(phrase) ? undefined : MEASURE_INDEX.get(phrase);
      if (!entry) continue;
      named.add(entry.name);
      start += length - 1;
      break;
    }
  }
  // "Equity prices" are not book equity.
  if (named.size > 1 && !/return.on/i.test(prose)) named.delete('book_equity');
  const [measure] = named;
  if (named.size !== 1) return undefined;
  // Returns may well include dividends, or be called changes.
  if (measure === 'return') return /cumul|kumul|excess|abnormal/.test(rest.join()) ? undefined : measure;
  return namesOtherFigure(rest.join(' ')) || (measure !== 'var_99' && isTransformed(measure, found))
    ? undefined
    : measure;
}

/** `JPM (USD m)` is JPM, in millions of dollars. */
export function nameAndQualifiers(label: string): { name: string; found: Qualifiers } {
  const [, name, bracketed] = /^(.+?)\s*[([]([^()[\]]{1,30})[)\]]$/.exec(label) ?? [];
  const found = bracketed && !/^[A-Z]{1,2}$/.test(bracketed) ? onlyQualifiers(bracketed) : undefined;
  return found ? { name, found } : { name: label, found: {} };
}
