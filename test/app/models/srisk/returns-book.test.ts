import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { SpanKeys } from '../../../../app/compute/span-keys.ts';
import { contentKey } from '../../../../app/compute/cached.ts';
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
      const entities = [];
      const ask = (last, upTo, workspace = entities) =>
        ReturnsBook.of({ entities: workspace, asOf: last, series: (key) => known(key, last) }).between(
          { key: 'firm', measure: own },
          { key: 'index', measure: market },
          -Infinity,
          upTo,
        );
      // One workspace is asked about an earlier day, then about its last, and only then about this one.
      ask(day - 20, day - 20);
      expect(ask(Infinity, Infinity).returns).toEqual(ask(Infinity, Infinity, []).returns);
      const [late, onTheDay] = [ask(day, day), ask(day, day, [])];
      const plain = pairedLogReturns(
        { ...known('firm', day), measure: own },
        { ...known('index', day), measure: market },
      );
      for (const side of ['days', 'firm', 'market'])
        expect([...late.returns[side]]).toEqual([...plain[side]]);
      expect(late.marketKey).toBe(onTheDay.marketKey);
      expect(late.firmKey()).toBe(contentKey(plain.firm));
    }),
  );
});

it('keys a span by its content alone, whichever spans were asked for before', async () => {
  const values = Float64Array.from({ length: 12 }, (_, at) => at % 4);
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.integer({ min: -2, max: 9 })), { minLength: 1 }), (spans) => {
      const keys = new SpanKeys(values);
      for (const [from, length] of spans)
        expect(keys.of(from, from + length)).toBe(contentKey(values.slice(from, from + Math.max(0, length))));
    }),
  );
});
