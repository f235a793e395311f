import { expect, it } from 'vitest';
import { agreement, placesOf } from '../../../app/models/systemic-ranks/ranks.ts';

const ranking = (values, worse = 'higher') => ({
  worse,
  places: placesOf(new Map(Object.entries(values)), worse),
});

it('gives equals one rank, and puts no firm in the first fifth when all are equal', () => {
  const { places } = ranking({ a: 3, b: 1, c: 1, d: 2, e: 9 }, 'lower');
  expect([...places.values()].map(({ rank, ahead }) => [rank, ahead])).toEqual([
    [4, 0.25],
    [1, 0.875],
    [1, 0.875],
    [3, 0.5],
    [5, 0],
  ]);
  expect([...ranking({ a: 0, b: 0, c: 0, d: 0, e: 0 }).places.values()].some(({ isHigh }) => isHigh)).toBe(
    false,
  );
});

it('has Spearman’s correlation, over the firms that two measures share', () => {
  const one = ranking({ a: 50, b: 40, only: 35, c: 30, d: 20, e: 10 });
  // Two swaps: 1 − 6 × 4 / (5 × 24).
  expect(agreement(one, ranking({ a: 2, b: 1, c: 3, d: 5, e: 4 }, 'lower'))).toBeCloseTo(0.8, 12);
  expect(agreement(one, ranking({ a: 1, b: 1, c: 1, d: 1, e: 1 }))).toBeNull();
});
