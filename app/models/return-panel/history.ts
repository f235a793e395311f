import type { OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { rewound } from '../../compute/stages.ts';
import { failed } from '../../outcome.ts';
import type { OptionSpec } from '../../results/options.ts';
import { isoDate, periodEnd, type Day } from '../../series/dates.ts';

/** With more firms a history takes minutes, and so waits to be asked for. */
export const MOST_FIRMS_IN_USUAL_HISTORY = 50;
/** While the threads work on some dates, the next are being prepared. */
const DATES_PER_THREAD = 2;

export const HISTORY_OPTION = {
  kind: 'choice',
  default: 'auto',
  choices: [
    { value: 'auto', label: 'Automatic' },
    { value: 'month', label: 'Monthly' },
    { value: 'quarter', label: 'Quarterly' },
    { value: 'year', label: 'Yearly' },
    { value: 'none', label: 'None' },
  ],
  label: 'History',
  help: `Automatic is quarterly, or none with more than ${MOST_FIRMS_IN_USUAL_HISTORY} firms.`,
} as const satisfies OptionSpec;

export interface Dated<Value> {
  day: Day;
  outcome: OrGap<Value>;
}

/**
 * `measure` at each earlier period end, from what was known then, starting with the first that it can
 * measure. `firms` is today's number of them.
 */
export async function overTime<Value extends object>(
  context: Context,
  history: (typeof HISTORY_OPTION.choices)[number]['value'],
  firms: number,
  measure: (context: Context) => Promise<OrGap<Value>>,
): Promise<Dated<Value>[]> {
  if (history === 'none' || (history === 'auto' && firms > MOST_FIRMS_IN_USUAL_HISTORY)) return [];
  const frequency = history === 'auto' ? 'quarter' : history;
  const { data } = context;
  const first = data.firms.reduce(
    (day, { key }) => Math.min(day, data.quotes(key)?.days[0] ?? day),
    data.asOf,
  );
  const days: Day[] = [];
  for (let day = periodEnd(first, frequency); day < data.asOf; day = periodEnd(day + 1, frequency))
    days.push(day);

  const points: Dated<Value>[] = [];
  let [started, finished] = [0, 0];
  const work = async (): Promise<void> => {
    while (started < days.length) {
      const index = started++;
      const day = days[index];
      points[index] = {
        day,
        outcome: await measure({ ...rewound(context, day), progress: () => undefined }),
      };
      context.progress(++finished / days.length, `Estimating ${isoDate(day)}`);
      // Cached dates wait for no thread, so let a request to cancel through.
      await new Promise(setImmediate);
    }
  };
  await Promise.all(Array.from({ length: DATES_PER_THREAD * context.threads }, work));
  const start = points.findIndex(({ outcome }) => !failed(outcome));
  return start < 0 ? [] : points.slice(start);
}
