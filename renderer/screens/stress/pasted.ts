import { inRange, type Choice, type Range } from '../../../app/results/options.ts';

/** By asset key. Null is a row that has not been filled in. */
export type ValuesByAsset = Record<string, number | null>;

/** A comma may only mark thousands, so that "12,5" is refused rather than misread. */
const NUMBER = /^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d+)?$/;

/** NaN for anything else. As when typing, a fraction is given as a percentage. */
function pastedNumber(cell: string, { unit }: Range): number {
  const percent = unit === 'fraction';
  const digits = (percent ? cell.replace(/\s*%$/, '') : cell).replace('−', '-');
  const typed = NUMBER.test(digits) && /\d/.test(digits) ? Number(digits.replaceAll(',', '')) : NaN;
  return percent ? Number((typed / 100).toPrecision(14)) : typed;
}

/** Reads a row or a column of numbers; undefined unless every one can be read. */
export function readPastedPath(text: string, range: Range): number[] | undefined {
  const values = text
    .trim()
    .split(/\t|\r?\n/)
    .map((cell) => pastedNumber(cell.trim(), range));
  return values.every((value) => inRange(value, range)) ? values : undefined;
}

/** Reads lines of a name, a tab and a number. */
export function readPasted(
  text: string,
  assets: readonly Choice[],
  range: Range,
): { values: ValuesByAsset; unread: string[] } {
  const values: ValuesByAsset = {};
  const unread: string[] = [];
  for (const line of text.split(/\r?\n/).filter((each) => each.trim())) {
    const [name, cell = ''] = line.split('\t').map((each) => each.trim());
    const asset = assets.find(({ value, label }) =>
      [value, label].some((own) => own.toLowerCase() === name.toLowerCase()),
    );
    const value = pastedNumber(cell, range);
    if (asset && inRange(value, range)) values[asset.value] = value;
    else unread.push(name || line.trim());
  }
  return { values, unread };
}
