import { ratioOf } from '../../bank/ratios.ts';
import { LEVELS } from '../../bank/rulebook.ts';
import type { Context } from '../../compute/context.ts';
import { failed } from '../../outcome.ts';
import type { Warning } from '../early-warning/index.ts';

/** A measure that can be scored against what happened next. */
export interface Signal {
  key: string;
  label: string;
  worse: 'higher' | 'lower';
  /** Scored only on request. */
  slow?: boolean;
  /** Each firm's value on the context's day, by key. A firm without one is left out. */
  values(context: Context, options: { lag: number }): Promise<Map<string, number>> | Map<string, number>;
}

/** One that the watchlist has already worked out. */
export interface OwnSignal extends Pick<Signal, 'key' | 'label' | 'worse'> {
  of(warning: Warning): number | null | undefined;
}

const signal = (key: string, label: string, worse: Signal['worse'], of: OwnSignal['of']): OwnSignal => ({
  key,
  label,
  worse,
  of,
});

export const WATCHLIST = signal('watchlist', 'The watchlist', 'lower', ({ rank }) => rank);
export const CAPITAL_ALONE = signal(
  'equity_ratio',
  'Capital alone: equity over assets',
  'lower',
  ({ bank }) => ratioOf(bank.ratios.book),
);
export const TIER1_ALONE = signal('tier1_leverage', 'Capital alone: Tier 1 leverage', 'lower', ({ bank }) =>
  ratioOf(bank.ratios.tier1_leverage),
);

export const OWN_SIGNALS: OwnSignal[] = [
  WATCHLIST,
  signal('failure_probability', 'Chance of failure', 'higher', ({ failure }) => failure?.score),
  CAPITAL_ALONE,
  TIER1_ALONE,
  signal(
    'marked_tier1_leverage',
    'Marked leverage',
    'lower',
    ({ signals }) => signals.marked?.markedLeverage,
  ),
  signal('category', 'Capital category', 'higher', ({ bank: { verdict } }) =>
    verdict.level === 'untested' ? null : LEVELS.indexOf(verdict.level),
  ),
  signal(
    'distance_to_default',
    'Distance to default',
    'lower',
    ({ signals }) => signals.distance?.distanceToDefault,
  ),
  signal('market_ratio', 'Market capital ratio', 'lower', ({ bank, signals }) =>
    signals.distance && !failed(bank.market) ? ratioOf(bank.market) : null,
  ),
  signal('cds_spread', 'CDS spread', 'higher', ({ signals }) => signals.cds?.value),
  signal('shortfall_ratio', 'SRISK over assets', 'higher', ({ shortfallRatio }) => shortfallRatio),
  signal('srisk', 'SRISK', 'higher', ({ risk }) => risk?.srisk),
  signal('lrmes', 'LRMES', 'higher', ({ risk }) => risk?.lrmes),
];
