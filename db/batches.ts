import type { BatchContent, BatchSummary } from '../app/series/batch.ts';
import { inTransaction, type Database } from './connection.ts';

function blobOf(array: Int32Array | Float64Array): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** Stores a file's content, all or nothing, and returns the new batch's id. */
export function insertBatch(db: Database, content: BatchContent): number {
  return inTransaction(db, () => {
    const filled = content.series.filter(({ days }) => days.length > 0);
    const { lastInsertRowid: id } = db
      .prepare(
        `INSERT INTO batches (file_name, sha256, format, mapping, synthetic, observations, imported_at)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        content.fileName,
        content.sha256,
        content.format,
        JSON.stringify(content.mapping ?? null),
        Number(content.synthetic ?? false),
        filled.reduce((total, { days }) => total + days.length, 0),
        new Date().toISOString(),
      );

    const addEntity = db.prepare('INSERT INTO batch_entities VALUES (?, ?)');
    const entities = new Map(content.entities.map((facts) => [facts.key, facts]));
    for (const { entity } of filled) if (!entities.has(entity)) entities.set(entity, { key: entity });
    for (const facts of entities.values()) addEntity.run(id, JSON.stringify(facts));

    const addSeries = db.prepare('INSERT INTO series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
    for (const { entity, measure, currency, horizonDays, days, values } of filled) {
      const extent = [days[0], days[days.length - 1], days.length];
      addSeries.run(
        id,
        entity,
        measure,
        currency ?? null,
        horizonDays ?? null,
        extent,
        blobOf(days),
        blobOf(values),
      );
    }

    const addDocument = db.prepare('INSERT INTO batch_documents VALUES (?, ?, ?, ?)');
    for (const { kind, name, body } of content.documents)
      addDocument.run(id, kind, name, JSON.stringify(body));
    return Number(id);
  });
}

type BatchRow = Omit<BatchSummary, 'mapping' | 'synthetic' | 'undone'> & {
  mapping: string;
  synthetic: number;
  undone: number;
};

/** Every batch, undone ones too, oldest first. */
export function listBatches(db: Database): BatchSummary[] {
  return db
    .prepare<[], BatchRow>(
      `SELECT id, file_name AS fileName, sha256, format, mapping, synthetic, observations,
              imported_at AS importedAt, undone_at IS NOT NULL AS undone
       FROM batches ORDER BY id`,
    )
    .all()
    .map((row) => ({
      ...row,
      mapping: JSON.parse(row.mapping),
      synthetic: !!row.synthetic,
      undone: !!row.undone,
    }));
}

/** Undoes or restores a batch. False if there is none with this id. */
export function setBatchUndone(db: Database, id: number, undone: boolean): boolean {
  const undoneAt = undone ? new Date().toISOString() : null;
  return db.prepare('UPDATE batches SET undone_at = ? WHERE id = ?').run(undoneAt, id).changes > 0;
}
