import { formatPercent } from '../../display/format.ts';
import { cet1RatioOf } from '../../exhibits/cet1.ts';
import { LEVERAGE_STATUS } from '../../models/leverage/index.ts';
import type { FirmRisk } from '../../models/srisk/index.ts';
import { BUFFER_TOP, CET1_MINIMUM, RATIO_TOLERANCE } from '../../models/stress/index.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import type { Row, Table } from '../../results/result.ts';
import { balanceSheetItem, FRESHNESS } from '../../series/balance-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
import { lastDay } from '../../series/series.ts';

const RATIO = { min: 0, unit: 'fraction' } as const;

export const THRESHOLDS = defineOptions({
  watch_shortfall: {
    kind: 'number',
    default: 0,
    ...RATIO,
    max: 100,
    label: 'Shortfall above',
    help: 'SRISK, as a share of the firm’s market value.',
  },
  watch_leverage: {
    kind: 'number',
    default: 1,
    ...RATIO,
    max: 100,
    label: 'Leverage above',
    help: 'As a share of the firm’s risk-based limit.',
  },
  watch_cet1: {
    kind: 'number',
    default: BUFFER_TOP,
    ...RATIO,
    max: 1,
    label: 'CET1 ratio at or below',
    help: 'Basel III’s conservation buffer ends at 7%.',
  },
  watch_filing_age: {
    kind: 'number',
    default: FRESHNESS.balanceSheet.stale,
    min: 1,
    max: 3650,
    integer: true,
    unit: 'days',
    label: 'Balance sheet older than',
    help: 'Counted back from the as-of date.',
  },
  watch_price_age: {
    kind: 'number',
    default: FRESHNESS.market.stale,
    min: 1,
    max: 3650,
    integer: true,
    unit: 'days',
    label: 'Share price older than',
    help: 'For firms that have not left the market.',
  },
});

/** Why a firm can be on the list, the gravest first. */
export const REASONS = [
  'No equity',
  'Shortfall',
  'Over its leverage limit',
  'Over a fixed limit',
  'Inside the capital buffer',
  'Stale data',
] as const;
export type Reason = (typeof REASONS)[number];

export interface Watched {
  entity: Entity;
  /** Each reason that applies, in the words for this firm. */
  reasons: Map<Reason, string>;
  risk?: FirmRisk;
  /** The firm's row in the leverage monitor. */
  monitor?: Row;
  cet1Ratio: number | null;
  assets: number | null;
  /** Whether `assets` is recent enough to count in a total. */
  current: boolean;
}

/** The monitor's status names only the gravest breach, so this reads the checks themselves. */
export const isOverFixedLimit = (monitor: Row | undefined): boolean =>
  monitor?.fixed_check === 'Over' || monitor?.rwa_check === 'Over';

export function watch(
  entity: Entity,
  risk: FirmRisk | undefined,
  monitor: Row | undefined,
  data: Dataset,
  limits: Options<typeof THRESHOLDS>,
): Watched {
  const reasons = new Map<Reason, string>();
  const add = (reason: Reason, applies: boolean, words: string = reason): void =>
    void (applies && reasons.set(reason, words));
  const { status, leverage, max_leverage: limit } = monitor ?? {};
  add(
    'No equity',
    status === LEVERAGE_STATUS.negativeEquity || status === LEVERAGE_STATUS.zeroEquity,
    String(status),
  );
  add('Shortfall', !!risk && risk.srisk > limits.watch_shortfall * risk.marketCap);
  if (typeof leverage === 'number' && typeof limit === 'number')
    add(
      'Over its leverage limit',
      leverage > limits.watch_leverage * limit,
      leverage > limit ? undefined : `At ${formatPercent(leverage / limit, 0)} of its leverage limit`,
    );
  add('Over a fixed limit', typeof leverage === 'number' && isOverFixedLimit(monitor));

  const cet1Ratio = cet1RatioOf(data, entity.key);
  if (cet1Ratio !== null) {
    const words =
      cet1Ratio < CET1_MINIMUM - RATIO_TOLERANCE
        ? 'Below the CET1 minimum'
        : cet1Ratio > BUFFER_TOP + RATIO_TOLERANCE
          ? 'Low CET1 ratio'
          : undefined;
    add('Inside the capital buffer', cet1Ratio <= limits.watch_cet1 + RATIO_TOLERANCE, words);
  }

  const sheet =
    balanceSheetItem(data, entity.key, 'total_assets') ?? data.latest(entity.key, 'total_liabilities');
  const quotes = data.quotes(entity.key);
  const stale = [
    sheet && data.asOf - sheet.day > limits.watch_filing_age && 'balance sheet',
    quotes && data.asOf - lastDay(quotes) > limits.watch_price_age && 'price',
  ].filter(Boolean);
  add('Stale data', stale.length > 0, `Stale ${stale.join(' and ')}`);
  const current = !!sheet && data.asOf - sheet.day <= FRESHNESS.balanceSheet.tooOld;
  return { entity, reasons, risk, monitor, cet1Ratio, assets: sheet?.value ?? null, current };
}

/** The larger need for capital first, then more reasons, then the larger firm. */
export function mostUrgentFirst(a: Watched, b: Watched): number {
  const need = ({ risk, monitor }: Watched): number =>
    Math.max(
      0,
      risk?.srisk ?? 0,
      Number(monitor?.capital_to_raise ?? 0),
      Number(monitor?.capital_for_fixed_limits ?? 0),
    );
  return need(b) - need(a) || b.reasons.size - a.reasons.size || (b.assets ?? 0) - (a.assets ?? 0);
}

export function reasonsInWords({ reasons }: Watched): string {
  return [...reasons.values()]
    .map((words, index) => (index ? words[0].toLowerCase() + words.slice(1) : words))
    .join('; ');
}

export function watchlistTable(watched: Watched[]): Table {
  const rows = watched.map((firm): Row => ({
    firm: firm.entity.key,
    reasons: reasonsInWords(firm),
    srisk: firm.risk?.srisk ?? null,
    leverage: firm.monitor?.leverage ?? null,
    max_leverage: firm.monitor?.max_leverage ?? null,
    cet1_ratio: firm.cet1Ratio,
    total_assets: firm.assets,
    group: firm.entity.group ?? null,
  }));
  const columns: Table['columns'] = [
    { key: 'firm', label: 'Institution', format: 'entity' },
    { key: 'reasons', label: 'Why', format: 'text' },
    { key: 'srisk', label: 'SRISK', format: 'amount' },
    { key: 'leverage', label: 'Leverage', format: 'multiple' },
    { key: 'max_leverage', label: 'Risk-based limit', format: 'multiple' },
    { key: 'cet1_ratio', label: 'CET1 ratio', format: 'percent' },
    { key: 'total_assets', label: 'Total assets', format: 'amount' },
    { key: 'group', label: 'Group', format: 'text', detail: true },
  ];
  return {
    name: 'watchlist',
    title: 'Watchlist',
    note: 'The largest need for capital first. A dash marks a figure that the firm’s data cannot give.',
    briefing: true,
    columns: columns.map((column) =>
      rows.length && rows.every((row) => row[column.key] === null) ? { ...column, detail: true } : column,
    ),
    rows,
  };
}
