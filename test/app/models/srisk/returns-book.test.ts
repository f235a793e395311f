import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { ReturnsBook } from '../../../../app/models/srisk/returns-book.ts';
import { pairedLogReturns } from '../../../../app/series/returns.ts';
import { between, seriesFrom } from '../../../../app/series/series.ts';

/** Days with holidays and long gaps; values that are mostly fit for a logarithm. */
const series = fc
  .array(fc.tuple(fc.constantFrom(1, 1, 1, 2, 3, 15), fc.constantFrom(0, 0.5, 0.9, 1, 1.3, 2)), {
    minLength: 2,
    maxLength: 40,
    size: 'max',
  })
  .map((steps) => {
    let day = 0;
    return seriesFrom(steps.map(([step, value]) => [(day += step), value]));
  });
const measure = fc.constantFrom('price', 'return');

it('gives for any day the returns, and the key, that the data known on that day alone would give', async () => {
  await fc.assert(
    fc.property(series, series, measure, measure, fc.nat(100), (firm, index, own, market, day) => {
      const known = (key, last) => between({ firm, index }[key], -Infinity, last);
      const [late, onTheDay] = [Infinity, day].map((last) =>
        ReturnsBook.of({ series: (key) => known(key, last) }).between(
          { key: 'firm', measure: own },
          { key: 'index', measure: market },
          -Infinity,
          day,
        ),
      );
      const plain = pairedLogReturns(
        { ...known('firm', day), measure: own },
        { ...known('index', day), measure: market },
      );
      for (const side of ['days', 'firm', 'market'])
        expect([...late.returns[side]]).toEqual([...plain[side]]);
      expect(late.marketKey).toBe(onTheDay.marketKey);
    }),
  );
});
