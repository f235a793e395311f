import { columnHeading, fixed, formatCell } from '../../display/format.ts';
import { median } from '../../math/statistics.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
import type { PeerMeasure } from './part.ts';

/** "3 of 20", with the largest value first; "3–7 of 20" where several share the value. */
export function standing(value: number, all: number[]): string {
  const first = 1 + all.filter((other) => other > value).length;
  const last = all.filter((other) => other >= value).length;
  return `${fixed(first, 0)}${last > first ? `–${fixed(last, 0)}` : ''} of ${fixed(all.length, 0)}`;
}

/** The firm's figures beside its group's, or all firms' where it has no group. */
export function peersTable(entity: Entity, measures: PeerMeasure[], data: Dataset): Table {
  const peers = data.firms.filter(({ group }) => group === entity.group);
  const rows = measures.flatMap(({ topic, column, values }): Row[] => {
    const value = values.get(entity.key);
    if (value === undefined) return [];
    const inGroup = peers.flatMap(({ key }) => values.get(key) ?? []);
    const shown = (number: number): string => formatCell(number, column, {});
    return [
      {
        topic,
        measure: columnHeading(column, data.currency ?? null),
        shown: shown(value),
        peer_median_shown: shown(median(inGroup)),
        rank_in_group: standing(value, inGroup),
        rank: standing(value, [...values.values()]),
        key: column.key,
        value,
        peer_median: median(inGroup),
      },
    ];
  });
  const others = data.firms.some(({ group }) => group)
    ? 'all institutions without a group'
    : 'all institutions';
  return {
    name: 'peers',
    title: 'Against peers',
    note: `Peers are ${entity.group ? `the group ${entity.group}` : others}. Rank 1 is the highest value, and a range marks a tie.`,
    briefing: true,
    columns: [
      { key: 'topic', label: 'Topic', format: 'text' },
      { key: 'measure', label: 'Measure', format: 'text' },
      { key: 'shown', label: 'This institution', format: 'text', alignRight: true },
      { key: 'peer_median_shown', label: 'Median of peers', format: 'text', alignRight: true },
      {
        key: 'rank_in_group',
        label: 'Rank among peers',
        format: 'text',
        alignRight: true,
        detail: !entity.group,
      },
      { key: 'rank', label: 'Rank overall', format: 'text', alignRight: true },
      { key: 'key', label: 'Column', format: 'text', detail: true },
      { key: 'value', label: 'Unrounded', format: 'number', digits: 6, detail: true },
      { key: 'peer_median', label: 'Median, unrounded', format: 'number', digits: 6, detail: true },
    ],
    rows,
  };
}
