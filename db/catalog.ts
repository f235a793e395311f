import type { EntityFacts, Snapshot } from '../app/series/batch.ts';
import { Catalog, type SeriesHeader } from '../app/series/catalog.ts';
import type { Day } from '../app/series/dates.ts';
import type { Measure } from '../app/series/measures.ts';
import type { Layer } from '../app/series/supersede.ts';
import { listBatches } from './batches.ts';
import type { Database } from './connection.ts';
import { documentFrom, listEntityEdits, listUserDocuments, type DocumentRow } from './edits.ts';

const IN_BATCHES = 'batch_id IN (SELECT value FROM json_each(?)) ORDER BY rowid';
const SERIES_FACTS = 'batch_id, entity, currency, horizon_days';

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

/** A copy, because a blob's bytes need not be aligned for the numbers in it. */
function alignedBytes(blob: Buffer): ArrayBuffer {
  return new Uint8Array(blob).buffer;
}

// Rows are read as arrays, and made into objects once: a year of Call Reports has over 100,000 series.
type FactsRow = [batch: number, entity: string, currency: string | null, horizonDays: number | null];

function loadLayers(db: Database, batches: string, measure: Measure): (Layer & { entity: string })[] {
  const rows = db
    .prepare<[string, string], [...FactsRow, days: Buffer, numbers: Buffer]>(
      `SELECT ${SERIES_FACTS}, days, numbers FROM series WHERE measure = ? AND ${IN_BATCHES}`,
    )
    .raw()
    .iterate(measure, batches);
  return Array.from(rows, (row) => ({
    batch: row[0],
    entity: row[1],
    currency: row[2] ?? undefined,
    horizonDays: row[3] ?? undefined,
    days: new Int32Array(alignedBytes(row[4])),
    values: new Float64Array(alignedBytes(row[5])),
  }));
}

function loadHeaders(db: Database, batches: string): SeriesHeader[] {
  // One JSON text crosses from SQLite much faster than many small rows.
  const json = db
    .prepare<[string], string>(
      `SELECT json_group_array(json_array(${SERIES_FACTS}, measure, first_day, last_day, count))
       FROM (SELECT ${SERIES_FACTS}, measure, first_day, last_day, count FROM series WHERE ${IN_BATCHES})`,
    )
    .pluck()
    .get(batches);
  const rows: [...FactsRow, measure: Measure, firstDay: Day, lastDay: Day, count: number][] = JSON.parse(
    json ?? '[]',
  );
  return rows.map((row) => ({
    batch: row[0],
    entity: row[1],
    currency: row[2] ?? undefined,
    horizonDays: row[3] ?? undefined,
    measure: row[4],
    firstDay: row[5],
    lastDay: row[6],
    count: row[7],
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
  return new Catalog({
    batches: listBatches(db).filter(({ id }) => snapshot.batches.includes(id)),
    entities: [...stated, ...snapshot.entityEdits.filter(({ key }) => keys.has(key))],
    headers: loadHeaders(db, batches),
    documents: [...imported.map(documentFrom), ...snapshot.documents],
    loadLayers: (measure) => loadLayers(db, batches, measure),
  });
}
