import { partsOf, type Day } from '../../series/dates.ts';
import { typicalSpacing, type Series } from '../../series/series.ts';
import { FLOW_MONTHS, YEAR_ENDS } from '../choices.ts';
import type { ImportLog } from '../import-log.ts';
import type { FlowMonths } from '../layout/period-words.ts';
import type { RankedSeries } from './convert.ts';

type Choice = (typeof FLOW_MONTHS)[number];

const monthsSince = (yearEnd: number, day: Day): number => ((partsOf(day).month - yearEnd + 11) % 12) + 1;

/** How much flows per month jump from one date to the next, if each covers these months. A jump counts up to a factor of e. */
function roughness(flows: Series[], monthsOn: (day: Day) => number): number {
  let total = 0;
  for (const { days, values } of flows.slice(0, 500))
    for (let at = 1; at < days.length; at++) {
      const step = values[at] / monthsOn(days[at]) / (values[at - 1] / monthsOn(days[at - 1]));
      if (step > 0) total += Math.min(1, Math.abs(Math.log(step)));
    }
  return total;
}

/** The month after which year-to-date flows start again. December, unless another fits far better. */
function likelyYearEnd(flows: Series[]): { yearEnd: number; fit: number } {
  const [december, ...others] = [12, 3, 6, 9].map((yearEnd) => ({
    yearEnd,
    fit: roughness(flows, (day) => monthsSince(yearEnd, day)),
  }));
  const [best] = others.sort((a, b) => a.fit - b.fit);
  return flows.some(({ days }) => days.length >= 4) && best.fit < december.fit / 2 ? best : december;
}

function guessedMonths(flows: Series[]): [Choice, string] {
  const spacings = flows
    .map(({ days }) => typicalSpacing(days))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (spacings.length === 0)
    return ['ytd', 'the file has one date, and filings mostly give income for the year to date'];
  const spacing = spacings[spacings.length >> 1];
  if (spacing > 300)
    return ['12', 'the file does not say what its flows cover, and its dates are a year apart'];
  if (likelyYearEnd(flows).fit < 0.6 * roughness(flows, () => 1))
    return ['ytd', 'the flows grow through each year'];
  const months = spacing > 135 ? '6' : spacing > 25 && spacing < 45 ? '1' : '3';
  return [months, 'the file does not say what its flows cover, and they do not grow through each year'];
}

function byLength(flow: RankedSeries, yearEnd: number): RankedSeries[] {
  const lengths = Array.from(flow.days, (day) => monthsSince(yearEnd, day));
  return [...new Set(lengths)].map((months) => ({
    ...flow,
    months,
    days: flow.days.filter((_, at) => lengths[at] === months),
    values: flow.values.filter((_, at) => lengths[at] === months),
  }));
}

/** Gives each flow the months that it covers. One for the year to date becomes a series for each length. */
export function withMonths(
  flows: [RankedSeries, stated: FlowMonths | undefined][],
  statedYearEnd: number | undefined,
  log: ImportLog,
): RankedSeries[] {
  const unstated = flows.filter(([, stated]) => !stated).map(([flow]) => flow);
  const guess = unstated.length ? guessedMonths(unstated) : undefined;
  const settled = new Map(
    [...new Set(flows.map(([, stated]) => stated))].map((stated) => {
      const option = FLOW_MONTHS.find((own) => own === String(stated));
      return [stated, stated && !option ? stated : log.settle('months', { stated: option, guess })];
    }),
  );
  const toDate = flows.filter(([, stated]) => settled.get(stated) === 'ytd').map(([flow]) => flow);
  const known = log.report.decisions.find(({ setting }) => setting === 'yearEnd')?.value ?? statedYearEnd;
  const yearEnd = toDate.length
    ? Number(
        log.chosen.yearEnd ??
          known ??
          log.settle('yearEnd', {
            guess: [YEAR_ENDS[likelyYearEnd(toDate).yearEnd - 1], 'flows for the year to date fit it best'],
          }),
      )
    : 12;
  return flows.flatMap(([flow, stated]) =>
    settled.get(stated) === 'ytd'
      ? byLength(flow, yearEnd)
      : [{ ...flow, months: Number(settled.get(stated)) }],
  );
}
