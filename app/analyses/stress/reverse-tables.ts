import { capitalNeeded, pooled, ratioOf, type CapitalRatio } from '../../bank/ratios.ts';
import { sum } from '../../math/statistics.ts';
import {
  breakingPoint,
  hasMarketShock,
  pooledFloor,
  ratioBehind,
  THRESHOLDS,
  type BankOutcome,
  type BreakingPoint,
  type Member,
  type Setting,
  type StressOutcome,
  type Threshold,
} from '../../models/stress/index.ts';
import type { Column, Table } from '../../results/result.ts';
import { FIRST_THRESHOLDS, keyOf, LATER_THRESHOLDS, testedAs, THRESHOLD_LABELS } from './thresholds.ts';

/** Undefined if none of the banks is tested against the threshold. */
type Reverse = (threshold: Threshold, banks: readonly BankOutcome[]) => BreakingPoint | undefined;

function membersOf(threshold: Threshold, banks: readonly BankOutcome[], hasMarket: boolean): Member[] {
  return banks.flatMap(({ bank, beta, after }) => {
    const [ratio, floor] = [bank.ratios[ratioBehind(threshold)], after.floors[threshold]];
    return ratio && floor !== undefined ? { ratio, floor, beta: hasMarket ? beta.value : undefined } : [];
  });
}

/** With no listed bank and no market in the scenario, a market fall would rest on an assumed beta alone. */
export function reverseStress({ scenario, banks }: StressOutcome, { passThrough }: Setting): Reverse {
  const hasMarket = hasMarketShock(scenario) || banks.some(({ beta }) => beta.source === 'Own beta');
  const terms = { rwaGrowth: scenario.rwaGrowth ?? 0, passThrough };
  return (threshold, some) => {
    const members = membersOf(threshold, some, hasMarket);
    return members.length ? breakingPoint(ratioBehind(threshold), members, terms) : undefined;
  };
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
      const point = reverse(testedAs(outcome, threshold), [outcome]);
      for (const [key, size] of [
        ['asset_loss', point?.assetLoss ?? null],
        ['market_fall', point?.marketFall ?? null],
      ] as const) {
        row[`${key}_${keyOf(threshold)}`] = size;
        const least = row[key];
        if (size === null || threshold === 'buffer') continue;
        if (least === null || size < Number(least)) {
          row[key] = size;
          row[`${key}_threshold`] = THRESHOLD_LABELS[testedAs(outcome, threshold)];
        }
      }
    }
    return row;
  });
  const has = (key: string): boolean => rows.some((row) => row[key] !== null);
  const byThreshold = (
    thresholds: readonly Threshold[],
    key: string,
    label: string,
    digits: number,
  ): Column[] =>
    thresholds.map((threshold) => ({
      key: `${key}_${keyOf(threshold)}`,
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
      ...[FIRST_THRESHOLDS, LATER_THRESHOLDS].flatMap((some) => [
        ...byThreshold(some, 'asset_loss', 'Loss', 2),
        ...byThreshold(some, 'market_fall', 'Fall', 1),
      ]),
    ],
  };
}

export type SectorRow = {
  threshold: string;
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
export function sectorTable(banks: readonly BankOutcome[], reverse: Reverse): Table & { rows: SectorRow[] } {
  const rows = THRESHOLDS.flatMap((threshold): SectorRow[] => {
    const point = reverse(threshold, banks);
    if (!point) return [];
    const id = ratioBehind(threshold);
    const tested = banks.filter(({ after }) => threshold in after.floors);
    const ratios = (when: 'before' | 'after'): CapitalRatio[] =>
      tested.flatMap((bank) => bank[when].ratios[id] ?? []);
    const needs = (when: 'before' | 'after'): number[] =>
      ratios(when).map((ratio, at) => capitalNeeded(ratio, tested[at][when].floors[threshold] ?? 0));
    const isMainLeverage =
      threshold === 'exposure_leverage' && !banks.some(({ after }) => 'tier1_leverage' in after.floors);
    return [
      {
        threshold: keyOf(isMainLeverage ? 'tier1_leverage' : threshold),
        measure: threshold === 'book' ? 'Book equity to assets' : THRESHOLD_LABELS[threshold],
        floor: pooledFloor(membersOf(threshold, tested, false)),
        firms: tested.length,
        ratio_before: ratioOf(pooled(ratios('before'))),
        ratio_after: ratioOf(pooled(ratios('after'))),
        below_before: needs('before').filter(Boolean).length,
        below_after: needs('after').filter(Boolean).length,
        capital_needed: sum(needs('after')),
        asset_loss: point.assetLoss,
        market_fall: point.marketFall,
      },
    ];
  });
  return {
    name: 'sector',
    title: 'Sector',
    note: 'Ratios and thresholds pool the banks that are tested on them; capital needed adds up shortfalls alone. A breaking shock is the smallest that takes the pooled ratio to its threshold.',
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
