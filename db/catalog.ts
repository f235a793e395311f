import type { EntityFacts, Snapshot } from '../app/series/batch.ts';
import { Catalog, type SeriesHeader } from '../app/series/catalog.ts';
import type { Measure } from '../app/series/measures.ts';
import type { Layer } from '../app/series/supersede.ts';
import { listBatches } from './batches.ts';
import type { Database } from './connection.ts';
import { documentFrom, listEntityEdits, listUserDocuments, type DocumentRow } from './edits.ts';

const IN_BATCHES = 'batch_id IN (SELECT value FROM json_each(?)) ORDER BY rowid';
const SERIES_FACTS = 'batch_id AS batch, entity, currency, horizon_days AS horizonDays';

export function currentSnapshot(db: Database): Snapshot {
  return db.transaction(() => ({
    batches: db
      .prepare<[], number>('SELECT id FROM batches WHERE undone_at IS NULL ORDER BY id')
      .pluck()
      .all(),
    entityEdits: listEntityEdits(db),
    documents: listUserDocuments(db),
  }))();
}

/** SQL's nulls become absent fields. */
function withoutNulls<T extends { currency?: string; horizonDays?: number }>(row: T): T {
  return { ...row, currency: row.currency ?? undefined, horizonDays: row.horizonDays ?? undefined };
}

/** A copy, because a blob's bytes need not be aligned for the numbers in it. */
function alignedBytes(blob: Buffer): ArrayBuffer {
  return new Uint8Array(blob).buffer;
}

function loadLayers(db: Database, batches: string, measure: Measure): (Layer & { entity: string })[] {
  type Row = Omit<Layer, 'days' | 'values'> & { entity: string; days: Buffer; numbers: Buffer };
  const rows = db
    .prepare<[string, string], Row>(
      `SELECT ${SERIES_FACTS}, days, numbers FROM series WHERE measure = ? AND ${IN_BATCHES}`,
    )
    .iterate(measure, batches);
  return Array.from(rows, ({ days, numbers, ...facts }) => ({
    ...withoutNulls(facts),
    days: new Int32Array(alignedBytes(days)),
    values: new Float64Array(alignedBytes(numbers)),
  }));
}

/** Batches never change once written, so a catalog may load its values long after it is made. */
export function loadCatalog(db: Database, snapshot: Snapshot): Catalog {
  const batches = JSON.stringify(snapshot.batches);
  const stated = db
    .prepare<[string], string>(`SELECT facts FROM batch_entities WHERE ${IN_BATCHES}`)
    .pluck()
    .all(batches)
    .map((facts): EntityFacts => JSON.parse(facts));
  const keys = new Set(stated.map(({ key }) => key));
  const imported = db
    .prepare<[string], DocumentRow>(`SELECT kind, name, body FROM batch_documents WHERE ${IN_BATCHES}`)
    .all(batches);
  const headers = db
    .prepare<[string], SeriesHeader>(
      `SELECT ${SERIES_FACTS}, measure, first_day AS firstDay, last_day AS lastDay, count FROM series WHERE ${IN_BATCHES}`,
    )
    .all(batches);
  return new Catalog({
    batches: listBatches(db).filter(({ id }) => snapshot.batches.includes(id)),
    entities: [...stated, ...snapshot.entityEdits.filter(({ key }) => keys.has(key))],
    headers: headers.map(withoutNulls),
    documents: [...imported.map(documentFrom), ...snapshot.documents],
    loadLayers: (measure) => loadLayers(db, batches, measure),
  });
}
