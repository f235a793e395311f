import { monthNamed } from '../cells/dates.ts';
import { folded } from '../cells/text.ts';
import { currencyOf, isAmountUnit, MINOR_SIGNS, unitOf, unitOfPower } from '../cells/units.ts';
import { UNIT_POWERS, type AmountUnit, type Unit } from '../choices.ts';
import { withEastAsianUnits } from './east-asian-units.ts';
import { MEASURE_INDEX } from './measure-words.ts';
import { monthsIn, withoutPeriodWords, type FlowMonths } from './period-words.ts';

/** What a heading, a title or a file's name says about the numbers under it. */
export interface Qualifiers {
  unit?: Unit;
  /** A unit word with two meanings, which are given. `unit` is then the likelier. */
  unitDoubt?: { word: string; other: AmountUnit };
  /** Words about the table in which no unit was found, to be shown in case they name one. */
  unreadLine?: string;
  currency?: string;
  returns?: 'simple' | 'log';
  confidence?: number;
  /** In trading days. */
  horizon?: number;
  months?: FlowMonths;
  /** The month in which the fiscal year ends, from 1. */
  yearEnd?: number;
}

export const FILLERS = new Set('in en em of de di d w us x bp bps dalam в'.split(' '));
const IS_VAR = /(^|[^a-z])var(?![a-z])|value.?at.?risk/;

/** Currencies of more than one word, and the units that hold a currency. */
const PHRASES = Object.entries({
  '(canadian|cdn) ?(dollars|\\$)': 'cad',
  'australian (dollars|\\$)': 'aud',
  'new zealand (dollars|\\$)': 'nzd',
  'singapore (dollars|\\$)': 'sgd',
  'hong kong (dollars|\\$)': 'hkd',
  'mexican pesos|pesos mexicanos': 'mxn',
  'argentine pesos|pesos argentinos': 'ars',
  'turkish liras?|turk lirasi': 'try',
  'pakistani? rupees': 'pkr',
  'sri lankan rupees': 'lkr',
  'swiss francs': 'chf',
  'dollar(?= amounts| figures)': 'dollars',
  't€': 'teur',
  mdp: 'mxn millions',
  mmdp: 'mxn billions',
  "r(?=['’]000| ?million| ?billion|m\\)|bn)": 'zar ',
}).map(
  ([phrase, words]) =>
    [new RegExp(`(?<!\\p{L})(${phrase})${words.endsWith(' ') ? '' : '(?!\\p{L})'}`, 'u'), words] as const,
);

/** As `withEastAsianUnits` writes them, so that each is one word. */
const JOINED_UNITS = new Map(
  (Object.keys(UNIT_POWERS) as AmountUnit[]).map((unit) => [unit.replace('-', ''), unit]),
);

export function wordsOf(text: string): string[] {
  const words =
    PHRASES.reduce((own, [phrase, code]) => own.replace(phrase, code), folded(text)).match(
      /(?<!\p{L})(?:hk|nz|nt|mx|au|ca|[acrs])\$|[%$€£¥₹₩₽₺]|\p{L}+|\d+/gu,
    ) ?? [];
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

/** "100 million yen" is a unit, but "banks above $100 million" is none. */
const MULTIPLE =
  /(?<!\d[.,]?|[$€£] ?|(?:above|over|than|under|least|top|below|uber|ab) (?:\S+ )?)\b(10|100|ten|tens of|hundred|hundreds of) (million|thousand|billion|mn|mio|mln|bn)s?\.?(?= (of )?(yen|yuan|won|euros?|[a-z]{3}\b|€)|[)\]]|$)/;
/** "In millions, except shares in thousands": the unit of something else. */
const OTHER_UNIT =
  /\b(shares?( data| amounts| counts?)? in \w+|(except|excepto|exceto|sauf|ausser|kecuali)\b[^)|;]*)/g;

function withPlainUnits(text: string): string {
  return text
    .replace(OTHER_UNIT, ' ')
    .replace(
      /\b(in|en|em|x) 1[.,' ]000([.,' ]000)?\b/,
      (_, word, more) => `${word} ${more ? 'millions' : 'thousands'}`,
    )
    .replace(/(?<![\d.,])000[,.']000s?\b/, 'millions')
    .replace(MULTIPLE, (whole, count: string, scale: string) => {
      const unit = unitOf(scale);
      const multiple =
        isAmountUnit(unit) && unitOfPower(UNIT_POWERS[unit] + (/^(10$|ten)/.test(count) ? 1 : 2));
      return multiple ? multiple.replace('-', '') : whole;
    });
}

/** Whether a word that could be a unit is one: not in "BN.csv", "Top 1000" or "banks above $10 billion". */
function isUnitInProse(words: string[], index: number, text: string): boolean {
  const [before = '', word, after = ''] = [words[index - 1], words[index], words[index + 1]];
  if (/^\d{1,3}$/.test(before) && before !== '1' && !/^000/.test(before)) return false;
  if (word === '%' || currencyOf(before) || currencyOf(after)) return true;
  if (before === 'in' && currencyOf(words[index - 2] ?? '')) return true;
  if (/^(mil|miles|mia|cr|bin|[mb]n)$/.test(word) && (/^(i|in|en|em)$/.test(before) || after === 'kr'))
    return true;
  if (/^(units?|unidade?|unite|einheit|satuan)$/.test(before)) return true;
  if (/^(mil|miles)$/.test(word) && /^(de|mil[lh]o\w+)$/.test(after)) return true;
  if (!/^(\w\w?$|\d|unit|decimal|hundreds$|(mill?|bil|mia|mila|tis|lac|crs)$|miles)/.test(word)) return true;
  // In capitals, these are countries and institutions.
  if (/\b(TH|CR|CRS|BIL|LAC|MIA|TIS)\b/.test(text) && text.includes(word.toUpperCase())) return false;
  return (
    new RegExp(`[([](in )?'?${word}\\.?[)\\]]`, 'i').test(text) ||
    (/^(bn|mn|tn|000s?)$/.test(word) && text.includes(word))
  );
}

/** In prose, a code that is also a word counts in capitals, and a name that is one counts beside a unit. */
function isCurrencyInProse(words: string[], index: number, text: string): boolean {
  const word = words[index];
  const isBesideUnit = words
    .slice(Math.max(0, index - 2), index + 3)
    .some((own) => JOINED_UNITS.has(own) || unitOf(own) || own === 'bin');
  if (/^(won|rand|rs|rp|tl|ila|zac|yuan|pence)$/.test(word))
    return isBesideUnit || /^(in|dalam)$/.test(words[index - 1]);
  return !/^(try|mad|cop|php|rub|ron)$/.test(word) || text.includes(word.toUpperCase()) || isBesideUnit;
}

const IBERIAN =
  /^(em|en|de|unidade?|valores|cifras|importes|saldos|reais|pesos|dolares|ativos?|activos?|passivos?|pasivos?|patrimonio|milhoes|millones)$/;

/** "Mil" is a million in English and Czech, and a thousand in Portuguese and Spanish. "Rp M" may be miliar. */
function unitAt(
  words: string[],
  index: number,
  currency: string | undefined,
): Pick<Qualifiers, 'unit' | 'unitDoubt'> {
  const word = words[index];
  if (word === 'm' && words.includes('rp'))
    return { unit: 'billions', unitDoubt: { word: 'M', other: 'millions' } };
  if (word !== 'mil' || currency === 'BRL' || currency === 'CZK')
    return { unit: JOINED_UNITS.get(word) ?? unitOf(word, currency) };
  return words.some((own) => IBERIAN.test(own))
    ? { unit: 'thousands' }
    : { unit: 'millions', unitDoubt: { word, other: 'thousands' } };
}

/** "Miles de millones", "thousand crore" and "lakh crore" multiply. */
function product(first: Unit | undefined, second: Unit): Unit {
  if (!isAmountUnit(first) || !isAmountUnit(second) || UNIT_POWERS[first] >= UNIT_POWERS[second])
    return second;
  return unitOfPower(UNIT_POWERS[first] + UNIT_POWERS[second]) ?? second;
}

/** "Year ended 31 March 2024" and "As at end-March" give one, but "As at 30 June 2024" may be half a year. */
function yearEndIn(text: string): number | undefined {
  const [, ofYears, month = ''] =
    /(?:(\byears?[- ]end(?:ed|ing|s)?)|\bend\b|\bas (?:on|at) )(?:[-: ]|on|in|of|\d\d(?:st|th)?)*([a-z]{3,})/.exec(
      text,
    ) ?? [];
  return ofYears || !/\d{4}|quarter|month|half/.test(text) ? monthNamed(month) : undefined;
}

/**
 * Parts a text into what it says of the numbers, and its other words. A heading's every word counts,
 * whereas prose, such as a title or a file's name, is read with care.
 */
export function split(text: string, prose: boolean): { found: Qualifiers; rest: string[] } {
  const found: Qualifiers = {};
  const plain = withoutVarTerms(
    folded(withEastAsianUnits(text.replace(/\b[A-Z]{2}[pds]\b/g, (word) => MINOR_SIGNS[word] ?? word))),
    found,
  );
  const [months, yearEnd] = [monthsIn(plain), prose ? yearEndIn(plain) : undefined];
  if (months) found.months = months;
  if (yearEnd) found.yearEnd = yearEnd;
  const words = wordsOf(withPlainUnits(withoutPeriodWords(plain)));
  const currencies = words.map((word, index) =>
    !prose || isCurrencyInProse(words, index, text) ? currencyOf(word) : undefined,
  );
  // Many countries write $ or ¥, so any other word for the currency says more.
  const isShared = (index: number): boolean => /^([$¥]|dollars|rs|rupees)$/.test(words[index]);
  const currency =
    currencies.find((code, index) => code && !isShared(index)) ??
    (words.includes('pesos') ? undefined : currencies.find(Boolean));
  if (currency) found.currency = currency;
  let lastUnit = -Infinity;
  const rest = words.filter((word, index) => {
    // The B of "B returns" is a firm, and the "Unit" of "Unit: USD" is no unit.
    const isInitial =
      index === 0 && /^([a-z]|units?)$/.test(word) && words.length > 1 && (word.length > 1 || !currencies[1]);
    const { unit, unitDoubt } =
      isInitial || (prose && !isUnitInProse(words, index, text)) ? {} : unitAt(words, index, currency);
    if (unit) {
      const follows =
        index === lastUnit + 1 || (index === lastUnit + 2 && /^(de|of)$/.test(words[index - 1]));
      found.unit = follows ? product(found.unit, unit) : unit;
      if (unitDoubt) found.unitDoubt = unitDoubt;
      lastUnit = index;
    } else if (/^(log|ln|logarithmi\w+|stetige)$/.test(word)) found.returns = 'log';
    else if (/^(simple|arithmetic|diskrete)$/.test(word)) found.returns = 'simple';
    else return !currencies[index] && !(isInitial && word.length > 1) && word !== 'pesos';
    return false;
  });
  return { found, rest };
}

/** For a label that holds nothing but qualifiers, such as `in EUR m`. */
export function onlyQualifiers(label: string): Qualifiers | undefined {
  const { found, rest } = split(label, false);
  return Object.keys(found).length > 0 && rest.every((word) => FILLERS.has(word)) ? found : undefined;
}

export function qualifiersIn(prose: string): Qualifiers {
  return split(prose, true).found;
}

const UNIT_ANNOUNCED =
  /(?:(?:(?<!\p{L} )\bunits?|einheit|unite|unidad|satuan|birim|単位|单位|단위) ?:|\b(?:amounts?|figures|values|valores|cifras|montants|importi|betrage|angaben) (?:are )?(?:in|en|em) |\bdalam )([^,;()]+)/u;
/** "Figures in brackets", "Amounts in local currency" and "Values in this table" give no unit. */
const NO_UNIT =
  /^(this|these|that|each|with|are|is|bold|red|blue|gr[ae]y|italics?|brackets?|parenthes[ei]s|klammern|tables?|columns?|rows?|terms|prices|currency|local|national|nominal)$/;
const MOST_UNIT_WORDS = 3;

/** Whether a line announces a unit, as in "Amounts in …", and goes on with a word that is not known. */
export function namesUnknownUnit(line: string): boolean {
  const [, phrase = ''] = UNIT_ANNOUNCED.exec(folded(line).normalize('NFC')) ?? [];
  const { found, rest } = split(phrase, false);
  const words = rest.filter((word) => !FILLERS.has(word) && !/^(\d+|the)$/.test(word));
  return (
    !found.unit &&
    words.length > 0 &&
    words.length <= MOST_UNIT_WORDS &&
    !words.some((word) => NO_UNIT.test(word))
  );
}

/** `JPM (USD m)` is JPM, in millions of dollars. */
export function nameAndQualifiers(label: string): { name: string; found: Qualifiers } {
  const [, name, bracketed] = /^(.+?)\s*[([]([^()[\]]{1,30})[)\]]$/.exec(label) ?? [];
  const found = bracketed && !/^[A-Z]{1,2}$/.test(bracketed) ? onlyQualifiers(bracketed) : undefined;
  return found ? { name, found } : { name: label, found: {} };
}
