import type { SeriesFacts } from '../../series/batch.ts';
import type { Unit } from '../choices.ts';

export interface Size {
  least: number;
  largest: number;
  /** The median of the absolute values that are not zero. */
  typical: number;
}

export function sizeOf(lists: ArrayLike<number>[]): Size {
  const sample: number[] = [];
  const stride = Math.ceil(lists.reduce((total, list) => total + list.length, 0) / 5000);
  let [least, largest, seen] = [Infinity, -Infinity, 0];
  for (const list of lists)
    for (let at = 0; at < list.length; at++) {
      if (list[at] < least) least = list[at];
      if (list[at] > largest) largest = list[at];
      if (list[at] !== 0 && seen++ % stride === 0) sample.push(Math.abs(list[at]));
    }
  return { least, largest, typical: Float64Array.from(sample).sort()[sample.length >> 1] ?? 0 };
}

/** Moves the decimal point, without the error that binary arithmetic would add: 1.3724% is 0.013724. */
export function shifted(value: number, places: number): number {
  if (places === 0) return value;
  const moved = places < 0 ? value / 10 ** -places : value * 10 ** places;
  return Number.isInteger(value) ? moved : Number(moved.toPrecision(15));
}

export const among = <Own extends Unit>(
  units: readonly Own[],
  ...candidates: (Unit | undefined)[]
): Own | undefined => candidates.find((unit): unit is Own => units.some((own) => own === unit));

export type Converter = Pick<SeriesFacts, 'currency' | 'horizonDays'> & { convert?(value: number): number };

export const shifting = (places: number): Converter => ({
  convert: places ? (value) => shifted(value, places) : undefined,
});
