import { cleanName } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import { entityInName } from './file-names.ts';
import { present, type Source } from './layout.ts';
import { SCHEMES, type Heading, type Scheme } from './vocabulary.ts';

/** Their numbers are also other firms' RSSD ids, and users' other files rarely have them. */
export const WEAK_KEYS: readonly Scheme[] = ['fdic', 'cik'];

/** Whether each number goes with one name, and each name with one number. With no names, whether there is one number. */
function isOneToOne(
  { sheet }: Source,
  firstRow: number,
  numbers: number,
  names: number | undefined,
): boolean {
  const [nameOf, numberOf] = [new Map<string, string>(), new Map<string, string>()];
  let index = 0;
  for (const row of sheet.rows()) {
    const [number, name] = [textAt(row, numbers), cleanName(textAt(row, names))];
    if (index++ < firstRow || !/^\d/.test(number)) continue;
    if ((nameOf.get(number) ?? name) !== name || (numberOf.get(name) ?? number) !== number) return false;
    nameOf.set(number, name);
    numberOf.set(name, number);
  }
  return true;
}

/**
 * The columns that say whose a row is, the best first. A certificate or a CIK is the key only where
 * names, in a column or in the file's own, cannot tell the firms apart.
 */
export function firmColumns(
  source: Source,
  firstRow: number,
  find: (heading: Heading | Scheme) => number | undefined,
  entityIsCode: boolean,
): number[] {
  const strongKeys = SCHEMES.filter((scheme) => !WEAK_KEYS.includes(scheme));
  const codes = present(entityIsCode ? find('entity') : undefined, ...strongKeys.map(find));
  const numbers = present(...WEAK_KEYS.map(find));
  const names = present(find('entity'), find('name'));
  if (codes.length || numbers.length === 0) return [...codes, ...names, ...numbers];
  const isNamed = names.length > 0 || (source.alone && !!entityInName(source.fileStem));
  if (!isNamed || !isOneToOne(source, firstRow, numbers[0], names[0])) return [...numbers, ...names];
  return names.length ? [...names, ...numbers] : [];
}
