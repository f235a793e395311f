import type { Context } from '../../compute/context.ts';
import { rewound, stages } from '../../compute/stages.ts';
import { parseIsoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import {
  HORIZON_QUARTERS,
  quartersAfter,
  watchlistOn,
  type Events,
  type FailureModel,
  type Tier,
  type Warning,
  type WarningOptions,
} from '../early-warning/index.ts';
import { ranked, type Case, type Ranking } from './scores.ts';
import { OWN_SIGNALS, type OwnSignal, type Signal } from './signals.ts';

/** Where a date lies against the model's sample. One that `overlaps` comes later, but shares some of its outcomes. */
export type Standing = 'before' | 'in sample' | 'overlaps' | 'after';

/** What the watchlist said of a firm on a date, and what followed. */
export interface Call {
  entity: Entity;
  tier: Tier | null;
  rank: number | null;
  /** Only where the model counts in full. */
  probability: number | null;
  event: Day | undefined;
  /** Only for a firm that was listed or had an event. */
  warning?: Warning;
}

export interface ScoredDate {
  day: Day;
  /** Whether all of the following quarters are known. */
  closed: boolean;
  /** Null if the failure model counted for no firm. */
  standing: Standing | null;
  calls: Call[];
  rankings: Map<string, Ranking>;
}

export interface Trial {
  model: FailureModel;
  events: Events;
  quarters: number;
  /** The watchlist's own, by default all. */
  own?: readonly OwnSignal[];
  others?: readonly Signal[];
}

export function standingOf(filed: Day, model: FailureModel): Standing {
  const [from, to] = [model.from, model.to].map((date) => parseIsoDate(date) as Day);
  if (filed <= to) return filed < from ? 'before' : 'in sample';
  return filed < quartersAfter(to, HORIZON_QUARTERS) ? 'overlaps' : 'after';
}

async function scoreDate(
  day: Day,
  trial: Trial,
  options: WarningOptions,
  context: Context,
): Promise<ScoredDate> {
  const { model, events, own = OWN_SIGNALS, others = [] } = trial;
  const end = quartersAfter(day, trial.quarters);
  // A firm whose filings are too old to use is not there to be scored.
  const warnings = (await watchlistOn(day, model, options, context)).warnings.filter(
    ({ entity, gap }) => events.follows(entity) && gap?.code !== 'too_old',
  );
  const calls = warnings.map((warning): Call => {
    const { entity, tier, rank, failure } = warning;
    const event = events.first(entity, day, end);
    const probability = failure?.trust === 'full' ? failure.probability : null;
    return { entity, tier, rank, probability, event, warning: tier || event ? warning : undefined };
  });

  const rankings = new Map<string, Ranking>();
  const rank = ({ key, worse }: Pick<Signal, 'key' | 'worse'>, of: OwnSignal['of']): void => {
    const cases: Case[] = [];
    warnings.forEach((warning, at) => {
      const value = of(warning);
      if (typeof value !== 'number') return;
      const event = calls[at].event !== undefined;
      cases.push({ firm: warning.entity.key, value: worse === 'higher' ? value : -value, event });
    });
    if (cases.length > 1) rankings.set(key, ranked(cases));
  };
  for (const signal of own) rank(signal, signal.of);
  const then = { ...rewound(context, day), progress: () => {} };
  for (const signal of warnings.some(({ signals }) => signals.distance) ? others : []) {
    const values = await signal.values(then, options);
    rank(signal, ({ entity }) => values.get(entity.key));
  }
  const usesModel = warnings.some(({ severities }) => 'failure' in severities);
  return {
    day,
    closed: end <= events.knownUntil,
    standing: usesModel ? standingOf(day - options.lag, model) : null,
    calls,
    rankings,
  };
}

/** Makes each date's watchlist from what was known then, and sets it against what followed. */
export async function replay(
  dates: readonly Day[],
  trial: Trial,
  options: WarningOptions,
  context: Context,
): Promise<ScoredDate[]> {
  const steps = stages(context, ...dates.map(() => 1));
  const scored: ScoredDate[] = [];
  for (const [at, day] of dates.entries()) {
    scored.push(await scoreDate(day, trial, options, steps[at]));
    // Lets a request to cancel through.
    await new Promise(setImmediate);
  }
  return scored.filter(({ calls }) => calls.length);
}
