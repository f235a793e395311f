import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { dateTicks } from '../../../app/display/charts/date-ticks.ts';
import { dayOf, monthEnd } from '../../../app/series/dates.ts';

const quarterEnds = (count) => Array.from({ length: count }, (_, at) => monthEnd(2022, 3 * (at + 1)));

function labelsFor(days, width = 600) {
  const ticks = dateTicks(days, days[0], days.at(-1), width);
  return ticks?.days.map(ticks.label);
}

it('names the quarter that a figure is of, and not the month after it', () => {
  expect(labelsFor(quarterEnds(3))).toEqual(['2022 Q1', '2022 Q2', '2022 Q3']);
  expect(labelsFor([...quarterEnds(2), dayOf(2022, 8, 29)])).toEqual(['2022 Q1', '2022 Q2']);
  expect(labelsFor(quarterEnds(9), 200)).toEqual(['2022 Q3', '2023 Q2', '2024 Q1']);
});

it('marks a long history by its years, and leaves a short daily one alone', () => {
  expect(labelsFor(quarterEnds(20))).toEqual(['2023', '2024', '2025', '2026']);
  expect(labelsFor(Array.from({ length: 400 }, (_, at) => dayOf(2022, 1, 1) + at))).toBeUndefined();
});

it('puts a yearly figure over its own year', () => {
  const days = [2017, 2018, 2019, 2020, 2021, 2022].map((year) => dayOf(year, 12, 31));
  expect(dateTicks(days, days[0], days.at(-1), 600).days).toEqual(days);
  expect(labelsFor(days)).toEqual(['2017', '2018', '2019', '2020', '2021', '2022']);
});

it('keeps ticks on the axis, and far enough apart for their labels', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 2, max: 120 }), fc.integer({ min: 150, max: 1200 }), (count, width) => {
      const days = quarterEnds(count);
      const ticks = dateTicks(days, days[0], days.at(-1), width);
      const places = ticks.days.map((day) => (width * (day - days[0])) / (days.at(-1) - days[0]));
      expect(places.length).toBeGreaterThan(1);
      expect(places.filter((place) => place < 0 || place > width)).toEqual([]);
      const gaps = places.slice(1).map((place, at) => place - places[at]);
      expect(Math.min(...gaps)).toBeGreaterThan(7.5 * ticks.label(ticks.days[0]).length);
    }),
  );
});
