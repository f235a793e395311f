import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { FIRM_COLUMNS, firmCells } from '../../exhibits/connectedness/firm-columns.ts';
import {
  agreement,
  RANKED_MEASURES,
  type MeasureKey,
  type RankedFirm,
  type Ranking,
  type SystemicRanks,
} from '../../models/systemic-ranks/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Format, Row, Table } from '../../results/result.ts';

const SHORT_LABELS: Partial<Record<MeasureKey, string>> = {
  distance_to_default: 'Near default',
  cds_default_probability: 'CDS',
  premium_share: 'Premium',
  spillover_to: 'Spillover',
  granger_out: 'Firms led',
};
const FORMATS: Partial<Record<MeasureKey, Format>> = {
  srisk: 'amount',
  distance_to_default: 'number',
  granger_out: 'integer',
};

export const shortLabel = ({ key, label }: Pick<Ranking, 'key' | 'label'>): string =>
  SHORT_LABELS[key] ?? label;

export const timesHigh = ({ places }: RankedFirm): number => places.filter(({ isHigh }) => isHigh).length;

export function ranksTable({ firms, rankings }: SystemicRanks): Table {
  const rows = firms.map((firm): Row => {
    const { bank, rank, score } = firm;
    const cells = RANKED_MEASURES.flatMap(({ key }) => {
      const place = rankings.find((ranking) => ranking.key === key)?.places.get(bank.key);
      return [
        [`${key}_rank`, place?.rank ?? null],
        [key, place?.value ?? null],
      ];
    });
    return {
      rank,
      ...firmCells(bank.entity),
      ...Object.fromEntries(cells),
      score,
      measures: firm.places.length,
      times_high: timesHigh(firm),
      doubts: doubtsCell(firm),
    };
  });
  const columns: Column[] = [
    {
      key: 'rank',
      label: 'All',
      format: 'integer',
      help: 'By its mean place. A firm needs half of the measures.',
    },
    ...FIRM_COLUMNS,
    ...RANKED_MEASURES.map((measure): Column => ({
      key: `${measure.key}_rank`,
      label: shortLabel(measure),
      format: 'integer',
      help: `Its rank by: ${measure.label}.`,
    })),
    {
      key: 'score',
      label: 'Mean place',
      format: 'percent',
      detail: true,
      help: 'The mean share of other firms that rank below it.',
    },
    { key: 'measures', label: 'Measures', format: 'integer', detail: true },
    { key: 'times_high', label: 'Times in the first fifth', format: 'integer', detail: true },
    ...RANKED_MEASURES.map(({ key, label }): Column => ({
      key,
      label: key === 'cds_default_probability' ? 'Default, by CDS' : `${label}, value`,
      format: FORMATS[key] ?? 'percent',
      detail: true,
    })),
    DOUBTS,
  ];
  return {
    name: 'ranks',
    title: 'Ranks',
    note: 'Rank 1 is the most systemic. Equal values share a rank, and a blank means that the firm lacks the measure’s data.',
    columns: hidingEmpty(columns, rows),
    rows,
  };
}

export interface Pair {
  one: Ranking;
  other: Ranking;
  correlation: number | null;
}

/** Each pair of measures once, those that agree most first. */
export function pairsOf({ rankings }: SystemicRanks): Pair[] {
  return rankings
    .flatMap((one, at) =>
      rankings.slice(at + 1).map((other) => ({ one, other, correlation: agreement(one, other) })),
    )
    .sort((a, b) => (b.correlation ?? -2) - (a.correlation ?? -2));
}

export function agreementTable(pairs: Pair[]): Table {
  const labels = Object.fromEntries(RANKED_MEASURES.map(({ key, label }) => [key, label]));
  return {
    name: 'agreement',
    title: 'Agreement',
    note: 'Spearman’s correlation: 1 is the same order, and 0 no relation. It needs five firms that have both measures.',
    columns: [
      { key: 'measure', label: 'Measure', format: 'text', labels },
      { key: 'other', label: 'Against', format: 'text', labels },
      { key: 'correlation', label: 'Rank correlation', format: 'number' },
    ],
    rows: pairs.map(({ one, other, correlation }) => ({ measure: one.key, other: other.key, correlation })),
  };
}
