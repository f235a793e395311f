import { exclusionsFrom, required } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { splitProgress } from '../../compute/progress.ts';
import { dataProblem } from '../../errors.ts';
import { failed, type Exclusion } from '../../outcome.ts';
import { isoDate, periodEnd, type Day, type Frequency } from '../../series/dates.ts';
import { assessOn, type FirmRisk, type Scope } from './assess.ts';
import { marketData } from './market-data.ts';
import { FEWEST_RETURNS, type SriskOptions } from './options.ts';

/** While the threads fit one date, the next ones are being prepared. */
const DATES_AT_ONCE = 3;

export type FirmPoint = Pick<FirmRisk, 'entity' | 'srisk' | 'lrmes' | 'debt' | 'marketCap'> & {
  beta: number;
};

/** One date of a history, without the returns that would fill the memory. */
export interface Point {
  day: Day;
  /** Null where no firm could be ranked, for the `reason` given. */
  aggregate: number | null;
  reason?: string;
  firms: FirmPoint[];
  exclusions: Exclusion[];
}

/** Period ends from `first`, and then `last` itself. A week ends on Friday. */
export function historyDates(first: Day, last: Day, frequency: Frequency): Day[] {
  const dates: Day[] = [];
  for (let end = periodEnd(first, frequency); ; end = periodEnd(end + 1, frequency)) {
    const day = frequency === 'week' ? end - 2 : end;
    if (day >= last) return [...dates, last];
    if (day >= first) dates.push(day);
  }
}

interface Span extends Scope {
  frequency: Frequency;
  /** By default, as soon as the index has enough returns. */
  from?: Day;
  /** Gets the dates finished so far. */
  onPoints?(points: Point[]): void;
}

/** Each date is assessed afresh, from what was known then, exactly as a single run on it would be. */
export async function traceHistory(
  options: SriskOptions,
  context: Context,
  { frequency, from, onPoints, ...scope }: Span,
): Promise<Point[]> {
  const { data } = context;
  const { days } = required(marketData(data, options)).quotes;
  const dates = historyDates(Math.max(from ?? -Infinity, days[FEWEST_RETURNS - 1]), data.asOf, frequency);
  const points = new Array<Point | undefined>(dates.length).fill(undefined);
  const finished = (): Point[] => {
    const done = points.filter((point) => point !== undefined);
    const first = done.findIndex(({ aggregate }) => aggregate !== null);
    return first < 0 ? [] : done.slice(first);
  };

  // A later date has a longer sample, and so takes longer.
  const weights = dates.map((_, index) => (options.window || from ? 1 : 1 + (6 * index) / dates.length));
  const steps = splitProgress(context.progress, weights);
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < dates.length) {
      const index = next++;
      const day = dates[index];
      const report = (fraction: number): void => steps[index](fraction, `Estimating ${isoDate(day)}`);
      const outcome = await assessOn(
        day,
        options,
        { ...context, progress: (fraction) => report(fraction) },
        scope,
      );
      points[index] = failed(outcome)
        ? { day, aggregate: null, reason: outcome.reason, firms: [], exclusions: [] }
        : {
            day,
            aggregate: outcome.aggregate,
            exclusions: exclusionsFrom(outcome.gaps),
            firms: outcome.firms.map(({ entity, srisk, lrmes, debt, marketCap, fit }) => ({
              entity,
              srisk,
              lrmes,
              debt,
              marketCap,
              beta: fit.beta,
            })),
          };
      report(1);
      onPoints?.(finished());
      // Cached dates wait for no thread, so let a request to cancel through.
      await new Promise(setImmediate);
    }
  };
  await Promise.all(Array.from({ length: DATES_AT_ONCE }, work));
  if (finished().length === 0) throw dataProblem(points.at(-1)?.reason ?? 'No date has enough data.');
  return finished();
}
