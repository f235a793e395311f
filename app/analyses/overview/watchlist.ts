import { Bank } from '../../bank/bank.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { RATIO_TOLERANCE, ratioOf } from '../../bank/ratios.ts';
import { isBreach } from '../../bank/rulebook.ts';
import { formatPercent, inSentence } from '../../display/format.ts';
import { DOUBTS, doubtsCell, type Sourced } from '../../exhibits/bank/data-notes.ts';
import { capitalCells, capitalColumns, decidingInWords } from '../../exhibits/bank/verdict.ts';
import {
  exceeds,
  fixedRemedy,
  hasNoEquity,
  remedy,
  type LeverageAssessment,
  type Terms,
} from '../../models/leverage/index.ts';
import type { FirmRisk } from '../../models/srisk/index.ts';
import { hidingEmpty, withColumns } from '../../results/columns.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Entity } from '../../series/entities.ts';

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
    default: null,
    ...RATIO,
    max: 1,
    label: 'CET1 ratio at or below',
    help: 'By default, the top of the bank’s conservation buffer.',
  },
  watch_filing_age: {
    kind: 'number',
    default: FRESHNESS.balanceSheet.stale,
    min: 1,
    max: 3650,
    integer: true,
    unit: 'days',
    label: 'Balance sheet older than',
    help: 'Counted back from the as-of date, less the publication lag.',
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

/** Why a firm can be on the list, worst first. */
export const REASONS = [
  'No equity',
  'Below a capital minimum',
  'Shortfall',
  'Over its leverage limit',
  'Over a fixed limit',
  'Inside the capital buffer',
  'Stale data',
  'Doubtful data',
] as const;
export type Reason = (typeof REASONS)[number];

export interface Watched extends Sourced {
  entity: Entity;
  /** Each reason that applies, in the words for this firm. */
  reasons: Map<Reason, string>;
  risk?: FirmRisk;
  leverage?: LeverageAssessment;
  /** The most new capital that any test asks for. */
  need: number;
}

export function watch(
  bank: Bank,
  risk: FirmRisk | undefined,
  leverage: LeverageAssessment | undefined,
  terms: Terms,
  limits: Options<typeof THRESHOLDS>,
): Watched {
  const reasons = new Map<Reason, string>();
  const add = (reason: Reason, applies: boolean, words: string = reason): void =>
    void (applies && reasons.set(reason, words));
  const { verdict } = bank;
  const figure = verdict.deciding
    ? `${verdict.category}: ${inSentence(decidingInWords(verdict.deciding))}`
    : '';
  add('No equity', !!leverage && hasNoEquity(leverage), leverage?.status);
  add('Below a capital minimum', isBreach(verdict.level), figure);
  add('Shortfall', !!risk && risk.srisk > limits.watch_shortfall * risk.marketCap);
  if (leverage?.leverage && leverage.maxLeverage !== null)
    add(
      'Over its leverage limit',
      exceeds(leverage.position, limits.watch_leverage * leverage.maxLeverage),
      exceeds(leverage.position, leverage.maxLeverage)
        ? undefined
        : `At ${formatPercent(leverage.leverage / leverage.maxLeverage, 0)} of its leverage limit`,
    );
  add('Over a fixed limit', !!leverage && leverage.overFixed && !hasNoEquity(leverage));

  const cet1 = ratioOf(bank.ratios.cet1);
  const isLow =
    limits.watch_cet1 === null
      ? !!verdict.retained
      : cet1 !== null && cet1 <= limits.watch_cet1 + RATIO_TOLERANCE;
  add(
    'Inside the capital buffer',
    isLow && !isBreach(verdict.level),
    verdict.retained ? undefined : 'Low CET1 ratio',
  );

  const sheet = bank.figure('total_assets') ?? bank.figure('total_liabilities');
  const [quotes] = bank.quotesInput();
  const stale = [
    sheet && bank.knownBy - sheet.day > limits.watch_filing_age && 'balance sheet',
    quotes && bank.day - quotes.day > limits.watch_price_age && 'price',
  ].filter(Boolean);
  add('Stale data', stale.length > 0, `Stale ${stale.join(' and ')}`);
  const doubt = bank.marketDoubt();
  add('Doubtful data', !!doubt, 'Its market data seems to change units');

  const needs = [
    risk?.srisk,
    verdict.capitalNeeded,
    leverage && fixedRemedy(leverage, terms).capitalToRaise,
    leverage?.risk && remedy(leverage.position, leverage.maxLeverage ?? Infinity).capitalToRaise,
  ];
  const inputs = [
    ...bank.ratioInputs,
    ...(risk?.inputs ?? []),
    ...(leverage?.inputs ?? []),
    ...(doubt ? bank.quotesInput() : []),
  ];
  return {
    entity: bank.entity,
    bank,
    inputs,
    reasons,
    risk,
    leverage,
    need: Math.max(...needs.map((need) => need ?? 0)),
  };
}

/** The larger need for capital first, then more reasons, then the larger firm. */
export function mostUrgentFirst(a: Watched, b: Watched): number {
  const size = ({ bank }: Watched): number => bank.figure('total_assets')?.value ?? 0;
  return b.need - a.need || b.reasons.size - a.reasons.size || size(b) - size(a);
}

export function reasonsInWords({ reasons }: Watched): string {
  return [...reasons.values()].map((words, index) => (index ? inSentence(words) : words)).join('; ');
}

export function watchlistTable(watched: Watched[]): Table {
  const rows = watched.map((firm): Row => ({
    firm: firm.entity.key,
    reasons: reasonsInWords(firm),
    srisk: firm.risk?.srisk ?? null,
    leverage: firm.leverage?.leverage ?? null,
    max_leverage: firm.leverage?.maxLeverage ?? null,
    total_assets: firm.bank.figure('total_assets')?.value ?? null,
    group: firm.entity.group ?? null,
    ...capitalCells(firm.bank),
    doubts: doubtsCell(firm),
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
    columns: hidingEmpty(
      withColumns(columns, [
        ...capitalColumns(watched.map(({ bank }) => bank)).map((column) => ({ ...column, detail: true })),
        DOUBTS,
      ]),
      rows,
    ),
    rows,
  };
}
