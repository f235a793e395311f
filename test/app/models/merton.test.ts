import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { normalCdf } from '../../../app/math/normal.ts';
import { solveMerton } from '../../../app/models/merton/index.ts';
import { expectNear } from '../../support/numerics.ts';

it('solves both of Merton’s equations, down to equity of 0.01% of assets', async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  await fc.assert(
    fc.property(between(-4, 1), between(0.05, 4), (power, equityVolatility) => {
      const [debt, marketCap] = [1000, 1000 * 10 ** power];
      const { assetValue, assetVolatility, distanceToDefault } = solveMerton({
        marketCap,
        debt,
        equityVolatility,
      });
      const d2 = Math.log(assetValue / debt) / assetVolatility - assetVolatility / 2;
      const delta = normalCdf(d2 + assetVolatility);
      expect(distanceToDefault).toBeCloseTo(d2, 6);
      expectNear(assetValue * delta - debt * normalCdf(d2), marketCap, 1e-7);
      expectNear(assetVolatility * assetValue * delta, equityVolatility * marketCap, 1e-7);
    }),
    { seed: 1974 },
  );
});
