import { isAmount, type Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { LIMITS } from '../limits.ts';
import { isDetail, MEASURE_INDEX, OWN_NAMES, OWN_RANK } from './measure-words.ts';
import { FILLERS, nameAndQualifiers, split, wordsOf, type Qualifiers } from './qualifiers.ts';

export interface Meaning extends Qualifiers {
  measure: Measure;
  /** Where two sources give one value, the lower rank is used. */
  rank?: number;
}

/** "CET1 (%)" is a ratio, "Var. %" is the day's change in Italian and Spanish, and "Log assets" are no amount. */
function isTransformed(measure: Measure, { unit, returns }: Qualifiers): boolean {
  return (isAmount(measure) && unit === 'percent') || (measure !== 'return' && returns === 'log');
}

/** Without an XBRL prefix, a line's number, a footnote's mark or a formula: `us-gaap_Assets`, `7. Total assets (k) = (i) - (j)`. */
export function withoutMarks(label: string): string {
  return label
    .replace(/^(us-gaap|ifrs-full|ifrs|jppfs_cor|jpigp_cor|in-bse-fin|in-gaap)[_:.]/i, '')
    .replace(/^(annual|quarterly|trailing)(?=[A-Z])/, '$1 ')
    .replace(/\bquarterly\b|last avail\. yr/i, '')
    .replace(/^(\d\d?|[A-Z]|[IVX]+)[.)] +/, '')
    .replace(/\s*\((\d|[a-jln-z])\)$|\s*\([a-z]\d?\)\s*=.*/s, '');
}

function readMeaning(label: string): Meaning | undefined {
  const exact = OWN_NAMES.get(label.replaceAll('_', ''));
  if (exact === label) return { measure: exact, rank: 0 };
  const { found, rest } = split(withoutMarks(label), false);
  const entry =
    MEASURE_INDEX.get(rest.join('')) ?? MEASURE_INDEX.get(rest.filter((word) => !FILLERS.has(word)).join(''));
  // "YTD return" and "12-month return" are not the returns between the table's dates.
  if (entry)
    return isTransformed(entry.name, found) || (found.months && !isAmount(entry.name))
      ? undefined
      : { ...found, measure: entry.name, rank: entry.rank };
  // A detail's own label may hold what passes for a unit or a period, as in "3 to 12 months".
  const own = nameAndQualifiers(label);
  const measure = OWN_NAMES.get(compact(own.name));
  return measure && !isTransformed(measure, own.found) && !own.name.includes('%')
    ? { ...own.found, measure, rank: OWN_RANK }
    : undefined;
}

/** Each heading is looked at many times before a table's shape is known. */
const MEANINGS = new Map<string, Meaning | undefined>();

/** The measure of a heading that names one and nothing else, such as `Total assets (EUR bn)`. */
export function meaningOf(label: string): Readonly<Meaning> | undefined {
  if (MEANINGS.size > LIMITS.columns) MEANINGS.clear();
  // The copy frees the text that the label was cut from.
  if (!MEANINGS.has(label)) MEANINGS.set(structuredClone(label), readMeaning(label));
  return MEANINGS.get(label);
}

/** Whether a label names a measure other than a filing's details, and so shows that it is no firm. */
export function namesMainMeasure(label: string): boolean {
  const meaning = meaningOf(label);
  return !!meaning && !isDetail(meaning.measure);
}

/** Words that make another figure of a measure, or name one that is none: "CET1 ratios", "Price changes", "Volume". */
const OTHER_FIGURE =
  /(?<![a-z])(ratios?|growth|changes?|density|volumes?|turnover|dividends?|to book|to earnings|(trading|liquid|intangible|net|current|average|other|tax|fixed|earning) (assets|liabilities)|(assets|liabilities) (non ?)?current|(short|long) term debt)(?![a-z])/;

export function namesOtherFigure(prose: string): boolean {
  return OTHER_FIGURE.test(wordsOf(prose).join(' '));
}

/** A detail counts only where it is all that the words say: "Cash flow" is not cash. "Dividends" are mostly per share. */
function detailIn(words: string[], found: Qualifiers): Measure | undefined {
  const own = words.filter(
    (word) => !FILLERS.has(word) && !/^(\d+|q|banks?|data|quarterly|monthly)$/.test(word),
  );
  const measure = (MEASURE_INDEX.get(words.join('')) ?? MEASURE_INDEX.get(own.join('')))?.name;
  return measure && isDetail(measure) && measure !== 'dividends' && !isTransformed(measure, found)
    ? measure
    : undefined;
}

/** The one measure that a title or a file's name mentions. */
export function measureIn(prose: string): Measure | undefined {
  const { found, rest } = split(prose.replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' '), true);
  const detail = detailIn(rest, found);
  if (detail) return detail;
  const named = new Set<Measure>();
  for (let start = 0; start < rest.length; start++) {
    for (let length = Math.min(6, rest.length - start); length > 0; length--) {
      const phrase = rest.slice(start, start + length).join('');
      const entry = /^(last|level|adjusted|ultimo)$/.test(phrase) ? undefined : MEASURE_INDEX.get(phrase);
      if (!entry || isDetail(entry.name)) continue;
      named.add(entry.name);
      start += length - 1;
      break;
    }
  }
  // "Equity prices" are not book equity, but "Liabilities and equity" are not liabilities.
  if (
    named.size > 1 &&
    !/return.on/i.test(prose) &&
    !named.has('total_liabilities') &&
    !named.has('total_assets')
  )
    named.delete('book_equity');
  const [measure] = named;
  if (named.size !== 1) return undefined;
  // Returns may well include dividends, or be called changes.
  if (measure === 'return')
    return /cumul|kumul|excess|abnormal/.test(rest.join()) || found.months === 'ytd' ? undefined : measure;
  return namesOtherFigure(rest.join(' ')) || (measure !== 'var_99' && isTransformed(measure, found))
    ? undefined
    : measure;
}

/** The share of their letter pairs that two words have in common (Dice's coefficient). */
function likeness(first: string, second: string): number {
  const [a, b] = [first, second].map(
    (word) => new Set(Array.from(word.slice(1), (letter, at) => word[at] + letter)),
  );
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size);
}

/** The measure that a misspelt name may stand for. It is only ever offered. */
export function measureLike(name: string): Measure | undefined {
  const own = compact(name).replace(/\d+$/, '');
  const [best] = [...MEASURE_INDEX]
    .filter(([words]) => words.length > 5 && words !== own && Math.abs(words.length - own.length) <= 2)
    .map(([words, { name: measure }]) => ({ measure, score: likeness(own, words) }))
    .sort((a, b) => b.score - a.score);
  return best?.score >= 0.7 ? best.measure : undefined;
}
