import { sum } from '../../math/statistics.ts';
import {
  breakingPoint,
  capitalNeeded,
  hasMarketShock,
  MINIMUMS,
  pooled,
  ratioOf,
  THRESHOLD_LABELS,
  THRESHOLDS,
  type BankOutcome,
  type BreakingPoint,
  type Cushion,
  type Member,
  type Setting,
  type StressOutcome,
  type Threshold,
} from '../../models/stress/index.ts';
import type { Column, Table } from '../../results/result.ts';

type Reverse = (threshold: Threshold, banks: readonly BankOutcome[]) => BreakingPoint | undefined;

/** With no listed bank and no market in the scenario, a market fall would rest on an assumed beta alone. */
export function reverseStress({ scenario, banks }: StressOutcome, { floors, passThrough }: Setting): Reverse {
  const hasMarket = hasMarketShock(scenario) || banks.some(({ beta }) => beta.source === 'Own beta');
  const memberOf = ({ bank, beta }: BankOutcome): Member => ({
    bank,
    beta: hasMarket ? beta.value : undefined,
  });
  return (threshold, some) =>
    breakingPoint(threshold, some.map(memberOf), {
      floor: floors[threshold],
      rwaGrowth: scenario.rwaGrowth ?? 0,
      passThrough,
    });
}

const NOTE =
  'The smallest shock, taken alone, that reaches the threshold. Zero: below it already. A dash: no such shock would, or the data does not say.';

export type ReverseRow = Record<string, string | number | null> & { firm: string; asset_loss: number | null };

export function reverseTable(
  banks: readonly BankOutcome[],
  reverse: Reverse,
): Table & { rows: ReverseRow[] } {
  const rows = banks.map((outcome) => {
    const row: ReverseRow = {
      firm: outcome.bank.entity.key,
      asset_loss: null,
      asset_loss_threshold: null,
      market_fall: null,
      market_fall_threshold: null,
    };
    for (const threshold of THRESHOLDS) {
      const point = reverse(threshold, [outcome]);
      for (const [key, size] of [
        ['asset_loss', point?.assetLoss ?? null],
        ['market_fall', point?.marketFall ?? null],
      ] as const) {
        row[`${key}_${threshold}`] = size;
        const least = row[key];
        if (size === null || !MINIMUMS.some((minimum) => minimum === threshold)) continue;
        if (least === null || size < Number(least)) {
          row[key] = size;
          row[`${key}_threshold`] = THRESHOLD_LABELS[threshold];
        }
      }
    }
    return row;
  });
  const has = (key: string): boolean => rows.some((row) => row[key] !== null);
  const byThreshold = (key: string, label: string, digits: number): Column[] =>
    THRESHOLDS.map((threshold) => ({
      key: `${key}_${threshold}`,
      label: `${label}: ${threshold === 'buffer' ? 'into the buffer' : THRESHOLD_LABELS[threshold]}`,
      format: 'percent',
      digits,
      detail: threshold !== 'buffer' || !has(`${key}_buffer`),
    }));
  return {
    name: 'reverse',
    title: 'Reverse stress',
    note: NOTE,
    briefing: true,
    rows: rows.sort((a, b) => (a.asset_loss ?? 2) - (b.asset_loss ?? 2)),
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'asset_loss', label: 'Loss on assets', format: 'percent', digits: 2 },
      { key: 'asset_loss_threshold', label: 'First to give way', format: 'text' },
      { key: 'market_fall', label: 'Market fall', format: 'percent', detail: !has('market_fall') },
      {
        key: 'market_fall_threshold',
        label: 'First to give way in a fall',
        format: 'text',
        detail: !has('market_fall'),
      },
      ...byThreshold('asset_loss', 'Loss', 2),
      ...byThreshold('market_fall', 'Fall', 1),
    ],
  };
}

export type SectorRow = {
  threshold: Threshold;
  measure: string;
  floor: number;
  firms: number;
  ratio_before: number | null;
  ratio_after: number | null;
  below_before: number;
  below_after: number;
  capital_needed: number;
  asset_loss: number | null;
  market_fall: number | null;
};

/** The banks that have each ratio, taken as one. */
export function sectorTable(
  banks: readonly BankOutcome[],
  { floors }: Setting,
  reverse: Reverse,
): Table & { rows: SectorRow[] } {
  const rows = THRESHOLDS.flatMap((threshold): SectorRow[] => {
    const point = reverse(threshold, banks);
    if (!point) return [];
    const before = banks.flatMap(({ bank }) => bank.cushions[threshold] ?? []);
    const after = banks.flatMap(({ cushions }) => cushions[threshold] ?? []);
    const needs = (cushions: Cushion[]): number[] =>
      cushions.map((cushion) => capitalNeeded(cushion, floors[threshold]));
    return [
      {
        threshold,
        measure: threshold === 'book' ? 'Book equity to assets' : THRESHOLD_LABELS[threshold],
        floor: floors[threshold],
        firms: before.length,
        ratio_before: ratioOf(pooled(before)),
        ratio_after: ratioOf(pooled(after)),
        below_before: needs(before).filter(Boolean).length,
        below_after: needs(after).filter(Boolean).length,
        capital_needed: sum(needs(after)),
        asset_loss: point.assetLoss,
        market_fall: point.marketFall,
      },
    ];
  });
  return {
    name: 'sector',
    title: 'Sector',
    note: 'Ratios pool the banks that have them; capital needed adds up shortfalls alone. A breaking shock is the smallest that takes the pooled ratio to its threshold.',
    briefing: true,
    rows,
    columns: [
      { key: 'measure', label: 'Measure', format: 'text' },
      { key: 'threshold', label: 'Key', format: 'text', detail: true },
      { key: 'floor', label: 'Threshold', format: 'percent' },
      { key: 'firms', label: 'Firms', format: 'integer', detail: true },
      { key: 'ratio_before', label: 'Before', format: 'percent' },
      { key: 'ratio_after', label: 'After', format: 'percent' },
      { key: 'below_before', label: 'Below before', format: 'integer' },
      { key: 'below_after', label: 'Below after', format: 'integer' },
      { key: 'capital_needed', label: 'Capital needed', format: 'amount' },
      { key: 'asset_loss', label: 'Breaking loss on assets', format: 'percent', digits: 2 },
      {
        key: 'market_fall',
        label: 'Breaking market fall',
        format: 'percent',
        detail: rows.every((row) => row.market_fall === null),
      },
    ],
  };
}
