import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { unitJumps } from '../../../app/series/quality-scale.ts';

const daily = (values) => ({ days: Int32Array.from(values.keys()), values: Float64Array.from(values) });

it('doubts the days that are off the first scale, however many they become', () => {
  const values = [5, 5.1, 510, 520, 515, 530];
  for (const known of [3, 6])
    expect(unitJumps(daily(values.slice(0, known)), 'price')[0].days).toEqual(
      [2, 3, 4, 5].slice(0, known - 2),
    );
});

it('finds a thousandfold step wherever it lies, in figures of either sign', async () => {
  const steady = fc.array(fc.double({ min: 1, max: 2, noNaN: true }), { minLength: 2 });
  await fc.assert(
    fc.property(
      steady,
      fc.nat(),
      fc.constantFrom(1000, 0.001),
      fc.constantFrom(1, -1),
      (own, place, step, sign) => {
        const at = 1 + (place % (own.length - 1));
        const values = own.map((value, i) => sign * value * (i < at ? 1 : step));
        expect(unitJumps(daily(own), 'book_equity')).toEqual([]);
        expect(unitJumps(daily(values), 'book_equity')[0].day).toBe(at);
      },
    ),
  );
});
