import { cancelled } from '../app/errors.ts';
import type { EntityFacts, Snapshot } from '../app/series/batch.ts';
import { Catalog, type CatalogSource, type Extent } from '../app/series/catalog.ts';
import type { Day } from '../app/series/dates.ts';
import type { Measure } from '../app/series/measures.ts';
import type { Layer } from '../app/series/supersede.ts';
import { listBatches } from './batches.ts';
import type { Database } from './connection.ts';
import { documentFrom, listEntityEdits, listUserDocuments, type DocumentRow } from './edits.ts';

const IN_BATCHES = 'batch_id IN (SELECT value FROM json_each(@batches))';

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

/** A blob's bytes in a buffer of their own, which is aligned for the numbers in it. It mostly has one already. */
function ownBuffer(blob: Buffer): ArrayBufferLike {
  return blob.length === blob.buffer.byteLength ? blob.buffer : new Uint8Array(blob).buffer;
}

/** The batches, as JSON, and the one day that is wanted, if any. */
interface Wanted {
  batches: string;
  measure: Measure;
  day: Day | null;
}

type FactsRow = [batch: number, currency: string | null, months: number | null, estimated: number];

// Rows are read as arrays, and made into objects once: a panel may have 100,000 series.
function loadLayers(db: Database, wanted: Wanted): (Layer & { entity: string })[] {
  const rows = db
    .prepare<
      [Wanted],
      [...FactsRow, numbers: Buffer, entity: string, horizonDays: number | null, days: Buffer]
    >(
      `SELECT batch_id, currency, months, estimated, numbers, entity, horizon_days, days FROM series
       WHERE measure = @measure AND ${IN_BATCHES} AND (@day IS NULL OR @day BETWEEN first_day AND last_day)
       ORDER BY rowid`,
    )
    .raw()
    .iterate(wanted);
  return Array.from(rows, (row) => ({
    batch: row[0],
    currency: row[1] ?? undefined,
    months: row[2] ?? undefined,
    estimated: row[3] ? true : undefined,
    values: new Float64Array(ownBuffer(row[4])),
    entity: row[5],
    horizonDays: row[6] ?? undefined,
    days: new Int32Array(ownBuffer(row[7])),
  }));
}

function listColumns(db: Database, wanted: Wanted): ReturnType<CatalogSource['listColumns']> {
  return db
    .prepare<[Wanted], [...FactsRow, id: number, filing: number, day: Day]>(
      `SELECT batch_id, currency, months, estimated, filing_items.rowid, filing_id, day
       FROM filing_items JOIN filings ON filings.id = filing_id
       WHERE measure = @measure AND ${IN_BATCHES} AND (@day IS NULL OR day = @day) ORDER BY filing_id`,
    )
    .raw()
    .all(wanted)
    .map(([batch, currency, months, estimated, id, filing, day]) => ({
      id,
      filing,
      day,
      facts: {
        batch,
        currency: currency ?? undefined,
        months: months ?? undefined,
        estimated: estimated ? true : undefined,
      },
    }));
}

function loadExtents(db: Database, batches: string): Extent[] {
  return db
    .prepare<[{ batches: string }], Omit<Extent, 'currency'> & { currency: string | null }>(
      `SELECT measure, currency, min(first_day) AS firstDay, max(last_day) AS lastDay, sum(count) AS seriesCount
       FROM (SELECT batch_id, rowid AS position, measure, currency, first_day, last_day, 1 AS count FROM series
             UNION ALL
             SELECT batch_id, 0, measure, currency, day, day, count
             FROM filing_items JOIN filings ON filings.id = filing_id)
       WHERE ${IN_BATCHES} GROUP BY measure, currency ORDER BY min(batch_id), min(position)`,
    )
    .all({ batches })
    .map((row) => ({ ...row, currency: row.currency ?? undefined }));
}

/** A statement that many batches repeat counts where it is first made, for order, and where it is last made. */
function loadStatements(db: Database, batches: string): EntityFacts[] {
  const lists = db
    .prepare<[{ batches: string }], string>(
      `SELECT ids FROM batch_statements WHERE ${IN_BATCHES} ORDER BY batch_id`,
    )
    .pluck()
    .all({ batches })
    .map((json): number[] => JSON.parse(json));
  const texts = new Map(db.prepare<[], [number, string]>('SELECT id, facts FROM statements').raw().all());
  // Ids run from 1, and no statement is ever deleted.
  const lastList = new Int32Array(texts.size + 1);
  for (const [list, ids] of lists.entries()) for (let at = 0; at < ids.length; at++) lastList[ids[at]] = list;
  const parsed = new Array<EntityFacts | undefined>(lastList.length).fill(undefined);
  const statements: EntityFacts[] = [];
  for (const [list, ids] of lists.entries())
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (!parsed[id] || lastList[id] === list)
        statements.push((parsed[id] ??= JSON.parse(texts.get(id) ?? '') as EntityFacts));
    }
  return statements;
}

/** Batches never change once written, so a catalog may load its values long after it is made. */
export function loadCatalog(db: Database, snapshot: Snapshot): Catalog {
  const batches = JSON.stringify(snapshot.batches);
  const stated = loadStatements(db, batches);
  const keys = new Set(snapshot.entityEdits.length ? stated.map(({ key }) => key) : []);
  const imported = db
    .prepare<[{ batches: string }], DocumentRow>(
      `SELECT kind, name, body FROM batch_documents WHERE ${IN_BATCHES} ORDER BY rowid`,
    )
    .all({ batches });
  /** A run may outlive its workspace, if the user opens another meanwhile. */
  const opened = (): Database => {
    if (!db.open) throw cancelled();
    return db;
  };
  const column = db.prepare<[number], Buffer>('SELECT numbers FROM filing_items WHERE rowid = ?').pluck();
  return new Catalog({
    batches: listBatches(db).filter(({ id }) => snapshot.batches.includes(id)),
    entities: [...stated, ...snapshot.entityEdits.filter(({ key }) => keys.has(key))],
    extents: loadExtents(db, batches),
    documents: [...imported.map(documentFrom), ...snapshot.documents],
    quotedKeys: () =>
      db
        .prepare<[{ batches: string }], string>(
          `SELECT DISTINCT entity FROM series WHERE measure IN ('price', 'return') AND ${IN_BATCHES}`,
        )
        .pluck()
        .all({ batches }),
    loadLayers: (measure, day) => loadLayers(opened(), { batches, measure, day: day ?? null }),
    listColumns: (measure, day) => listColumns(opened(), { batches, measure, day: day ?? null }),
    loadColumn: (id) => opened() && new Float64Array(ownBuffer(column.get(id) as Buffer)),
    loadFirms: (filing) =>
      JSON.parse(
        opened().prepare<[number], string>('SELECT firms FROM filings WHERE id = ?').pluck().get(filing) ??
          '[]',
      ),
  });
}
