import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { filledCount, textAt, type Cell, type Row } from '../files/sheet.ts';
import { headingOf } from '../layout/vocabulary.ts';

export const isTotal = (cell: Cell): boolean =>
  typeof cell === 'string' &&
  (headingOf(cell)?.name === 'total' || /^(grand |sub)?totals?\b|^summe\b/i.test(cell));

/** Whether a last line has fewer cells than the rows before it, or fewer decimals where they all have the same. */
export function stopsShort(last: Row, earlier: Row[]): boolean {
  const isFooter = /^#|\p{L}{3}[ :]/u.test(textAt(last, 0)) && !last.slice(1).some(looksLikeNumber);
  if (earlier.length === 0 || filledCount(last) === 0 || isFooter || last.some(isTotal)) return false;
  const decimals = (row: Row): number =>
    /^-?\d+[.,](\d+)$/.exec(textAt(row, row.length - 1))?.[1].length ?? 0;
  const usual = decimals(earlier[0]);
  const isFixed =
    earlier.length >= 10 &&
    earlier.every((row) => decimals(row) === usual) &&
    earlier.some((row) => textAt(row, row.length - 1).endsWith('0'));
  return (
    earlier.every((row) => row.length > last.length) ||
    (isFixed && last.at(-1) !== '' && !isMissing(last.at(-1) ?? '') && decimals(last) < usual)
  );
}
