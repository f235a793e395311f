import type { OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { readOptions } from '../../results/options.ts';
import type { Dataset } from '../../series/dataset.ts';
import {
  RANK_OPTIONS,
  SYSTEMIC_MEASURES,
  valuesOf,
  type MeasureKey,
  type Readings,
  type Source,
} from './measures.ts';

/** The track record scores these by itself. */
const SCORED_ELSEWHERE: readonly MeasureKey[] = [
  'srisk',
  'lrmes',
  'distance_to_default',
  'cds_default_probability',
];

/** Several signals come from one model, which is asked once for each day's dataset and lag. */
const asked = new WeakMap<Dataset, { source: Source; lag: number; readings: Promise<OrGap<Readings>> }[]>();

function readingsOf(source: Source, context: Context, lag: number): Promise<OrGap<Readings>> {
  const earlier = asked.get(context.data) ?? [];
  const found = earlier.find((each) => each.source === source && each.lag === lag);
  if (found) return found.readings;
  const readings = source(readOptions(RANK_OPTIONS, { lag }), context);
  asked.set(context.data, [...earlier, { source, lag, readings }]);
  return readings;
}

/** The systemic measures with their default settings, in the form that a track record scores. */
export const SYSTEMIC_SIGNALS = SYSTEMIC_MEASURES.filter(({ key }) => !SCORED_ELSEWHERE.includes(key)).map(
  ({ key, label, worse, source }) => ({
    key,
    label,
    worse,
    slow: true,
    values: async (context: Context, { lag }: { lag: number }): Promise<Map<string, number>> =>
      valuesOf(await readingsOf(source, context, lag), key),
  }),
);
