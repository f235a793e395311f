import gammainc from '@stdlib/math-base-special-gammainc';
import * as fc from 'fast-check';
import { describe, it } from 'vitest';
import { upperIncompleteGamma } from '../../../app/math/incomplete-gamma.ts';
import { expectNear, integrate } from '../../support/numerics.ts';

describe('the upper incomplete gamma function', () => {
  it("agrees with stdlib's where that is defined", async () => {
    const shapes = fc.double({ min: 0.01, max: 1, noNaN: true });
    const bounds = fc.double({ min: 1e-9, max: 200, noNaN: true });
    await fc.assert(
      fc.property(shapes, bounds, (a, y) =>
        expectNear(upperIncompleteGamma(a, y), gammainc(y, a, false, true), 1e-11),
      ),
      { seed: 1 },
    );
  });

  it.each([-0.99, -0.5, -1e-9, 0, 1e-9])('agrees with quadrature at a = %f', (a) => {
    for (const y of [1e-6, 0.3, 0.999, 1, 1.001, 8]) {
      const expected = integrate((s) => Math.exp(a * s - Math.exp(s)), Math.log(y), 5);
      expectNear(upperIncompleteGamma(a, y), expected, 1e-9);
    }
  });
});
