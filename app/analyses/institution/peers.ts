import { columnHeading, fixed, formatCell, isNumeric } from '../../display/format.ts';
import { median } from '../../math/statistics.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';

/** Some columns of an analysis's table of firms. */
export interface Source {
  topic: string;
  table: Table;
  keys: string[];
}

/** "3 of 20", with the largest value first; "3–7 of 20" where several share the value. */
export function standing(value: number, all: number[]): string {
  const first = 1 + all.filter((other) => other > value).length;
  const last = all.filter((other) => other >= value).length;
  return `${fixed(first, 0)}${last > first ? `–${fixed(last, 0)}` : ''} of ${fixed(all.length, 0)}`;
}

/** The firm's figures beside its group's, or all firms' where it has no group. */
export function peersTable(entity: Entity, sources: Source[], data: Dataset): Table {
  const peers = new Set(data.firms.filter(({ group }) => group === entity.group).map(({ key }) => key));
  const rows = sources.flatMap(({ topic, table, keys }) => {
    const own = table.rows.find(({ firm }) => firm === entity.key);
    return table.columns.flatMap((column): Row[] => {
      const value = own?.[column.key];
      if (!keys.includes(column.key) || typeof value !== 'number' || !isNumeric(column.format)) return [];
      const valuesOf = (some: Row[]): number[] =>
        some.map((row) => row[column.key]).filter((cell) => typeof cell === 'number');
      const [all, inGroup] = [
        valuesOf(table.rows),
        valuesOf(table.rows.filter(({ firm }) => peers.has(String(firm)))),
      ];
      const shown = (number: number): string => formatCell(number, column, {});
      return [
        {
          topic,
          measure: columnHeading(column, data.currency ?? null),
          shown: shown(value),
          peer_median_shown: shown(median(inGroup)),
          rank_in_group: standing(value, inGroup),
          rank: standing(value, all),
          key: column.key,
          value,
          peer_median: median(inGroup),
        },
      ];
    });
  });
  return {
    name: 'peers',
    title: 'Against peers',
    note: `Peers are ${entity.group ? `the group ${entity.group}` : 'all institutions without a group'}. Rank 1 is the highest value, and a range marks a tie.`,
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
