import { inRange, type Choice, type Range } from '../../../app/results/options.ts';

/** By asset key. Null is a row that has not been filled in. */
export type ValuesByAsset = Record<string, number | null>;

/** A comma may only mark thousands, so that "12,5" is refused rather than misread. */
const NUMBER = /^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d+)?$/;

/** Reads lines of a name, a tab and a number. As when typing, a fraction is given as a percentage. */
export function readPasted(
  text: string,
  assets: readonly Choice[],
  range: Range,
): { values: ValuesByAsset; unread: string[] } {
  const values: ValuesByAsset = {};
  const unread: string[] = [];
  const percent = range.unit === 'fraction';
  for (const line of text.split(/\r?\n/).filter((each) => each.trim())) {
    const [name, cell = ''] = line.split('\t').map((each) => each.trim());
    const asset = assets.find(({ value, label }) =>
      [value, label].some((own) => own.toLowerCase() === name.toLowerCase()),
    );
    const digits = (percent ? cell.replace(/\s*%$/, '') : cell).replace('−', '-');
    const typed = NUMBER.test(digits) && /\d/.test(digits) ? Number(digits.replaceAll(',', '')) : NaN;
    const value = percent ? Number((typed / 100).toPrecision(14)) : typed;
    if (asset && inRange(value, range)) values[asset.value] = value;
    else unread.push(name || line.trim());
  }
  return { values, unread };
}
