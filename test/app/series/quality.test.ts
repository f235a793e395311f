import { describe, expect, it } from 'vitest';
import { qualityFindings } from '../../../app/series/quality.ts';
import { seriesFrom } from '../../../app/series/series.ts';

const every = (step, values) => seriesFrom(values.map((value, at) => [18_000 + step * at, value]));
const wiggle = (count, level = 50) =>
  Array.from({ length: count }, (_, at) => level * (1 + Math.sin(at) / 100));
const findingsIn = (measures) =>
  qualityFindings((measure) => new Map(measures[measure] ? [['A', measures[measure]]] : []), []).map(
    ({ kind, day, count }) => [kind, day - 18_000, count],
  );

describe('quality findings', () => {
  const halved = every(1, [...wiggle(20), ...wiggle(20, 25)]);

  it.each([
    [
      'nothing in sound data',
      {
        price: every(1, wiggle(200)),
        market_cap: every(1, wiggle(200)),
        total_assets: every(91, [500, 510]),
        total_liabilities: every(91, [450, 520]),
        book_equity: every(91, [50, -10]),
      },
      [],
    ],
    [
      'a sheet that does not balance',
      {
        total_assets: every(91, [500, 500]),
        total_liabilities: every(91, [450, 400]),
        book_equity: every(91, [50, 50]),
      },
      [['balance', 91, 1]],
    ],
    ['a thousandfold jump', { rwa: every(91, [500, 510_000, 520]) }, [['units', 91, 2]]],
    [
      'files in different units',
      { market_cap: every(1, wiggle(200, 50_000)), total_liabilities: every(91, [450, 460]) },
      [['units', 0, 1]],
    ],
    ['a split', { price: halved, market_cap: every(1, wiggle(40)) }, [['split', 20, 1]]],
    ['no split where the value halves too', { price: halved, market_cap: halved }, []],
    [
      'stale prices',
      { price: every(1, [...wiggle(30), ...Array(12).fill(49), ...wiggle(30)]) },
      [['stale', 31, 1]],
    ],
    [
      'monthly data on daily dates',
      {
        price: every(
          1,
          wiggle(6).flatMap((value) => Array(30).fill(value)),
        ),
      },
      [['monthly', 0, 1]],
    ],
    [
      'a missing quarter',
      { rwa: seriesFrom([0, 91, 182, 364, 455].map((day) => [18_000 + day, 5])) },
      [['gap', 364, 1]],
    ],
  ])('finds %s', (_, measures, expected) => expect(findingsIn(measures)).toEqual(expected));
});
