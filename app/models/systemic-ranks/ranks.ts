import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { stages } from '../../compute/stages.ts';
import { correlation, mean } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import {
  SYSTEMIC_MEASURES,
  valuesOf,
  type MeasureKey,
  type RankOptions,
  type SystemicMeasure,
} from './measures.ts';

/** These nearly repeat another measure, or describe what a firm receives, and so get no vote of their own. */
const UNRANKED: readonly MeasureKey[] = ['distance_to_capital', 'spillover_from', 'granger_in'];
export const RANKED_MEASURES = SYSTEMIC_MEASURES.filter(({ key }) => !UNRANKED.includes(key));

/** Scores that differ by less are equal. */
const ROUNDING = 1e-12;

export interface Place {
  value: number;
  /** 1 is the most systemic. Equals share the first of their ranks. */
  rank: number;
  /** The share of the other firms that rank below it, equals counting half. */
  ahead: number;
  /** Among the first fifth, equals and all. */
  isHigh: boolean;
}

export interface Ranking extends SystemicMeasure {
  /** By firm. */
  places: Map<string, Place>;
}

export interface RankedFirm {
  bank: Bank;
  inputs: Input[];
  places: Place[];
  /** The mean of `ahead`; null for a firm that has fewer than half of the measures. */
  score: number | null;
  /** By score. Equals share the first of their ranks. */
  rank: number | null;
}

export interface SystemicRanks {
  /** The measures that some firm has. */
  rankings: Ranking[];
  lacking: { measure: SystemicMeasure; why: Gap }[];
  /** The highest score first. */
  firms: RankedFirm[];
  gaps: Map<string, Gap>;
}

export function placesOf(
  values: ReadonlyMap<string, number>,
  worse: SystemicMeasure['worse'],
): Map<string, Place> {
  const sorted = [...values.values()].sort((a, b) => (worse === 'higher' ? b - a : a - b));
  const count = sorted.length;
  return new Map(
    Array.from(values, ([key, value]) => {
      const [first, last] = [sorted.indexOf(value), sorted.lastIndexOf(value)];
      const middle = (first + last) / 2;
      const ahead = count > 1 ? 1 - middle / (count - 1) : 0.5;
      return [key, { value, rank: first + 1, ahead, isHigh: count > 1 && middle < Math.ceil(count / 5) }];
    }),
  );
}

/** Spearman's correlation over the firms that both rank. Null with fewer than five, or with no spread. */
export function agreement(one: Ranking, other: Ranking): number | null {
  const [a, b] = [one, other].map(({ places, worse }) => {
    const common = [...places].filter(([key]) => one.places.has(key) && other.places.has(key));
    return placesOf(new Map(common.map(([key, { value }]) => [key, value])), worse);
  });
  const [x, y] = [a, b].map((places) => Array.from(a.keys(), (key) => places.get(key)?.ahead ?? NaN));
  const found = correlation(x, y);
  return a.size >= 5 && Number.isFinite(found) ? found : null;
}

/** Every firm's place under each measure that the data allows. */
export async function systemicRanksOn(options: RankOptions, context: Context): Promise<OrGap<SystemicRanks>> {
  const sources = [...new Set(RANKED_MEASURES.map(({ source }) => source))];
  const contexts = stages(context, ...sources.map(() => 1));
  const outcomes = await Promise.all(sources.map((source, at) => source(options, contexts[at])));
  const readings = outcomes.flatMap((outcome) => (failed(outcome) ? [] : [outcome]));
  if (readings.length === 0) return outcomes[outcomes.length - 1] as Gap;

  const rankings: Ranking[] = [];
  const lacking: SystemicRanks['lacking'] = [];
  for (const measure of RANKED_MEASURES) {
    const outcome = outcomes[sources.indexOf(measure.source)];
    const values = valuesOf(outcome, measure.key);
    const places = placesOf(values, measure.worse);
    const why = failed(outcome) ? outcome : outcome.lacking?.[measure.key];
    // As when no link survives a correction: every firm would be shown in first place.
    if (values.size > 1 && new Set(values.values()).size === 1)
      lacking.push({ measure, why: gap('no_fit', 'Every firm has the same value.') });
    else if (places.size) rankings.push({ ...measure, places });
    else lacking.push({ measure, why: why ?? gap('missing_item', 'No firm has the data for it.') });
  }

  if (rankings.length === 0)
    return gap('no_fit', 'No measure tells the firms apart, so they cannot be ranked.');

  const byKey = new Map<string, Omit<RankedFirm, 'rank'>>();
  for (const { bank, inputs } of readings.flatMap(({ firms }) => firms)) {
    const places = rankings.flatMap((ranking) => ranking.places.get(bank.key) ?? []);
    const score = 2 * places.length >= rankings.length ? mean(places.map(({ ahead }) => ahead)) : null;
    const firm = byKey.get(bank.key) ?? { bank, inputs: [], places, score };
    byKey.set(bank.key, { ...firm, inputs: [...firm.inputs, ...inputs] });
  }
  const scores = [...byKey.values()].flatMap(({ score }) => score ?? []);
  const rankOf = (score: number): number => 1 + scores.filter((other) => other - score > ROUNDING).length;
  const firms = [...byKey.values()]
    .map((firm) => ({ ...firm, rank: firm.score === null ? null : rankOf(firm.score) }))
    .sort(
      (a, b) => (a.rank ?? byKey.size + 1) - (b.rank ?? byKey.size + 1) || (a.bank.key < b.bank.key ? -1 : 1),
    );
  const gaps = new Map(readings.flatMap((each) => [...each.gaps]).filter(([key]) => !byKey.has(key)));
  return { rankings, lacking, firms, gaps };
}
