import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { tabulatedNormalCdf } from '../../../app/math/normal-table.ts';
import { normalCdf } from '../../../app/math/normal.ts';

it('has ten digits of the normal distribution function, far into the lower tail', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: -369_999, max: 90_000 }), (step) => {
      const x = step / 10_000;
      expect(Math.abs(tabulatedNormalCdf(x) / normalCdf(x) - 1)).toBeLessThan(1e-10);
    }),
    { seed: 1, numRuns: 500 },
  );
  expect([-Infinity, 0, Infinity, NaN].map(tabulatedNormalCdf)).toEqual([0, 0.5, 1, NaN]);
});
