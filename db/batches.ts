import type { BatchContent, BatchSummary } from '../app/series/batch.ts';
import { keysWithValues, observationCount, valueCount } from '../app/series/filings.ts';
import { isAmount } from '../app/series/measures.ts';
import { inTransaction, type Database } from './connection.ts';

function blobOf(array: Int32Array | Float64Array): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

function insertStatements(db: Database, batch: number, content: BatchContent): void {
  const entities = new Map(content.entities.map((facts) => [facts.key, facts]));
  for (const key of keysWithValues(content)) if (!entities.has(key)) entities.set(key, { key });
  const find = db.prepare<[string], number>('SELECT id FROM statements WHERE facts = ?').pluck();
  const add = db.prepare('INSERT INTO statements (facts) VALUES (?)');
  const ids = [...entities.values()]
    .map((facts) => JSON.stringify(facts))
    .map((facts) => find.get(facts) ?? Number(add.run(facts).lastInsertRowid));
  db.prepare('INSERT INTO batch_statements VALUES (?, ?)').run(batch, JSON.stringify(ids));
}

function insertSeries(db: Database, batch: number, { series }: BatchContent): void {
  const add = db.prepare('INSERT INTO series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
  for (const { entity, measure, currency, horizonDays, months, estimated, days, values } of series)
    add.run(
      [batch, entity, measure, currency ?? null, horizonDays ?? null],
      [days[0], days[days.length - 1], days.length, blobOf(days), blobOf(values)],
      [months ?? null, Number(estimated ?? false)],
    );
}

function insertFilings(db: Database, batch: number, { filings = [] }: BatchContent): void {
  const addFiling = db.prepare('INSERT INTO filings (batch_id, day, firms) VALUES (?, ?, ?)');
  const addItem = db.prepare('INSERT INTO filing_items VALUES (?, ?, ?, ?, ?, ?, ?)');
  for (const { day, currency, firms, items } of filings) {
    const filing = addFiling.run(batch, day, JSON.stringify(firms)).lastInsertRowid;
    for (const { measure, months, estimated, values } of items) {
      const count = valueCount(values);
      const facts = [(isAmount(measure) && currency) || null, months ?? null, Number(estimated ?? false)];
      if (count > 0) addItem.run(filing, measure, facts, count, blobOf(values));
    }
  }
}

/** Stores a file's content, all or nothing, and returns the new batch's id. */
export function insertBatch(db: Database, batch: BatchContent): number {
  const content = { ...batch, series: batch.series.filter(({ days }) => days.length > 0) };
  return inTransaction(db, () => {
    const { lastInsertRowid } = db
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
        observationCount(content),
        new Date().toISOString(),
      );
    const id = Number(lastInsertRowid);
    insertStatements(db, id, content);
    insertSeries(db, id, content);
    insertFilings(db, id, content);
    const addDocument = db.prepare('INSERT INTO batch_documents VALUES (?, ?, ?, ?)');
    for (const { kind, name, body } of content.documents)
      addDocument.run(id, kind, name, JSON.stringify(body));
    return id;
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
