import { isMissing } from '../cells/numbers.ts';
import { currencyOf } from '../cells/units.ts';
import { meaningOf } from './labels.ts';
import { headingOf } from './vocabulary.ts';

/** Periods, forms and answers: `FY`, `Q3`, `12M`, `10-K`, `annual`, `yes`. */
const DESCRIBES_ROW =
  /^(fy|q[1-4]|h[12]|\d\d? ?(m|mths?|months?)|ifrs|(us[- ])?gaap|(un)?qualified|standalone|restated|ttm|ytd|\d\d?-[a-z](\/a)?|annual|quarterly|(un)?audited|(un)?consolidated|yes|no|true|false)$/i;
/** Currency codes that are also well-known tickers. */
const TICKERS = /^(COP|SAR|TRY|MAD|PHP|ILA|ZAC)$/;

export function isCurrencyCode(text: string): boolean {
  return (
    /^[A-Z]{2}[A-Zp]$/.test(text) && !TICKERS.test(text) && (currencyOf(text) === text || text === 'GBp')
  );
}

/** What a column of text holds where that is plainly not firms, whatever its heading. `hasValues` is whether one column holds all figures. */
export function roleByContent(
  label: string,
  cells: string[],
  hasValues: boolean,
): 'measure' | 'currency' | 'description' | undefined {
  const distinct = [...new Set(cells)].filter((cell) => !isMissing(cell));
  const heading = headingOf(label)?.name;
  if (distinct.length === 0 || heading === 'ticker' || heading === 'unit' || heading === 'group')
    return undefined;
  if (distinct.every(isCurrencyCode)) return heading ? undefined : 'currency';
  if (distinct.every((cell) => DESCRIBES_ROW.test(cell))) return 'description';
  if (!hasValues) return undefined;
  const measures = distinct.filter((cell) => !/^[A-Z]{1,4}$/.test(cell) && meaningOf(cell));
  const isItems =
    /^(tag|element|(company)?fact)$/i.test(label) ||
    measures.length >= (heading ? Math.min(2, distinct.length) : 1);
  return isItems ? 'measure' : undefined;
}
