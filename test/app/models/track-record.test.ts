import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { mean, standardDeviation } from '../../../app/math/statistics.ts';
import { areaUnderCurve, captured, ranked, tally } from '../../../app/models/track-record/index.ts';

const VALUES = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 3, maxLength: 25 });
const casesOf = (failed, survived) =>
  [...failed, ...survived].map((value, at) => ({ firm: `F${at}`, value, event: at < failed.length }));
const wins = (a, b) => (a > b ? 1 : a === b ? 0.5 : 0);

it('gives the AUC of a count over all pairs, and DeLong’s interval', async () => {
  await fc.assert(
    fc.property(VALUES, (failed) => {
      const survived = Array.from({ length: 400 }, (_, at) => (at * 7) % 10);
      const byEvent = failed.map((a) => mean(survived.map((b) => wins(a, b))));
      const bySurvivor = survived.map((b) => mean(failed.map((a) => wins(a, b))));
      const { value, interval } = areaUnderCurve([ranked(casesOf(failed, survived))]);
      expect(value).toBeCloseTo(mean(byEvent), 12);
      fc.pre(!!interval);
      // Plimsoll corrects both parts by the number of events, where DeLong corrects each by its own.
      const correction = (failed.length / (failed.length - 1)) * (399 / 400);
      const variance =
        standardDeviation(byEvent) ** 2 / failed.length +
        (correction * standardDeviation(bySurvivor) ** 2) / 400;
      const [low, high] = interval.map((end) => Math.log(end / (1 - end)));
      expect(((high - low) / 2 / 1.959964) * value * (1 - value)).toBeCloseTo(Math.sqrt(variance), 6);
    }),
  );
});

it('is no surer for seeing the same firms on a second date', () => {
  const ranking = ranked(casesOf([9, 7, 3, 8], [1, 2, 4, 5, 7, 0]));
  const [once, twice] = [[ranking], [ranking, ranking]].map(areaUnderCurve);
  expect(twice.interval).toEqual(once.interval.map((end) => expect.closeTo(end, 12)));
});

it('gives a signal no credit for a tie across the cut', () => {
  const ranking = ranked(casesOf([9, 5], [5, 5, 1, 1, 1, 1, 1, 1]));
  expect([0.2, 0.4].map((share) => captured([ranking], share))).toEqual([1, 2]);
});

it('gives no hit for a warning that came after most of a fall in price', () => {
  const entity = { key: 'A' };
  const date = (day, tier, event) => ({ day, closed: true, calls: [{ entity, tier, event, warning: {} }] });
  const late = tally([date(0, null, 200), date(90, 'critical', undefined)]);
  expect(late).toMatchObject({ casualties: [{ day: 0, tier: null, event: 200 }], alarms: [] });
  const [early] = tally([date(0, null, 200), date(90, 'watch', 220), date(180, 'critical', 260)]).casualties;
  expect(early).toMatchObject({ tier: 'critical', listedSince: 90, event: 260 });
});
