import { listBatches } from '../../db/batches.ts';
import { mappingOf } from '../import/plan.ts';
import type { Column, Row, Table } from '../results/result.ts';
import type { Catalog } from '../series/catalog.ts';
import { isoDate } from '../series/dates.ts';
import { MEASURE_NAMES, MEASURES } from '../series/measures.ts';
import { matchOutcomes, OUTCOME, OUTCOME_KINDS, worstOutcome } from '../series/outcomes.ts';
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

const OUTCOME_COLUMN: Column = {
  ...text('outcome', 'Outcome'),
  labels: OUTCOME_KINDS,
  tones: { failed: 'alert', rescued: 'warning', merged: 'neutral' },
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
  return { name: 'coverage', title: 'Number of values, by entity and measure', columns, rows };
}

export function entitiesTable(catalog: Catalog): Table {
  const { directory, market } = catalog;
  const outcomeOf = (key: string): Row => {
    const outcome = worstOutcome(catalog.outcomesOf(key));
    return { outcome: outcome?.kind ?? null, outcome_date: outcome ? isoDate(outcome.day) : null };
  };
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
    parent: entity.parent ?? null,
    place: entity.place ?? null,
    ...outcomeOf(entity.key),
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
    { key: 'parent', label: 'Parent', format: 'entity' },
    text('place', 'Place', true),
    OUTCOME_COLUMN,
    { key: 'outcome_date', label: 'Date of outcome', format: 'date', detail: true },
  ];
  return { name: 'entities', title: 'Entities', columns, rows };
}

/** Newest first, and those of the workspace's firms before the rest. */
export function outcomesTable(catalog: Catalog): Table {
  const rows = matchOutcomes(catalog.documents(OUTCOME), catalog.directory)
    .reverse()
    .sort((a, b) => Math.sign(b.entities.length) - Math.sign(a.entities.length))
    .map(({ outcome: { firm, scheme, firmName, day, kind }, entities }): Row => ({
      entity: entities.at(-1)?.key ?? null,
      date: isoDate(day),
      outcome: kind,
      listed_name: firmName ?? null,
      listed_as: scheme ? `${scheme}=${firm}` : firm,
    }));
  const columns: Column[] = [
    ENTITY,
    { key: 'date', label: 'Date', format: 'date' },
    OUTCOME_COLUMN,
    text('listed_name', 'Name in the list'),
    text('listed_as', 'Key or identifier'),
  ];
  const note = 'An outcome with no entity waits until a firm with that key or identifier is imported.';
  return { name: 'outcomes', title: 'Failures, rescues and mergers', note, columns, rows };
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
  const note = 'Values counts dated figures. A list of outcomes, a scenario or a portfolio has none.';
  return { name: 'imports', title: 'Imports', note, columns, rows };
}

export function measuresTable(): Table {
  const rows = MEASURE_NAMES.map((measure): Row => ({ measure, ...MEASURES[measure] }));
  const columns = [
    text('measure', 'Name'),
    text('label', 'Meaning'),
    text('kind', 'Kind'),
    text('unit', 'Unit'),
  ];
  const note = 'A name such as loans_shipping is a class of loans of your own.';
  return { name: 'measures', title: 'Measures', note, columns, rows };
}
