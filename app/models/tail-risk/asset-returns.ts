import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { isoDate, periodEnd, type Day, type Frequency } from '../../series/dates.ts';
import { longestStepOf, periodReturn } from '../../series/period-return.ts';
import type { Quotes } from '../../series/returns.ts';
import { lastDay, typicalSpacing } from '../../series/series.ts';

export interface Asset {
  key: string;
  name: string;
  quotes: Quotes;
}

export type Horizon = 'day' | Frequency;

/** From the shortest. `spacing` is the most days that usually lie between two such returns. */
export const HORIZONS = {
  day: { spacing: 4, perYear: 250, adjective: 'daily' },
  week: { spacing: 15, perYear: 52, adjective: 'weekly' },
  month: { spacing: 62, perYear: 12, adjective: 'monthly' },
  quarter: { spacing: 185, perYear: 4, adjective: 'quarterly' },
  year: { spacing: Infinity, perYear: 1, adjective: 'yearly' },
} as const satisfies Record<Horizon, unknown>;

const SHORTEST_FIRST = Object.keys(HORIZONS) as Horizon[];

export function horizonOf({ days }: Quotes): Horizon {
  const spacing = days.length > 1 ? typicalSpacing(days) : 1;
  return SHORTEST_FIRST.find((horizon) => spacing <= HORIZONS[horizon].spacing) ?? 'year';
}

/** The horizon asked for, or else that of the least frequent asset. */
export function commonHorizon(assets: readonly Asset[], wanted: Frequency | 'auto'): Horizon {
  const ranks = assets.map(({ quotes }) => SHORTEST_FIRST.indexOf(horizonOf(quotes)));
  const longest = SHORTEST_FIRST[Math.max(...ranks)];
  if (wanted === 'auto') return longest;
  if (SHORTEST_FIRST.indexOf(wanted) >= Math.max(...ranks)) return wanted;
  throw usageProblem(
    `${assets[ranks.indexOf(Math.max(...ranks))].name} has ${HORIZONS[longest].adjective} returns, which give no ${HORIZONS[wanted].adjective} ones: choose a longer horizon.`,
  );
}

/** A period whose last trading day is this near to its end is whole. */
const WEEKEND = 3;

/** Simple returns by the last day of their period. `dayBefore` gives the trading day before each. */
function returnsByPeriod(
  quotes: Quotes,
  horizon: Horizon,
  [from, to]: [Day, Day],
  dayBefore: Map<Day, Day>,
): Map<Day, number> {
  const { days, values } = quotes;
  const returns = new Map<Day, number>();
  const longestStep = longestStepOf(quotes);
  if (horizon !== 'day' && horizonOf(quotes) !== horizon) {
    const last = Math.min(to, lastDay(quotes)) + WEEKEND;
    let start = periodEnd(days[0], horizon);
    for (
      let end = periodEnd(start + 1, horizon);
      end <= last;
      start = end, end = periodEnd(end + 1, horizon)
    ) {
      const compounded = end >= from ? periodReturn(quotes, start, end, longestStep) : undefined;
      if (compounded !== undefined) returns.set(end, compounded);
    }
    return returns;
  }
  days.forEach((day, index) => {
    if (day < from || day > to) return;
    const period = horizon === 'day' ? day : periodEnd(day, horizon);
    if (quotes.measure === 'return') return void returns.set(period, values[index]);
    // A change in price across a day that another asset traded on is not one day's return.
    const follows =
      day - days[index - 1] <= longestStep && (horizon !== 'day' || dayBefore.get(day) === days[index - 1]);
    if (follows && values[index - 1] > 0) returns.set(period, values[index] / values[index - 1] - 1);
  });
  return returns;
}

export interface ReturnTable {
  /** The periods for which every asset has a return, each by its last day. */
  days: Day[];
  /** By period, then asset. */
  returns: Float64Array[];
  /** The periods left out, with the names of the assets that lack a return. */
  missing: { day: Day; assets: string[] }[];
}

/** Either end of the window may be infinite. */
export function returnTable(
  assets: readonly Asset[],
  horizon: Horizon,
  window: [from: Day, to: Day],
): ReturnTable {
  const ascending = (days: Day[]): Day[] => [...new Set(days)].sort((a, b) => a - b);
  const calendar = ascending(assets.flatMap(({ quotes }) => [...quotes.days]));
  const dayBefore = new Map(calendar.slice(1).map((day, index) => [day, calendar[index]]));
  const byAsset = assets.map(({ quotes }) => returnsByPeriod(quotes, horizon, window, dayBefore));

  const empty = assets.filter((_, j) => byAsset[j].size === 0);
  if (empty.length) {
    const { days } = empty[0].quotes;
    throw dataProblem(
      `There are no returns in the chosen period for ${listed(
        empty.map(({ name }) => name),
        4,
      )}: choose dates from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}, or other assets.`,
    );
  }

  const periods = ascending(byAsset.flatMap((returns) => [...returns.keys()]));
  if (horizon !== 'day') {
    // A period that every asset lacks is missing too.
    const last = periods[periods.length - 1];
    for (let end = periods[0]; end < last; end = periodEnd(end + 1, horizon)) periods.push(end);
  }
  const table: ReturnTable = { days: [], returns: [], missing: [] };
  for (const day of ascending(periods)) {
    const lacking = assets.filter((_, j) => !byAsset[j].has(day)).map(({ name }) => name);
    if (lacking.length) table.missing.push({ day, assets: lacking });
    else {
      table.days.push(day);
      table.returns.push(Float64Array.from(byAsset, (returns) => returns.get(day) as number));
    }
  }
  return table;
}
