import { RandomStream } from '../math/random.ts';
import { dayOf, weekday, type Day } from '../series/dates.ts';

export const SAMPLE_SEED = 1876;
export const FAILURE_DAY = dayOf(2018, 10, 15);

/** Each episode takes `fall` off the index, and multiplies volatility by up to `heat`. */
export const EPISODES = [
  {
    name: 'Credit crisis (synthetic)',
    start: dayOf(2017, 11, 1),
    end: dayOf(2019, 3, 15),
    fall: 0.48,
    heat: 2.8,
  },
  {
    name: 'Rate shock (synthetic)',
    start: dayOf(2025, 6, 2),
    end: dayOf(2025, 12, 31),
    fall: 0.17,
    heat: 1.8,
  },
];

/** The index's daily log growth outside the episodes. */
const TREND = 0.0004;

export interface SampleMarket {
  days: Int32Array;
  /** Daily log returns. */
  returns: Float64Array;
  volatility: Float64Array;
  /** From 0 in calm times to 1 at the worst of the crisis. */
  stress: Float64Array;
}

/** A shock with unit variance and fat tails: now and then a day is twice as wild. */
export function shock(random: RandomStream): number {
  return (random.normal() * (random.uniform() < 0.08 ? 2 : 1)) / Math.sqrt(1.24);
}

/** Volatility builds through an episode, and dies away after it. */
function heatOn(day: Day): number {
  const extra = EPISODES.map(({ start, end, heat }) => {
    if (day < start) return 0;
    return (
      (heat - 1) *
      (day <= end ? Math.min(1, (1.5 * (day - start)) / (end - start)) : Math.exp((end - day) / 120))
    );
  });
  return 1 + Math.max(...extra);
}

/** Fifteen years of weekdays, from a GJR-GARCH process steered through the episodes. */
export function sampleMarket(): SampleMarket {
  const calendar: Day[] = [];
  for (let day = dayOf(2010, 12, 31); day <= dayOf(2025, 12, 31); day++)
    if (weekday(day) < 5) calendar.push(day);
  const days = Int32Array.from(calendar);
  const random = new RandomStream(SAMPLE_SEED, 'market');
  const volatility = new Float64Array(days.length);
  let variance = 1;
  let gap = 0;
  const returns = Float64Array.from(days, (day, t) => {
    volatility[t] = 0.008 * heatOn(day) * Math.sqrt(variance);
    const z = shock(random);
    variance *= 0.9 + (z < 0 ? 0.13 : 0.01) * z * z;
    variance += 0.03;
    // A gentle pull towards a rising trend keeps the index from wandering off.
    const change = volatility[t] * z + TREND - 0.01 * gap;
    gap += change - TREND;
    return change;
  });
  for (const { start, end, fall } of EPISODES) {
    const inside = calendar.flatMap((day, t) => (day >= start && day <= end ? [t] : []));
    const correction =
      (Math.log(1 - fall) - inside.reduce((total, t) => total + returns[t], 0)) / inside.length;
    for (const t of inside) returns[t] += correction;
  }
  return {
    days,
    returns,
    volatility,
    stress: Float64Array.from(days, (day) => (heatOn(day) - 1) / (EPISODES[0].heat - 1)),
  };
}
