import { LEAST_CHANCE } from '../../display/format.ts';
import type { Change, Comparison, Form, Warning } from '../../models/early-warning/index.ts';
import type { Column, Row, Tone } from '../../results/result.ts';

export const TIER_LABELS = { critical: 'Critical', watch: 'Watch' };
export const TIER_TONES = { critical: 'alert', watch: 'warning' } satisfies Record<string, Tone>;

/** Positions in the charts' palette. */
export const TIER_COLOURS = { critical: 1, watch: 3 };

export const FORM_LABELS: Record<Form, string> = {
  full: 'Five ratios',
  core: 'Three ratios',
  tier1: 'Tier 1 alone',
  equity: 'Equity alone',
};

const CHANGE_LABELS: Record<Change, string> = {
  entered: 'New',
  worse: 'Worse',
  same: 'Same tier',
  better: 'Better',
  cleared: 'Left the list',
  'not assessed': 'No longer assessed',
};

export const FIRM: Column = { key: 'firm', label: 'Institution', format: 'entity' };
export const REASONS: Column = { key: 'reasons', label: 'Why', format: 'text' };
export const ASSETS: Column = { key: 'total_assets', label: 'Total assets', format: 'amount' };
export const RANK: Column = {
  key: 'rank',
  label: 'Rank',
  format: 'integer',
  help: '1 is the most vulnerable.',
};
export const TIER: Column = {
  key: 'tier',
  label: 'Tier',
  format: 'text',
  labels: TIER_LABELS,
  tones: TIER_TONES,
};
export const PREVIOUS_TIER: Column = { ...TIER, key: 'previous_tier', label: 'Earlier tier' };
export const CHANGE: Column = {
  key: 'change',
  label: 'Change',
  format: 'text',
  labels: CHANGE_LABELS,
  tones: { entered: 'alert', worse: 'alert', better: 'good', cleared: 'good' },
  help: 'Against the list of the earlier date.',
};
export const PROBABILITY: Column = {
  key: 'failure_probability',
  label: 'Chance of failure',
  format: 'percent',
  floor: LEAST_CHANCE,
  help: 'Within eight quarters, by a model of small US banks after a crisis.',
};
export const MARKED_LEVERAGE: Column = {
  key: 'marked_tier1_leverage',
  label: 'Marked leverage',
  format: 'percent',
  help: 'Tier 1 less unrealised losses on securities, over average assets.',
};

export const SIGNAL_COLUMNS: Column[] = [
  PROBABILITY,
  MARKED_LEVERAGE,
  { key: 'distance_to_default', label: 'Distance to default', format: 'number' },
  { key: 'shortfall_ratio', label: 'SRISK over assets', format: 'percent' },
  { key: 'cds_spread', label: 'CDS spread (bp)', format: 'integer' },
];

export const HISTORY_COLUMNS: Column[] = [
  {
    key: 'vulnerability',
    label: 'Vulnerability',
    format: 'number',
    help: 'Its worst test: 1 is watch, and 2 is critical.',
  },
  PREVIOUS_TIER,
  { ...RANK, key: 'previous_rank', label: 'Earlier rank' },
  { ...PROBABILITY, key: 'previous_failure_probability', label: 'Earlier chance of failure' },
].map((column) => ({ ...column, detail: true }) as Column);

/** The cells of every column above but the reasons. */
export function warningCells(warning: Warning, comparison: Comparison): Row {
  const { entity, signals, failure, severity, gap } = warning;
  const before = comparison.before(entity);
  return {
    firm: entity.key,
    rank: warning.rank,
    tier: warning.tier,
    change: comparison.change(warning),
    failure_probability: failure?.probability ?? null,
    marked_tier1_leverage: signals.marked?.markedLeverage ?? null,
    distance_to_default: signals.distance?.distanceToDefault ?? null,
    shortfall_ratio: warning.shortfallRatio ?? null,
    cds_spread: signals.cds?.value ?? null,
    srisk: warning.risk?.srisk ?? null,
    total_assets: signals.assets ?? null,
    group: entity.group ?? null,
    vulnerability: !gap && Number.isFinite(severity) ? severity : null,
    previous_tier: before?.tier ?? null,
    previous_rank: before?.rank ?? null,
    previous_failure_probability: before?.failure?.probability ?? null,
  };
}

/** A chance of failure that counts for nobody is exported, but not shown. */
export function hidingUnused(columns: Column[], warnings: readonly Warning[]): Column[] {
  const isUsed = warnings.some(({ severities }) => 'failure' in severities);
  return columns.map((column) =>
    column.key === PROBABILITY.key && !isUsed ? { ...column, detail: true } : column,
  );
}
