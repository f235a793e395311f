// Synthetic banks for the leverage tests.
import { RandomStream } from '../../../../app/math/random.ts';
import { dayOf, weekday } from '../../../../app/series/dates.ts';
import { dated, engineOn, workspaceWith } from '../../../support/engine.ts';

export const AS_OF = '2020-12-31';

/** The last `count` weekdays up to AS_OF. */
export function weekdays(count) {
  const days = [];
  for (let day = dayOf(2020, 12, 31); days.length < count; day--) if (weekday(day) < 5) days.push(day);
  return Int32Array.from(days.reverse());
}

export function normals(count, deviation, seed = 1) {
  const random = new RandomStream(seed);
  return Float64Array.from({ length: count }, () => deviation * random.normal());
}

export const returnsOf = (entity, values) => ({
  entity,
  measure: 'return',
  days: weekdays(values.length),
  values: Float64Array.from(values),
});

/** One filing, from `{ total_assets: 100 }`. */
export const filing = (entity, figures, date = AS_OF) =>
  Object.entries(figures).map(([measure, value]) => dated(entity, measure, { [date]: value }));

/** An engine on these series. Each entity is a firm, unless `facts` says otherwise. */
export function engineWith(series, facts = {}) {
  const keys = [...new Set(series.map(({ entity }) => entity))];
  return engineOn(workspaceWith({ series, entities: keys.map((key) => ({ key, ...facts[key] })) }));
}
