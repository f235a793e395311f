import { expect, it } from 'vitest';
import { sum } from '../../../../app/math/statistics.ts';
import { simulate } from '../../../../app/models/projection/equations.ts';
import { SHIPPED } from '../../../../app/models/projection/shipped.ts';

const { equations, recentLosses, crisis } = SHIPPED;

it.each(Object.keys(equations.losses))('gives the losses of 2008 to 2010 within a third: %s', (name) => {
  const inYear = (year) => recentLosses.classes[name][4 * (year - recentLosses.firstYear) + 3] / 1e4;
  const projected = sum(simulate(equations.losses[name], inYear(2007), crisis, 12)) / 4;
  expect(Math.abs(projected / sum([2008, 2009, 2010].map(inYear)) - 1)).toBeLessThan(1 / 3);
});
