import type { Column, Row } from '../../results/result.ts';
import type { Entity } from '../../series/entities.ts';

/** How a table of firms begins. */
export const FIRM_COLUMNS: Column[] = [
  { key: 'firm', label: 'Firm', format: 'entity' },
  { key: 'name', label: 'Name', format: 'text', detail: true },
  { key: 'group', label: 'Group', format: 'text', detail: true },
];

export const firmCells = ({ key, name, group }: Entity): Row => ({ firm: key, name, group: group ?? null });
