import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { typicalSpacing } from '../../../app/series/series.ts';

it('takes the middle step as the spacing of any days, or the longer of two', async () => {
  const steps = fc.array(fc.constantFrom(1, 1, 1, 2, 2, 3, 30), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.property(steps, (lengths) => {
      let day = -3;
      const days = Int32Array.from([0, ...lengths], (length) => (day += length));
      expect(typicalSpacing(days)).toBe(lengths.toSorted((a, b) => a - b)[lengths.length >> 1]);
    }),
    { numRuns: 1000 },
  );
});
