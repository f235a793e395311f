import type { EntityFacts, StoredDocument } from '../app/series/batch.ts';
import { overlay } from '../app/series/entities.ts';
import { inTransaction, type Database } from './connection.ts';

/** Adds to what the user has said about an entity. Edits outrank every file. */
export function saveEntityEdit(db: Database, edit: EntityFacts): void {
  inTransaction(db, () => {
    const earlier = db
      .prepare<[string], string>('SELECT facts FROM entity_edits WHERE key = ?')
      .pluck()
      .get(edit.key);
    const facts = JSON.stringify(overlay(earlier ? JSON.parse(earlier) : undefined, edit));
    db.prepare('INSERT OR REPLACE INTO entity_edits VALUES (?, ?)').run(edit.key, facts);
  });
}

export function listEntityEdits(db: Database): EntityFacts[] {
  const rows = db.prepare<[], string>('SELECT facts FROM entity_edits ORDER BY key').pluck().all();
  return rows.map((facts) => JSON.parse(facts));
}

export function saveDocument(db: Database, { kind, name, body }: StoredDocument): void {
  db.prepare('INSERT OR REPLACE INTO documents VALUES (?, ?, ?)').run(kind, name, JSON.stringify(body));
}

export function deleteDocument(db: Database, kind: string, name: string): void {
  db.prepare('DELETE FROM documents WHERE kind = ? AND name = ?').run(kind, name);
}

export type DocumentRow = Record<keyof StoredDocument, string>;

export function documentFrom(row: DocumentRow): StoredDocument {
  return { ...row, body: JSON.parse(row.body) };
}

/** The documents that the user made; imported ones belong to their batches. */
export function listUserDocuments(db: Database): StoredDocument[] {
  return db
    .prepare<[], DocumentRow>('SELECT kind, name, body FROM documents ORDER BY kind, name')
    .all()
    .map(documentFrom);
}

export function userDocumentsOf(db: Database, kind: string): StoredDocument[] {
  return db
    .prepare<[string], DocumentRow>('SELECT kind, name, body FROM documents WHERE kind = ? ORDER BY name')
    .all(kind)
    .map(documentFrom);
}
