import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { seriesFrom } from '../../../app/series/series.ts';
import { layerAt, supersede } from '../../../app/series/supersede.ts';

it('lets the last batch win each date, as writing them to a map in order does', async () => {
  const points = fc.uniqueArray(fc.tuple(fc.integer({ min: -5, max: 20 }), fc.integer()), {
    selector: ([day]) => day,
  });
  await fc.assert(
    fc.property(fc.array(points, { minLength: 1, maxLength: 7 }), (batches) => {
      const plain = new Map(
        batches.flatMap((own, batch) => own.map(([day, value]) => [day, [day, value, batch]])),
      );
      const series = supersede(batches.map((own, batch) => ({ ...seriesFrom(own), batch })));
      expect(
        Array.from(series.days, (day, at) => [day, series.values[at], layerAt(series, at).batch]),
      ).toEqual([...plain.values()].sort((a, b) => a[0] - b[0]));
    }),
    { seed: 3 },
  );
});
