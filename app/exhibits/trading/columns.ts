import { eventKeys, type Asset } from '../../models/tail-risk/index.ts';
import type { Column, Row } from '../../results/result.ts';

/** A return, a loss or a weight, as a share of a portfolio's value. */
export function share(key: string, label: string, extra: Partial<Column> = {}): Column {
  return { key, label, format: 'percent', digits: 2, ...extra };
}

/** An asset is no institution, so its name is plain text rather than a link. */
export const ASSET_COLUMNS: Column[] = [
  { key: 'asset', label: 'Key', format: 'text', detail: true },
  { key: 'name', label: 'Asset', format: 'text' },
];

/** A run of columns, and their cells for one row's values. */
export interface ColumnSet {
  columns: Column[];
  cells(values: readonly number[] | undefined): Row;
}

function columnSet(columns: Column[]): ColumnSet {
  return {
    columns,
    cells: (values) => Object.fromEntries(columns.map(({ key }, i) => [key, values?.[i] ?? null])),
  };
}

/** The most events that have a visible column each. */
const EVENTS_SHOWN = 2;

export function eventColumns(events: readonly { name: string }[], prefix = '', detail = false): ColumnSet {
  return columnSet(
    eventKeys(events).map((key, i) =>
      share(`${prefix}${key}_loss`, `Loss in ${events[i].name}`, { detail: detail || i >= EVENTS_SHOWN }),
    ),
  );
}

export function weightColumns(assets: readonly Asset[]): ColumnSet {
  return columnSet(assets.map(({ key, name }) => share(`weight_${key}`, name, { digits: 1, detail: true })));
}
