import { listBatches } from '../../db/batches.ts';
import { mappingOf } from '../import/plan.ts';
import type { Column, Row, Table } from '../results/result.ts';
import type { Catalog } from '../series/catalog.ts';
import { isoDate } from '../series/dates.ts';
import { MEASURE_NAMES, MEASURES } from '../series/measures.ts';
import { lastDay } from '../series/series.ts';
import type { Workspace } from './workspace.ts';

export const text = (key: string, label: string, detail?: boolean): Column => ({
  key,
  label,
  format: 'text',
  detail,
});
export const ENTITY: Column = { key: 'entity', label: 'Entity', format: 'entity' };
export const MEASURE_COLUMN: Column = {
  ...text('measure', 'Measure'),
  labels: Object.fromEntries(MEASURE_NAMES.map((name) => [name, MEASURES[name].label])),
};

export function namesIn({ directory }: Catalog): Record<string, string> {
  return Object.fromEntries(directory.entities.map(({ key, name }) => [key, name]));
}

/** A row an entity, with the count of its values for each measure that the workspace has. */
export function coverageTable(catalog: Catalog): Table {
  const { measures } = catalog;
  const { entities } = catalog.directory;
  const spans = entities.map(() => ({ first: Infinity, last: -Infinity }));
  // A measure at a time, since all of them together may not fit in memory.
  const counts = measures.map((measure) => {
    const all = catalog.load(measure);
    return entities.map(({ key }, at) => {
      const series = all.get(key);
      if (!series) return null;
      spans[at].first = Math.min(spans[at].first, series.days[0]);
      spans[at].last = Math.max(spans[at].last, lastDay(series));
      return series.days.length;
    });
  });
  const dateOf = (day: number): string | null => (Number.isFinite(day) ? isoDate(day) : null);
  const rows = entities.map(({ key }, at): Row => {
    const row: Row = { entity: key, first: dateOf(spans[at].first), last: dateOf(spans[at].last) };
    measures.forEach((measure, column) => (row[measure] = counts[column][at]));
    return row;
  });
  const columns: Column[] = [
    ENTITY,
    { key: 'first', label: 'First date', format: 'date' },
    { key: 'last', label: 'Last date', format: 'date' },
    ...measures.map((key): Column => ({
      key,
      label: MEASURES[key].label,
      format: 'integer',
      detail: MEASURES[key].kind === 'repricing',
    })),
  ];
  return { name: 'coverage', title: 'Values by entity and measure', columns, rows };
}

export function entitiesTable({ directory, market }: Catalog): Table {
  const rows = directory.entities.map((entity): Row => ({
    entity: entity.key,
    name: entity.name,
    role: entity === market ? 'market' : entity.role,
    group: entity.group ?? null,
    identifiers:
      Object.entries(entity.identifiers)
        .map(([scheme, code]) => `${scheme}=${code}`)
        .join(' ') || null,
    aliases: entity.aliases.join(', ') || null,
    left_on: entity.leftOn === undefined ? null : isoDate(entity.leftOn),
  }));
  const columns: Column[] = [
    text('entity', 'Key'),
    text('name', 'Name'),
    {
      ...text('role', 'Role'),
      labels: { firm: 'Firm', market: 'Market index', index: 'Other index', series: 'Other series' },
    },
    text('group', 'Group'),
    text('aliases', 'Linked keys'),
    text('identifiers', 'Identifiers'),
    { key: 'left_on', label: 'Left the market', format: 'date', detail: true },
  ];
  return { name: 'entities', title: 'Entities', columns, rows };
}

/** Newest first. */
export function importsTable({ db }: Workspace): Table {
  const rows = listBatches(db)
    .reverse()
    .map((batch): Row => ({
      import: batch.id,
      file: batch.fileName,
      format: batch.format,
      values: batch.observations,
      skipped: mappingOf(batch)?.skipped.count ?? 0,
      imported_at: batch.importedAt.slice(0, 16).replace('T', ' '),
      status: batch.undone ? 'undone' : 'in use',
      sha256: batch.sha256,
    }));
  const columns: Column[] = [
    { key: 'import', label: 'No.', format: 'integer' },
    text('file', 'File'),
    text('format', 'Recognised as'),
    { key: 'values', label: 'Values', format: 'integer' },
    { key: 'skipped', label: 'Skipped as bad', format: 'integer', detail: true },
    text('imported_at', 'Imported (UTC)'),
    {
      ...text('status', 'Status'),
      labels: { 'in use': 'In use', undone: 'Undone' },
      tones: { 'in use': 'good', undone: 'neutral' },
    },
    text('sha256', 'SHA-256', true),
  ];
  return { name: 'imports', title: 'Imports', columns, rows };
}
