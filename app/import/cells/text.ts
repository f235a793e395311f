import type { Cell } from '../files/sheet.ts';

const UNDECOMPOSED: Record<string, string> = { ß: 'ss', ł: 'l', ø: 'o', ı: 'i', æ: 'ae' };

/** In lower case and without accents. */
export function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[ßłøıæ]/g, (letter) => UNDECOMPOSED[letter]);
}

/** A heading reduced to its letters and digits, so that `Adj. Close` is `adj_close`. */
export function compact(cell: Cell): string {
  return folded(String(cell)).replace(/[^\p{L}\p{N}]/gu, '');
}

/** A name or identifier, without the marks that spreadsheets add to keep it text, or invisible ones. */
export function cleanName(cell: Cell): string {
  return String(cell)
    .replace(/^="(.*)"$|^'(?=[\d=+@-])/, '$1')
    .replace(/^(\d+)\.0$/, '$1')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?!\s)[\p{Cf}\p{Cc}]/gu, '')
    .normalize('NFC')
    .split(/\s+/)
    .join(' ')
    .trim();
}
