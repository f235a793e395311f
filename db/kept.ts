import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database } from './connection.ts';

/** To work a result out again is better than to queue for it. */
const WAIT_FOR_WRITER_MS = 250;
/** Once the file is over its limit, it is cut to this share, so that it is not cut at every write. */
const AFTER_CUT = 0.75;

export interface KeptRow {
  id: Buffer;
  value: Buffer;
  /** The day on which it was last wanted, counted from 1970. */
  used: number;
}

/** Opens the cache's file, which only its owner may read, making it if need be. */
export function openKept(path: string): Database {
  if (!existsSync(path)) {
    mkdirSync(dirname(dirname(path)), { recursive: true });
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, '', { flag: 'a', mode: 0o600 });
  }
  const db = new Sqlite(path, { timeout: WAIT_FOR_WRITER_MS });
  try {
    // What a power cut spoils is noticed and worked out again, so nothing waits for the disk.
    db.exec(`PRAGMA synchronous = OFF; PRAGMA temp_store = MEMORY`);
    if (db.pragma('page_count', { simple: true }) === 0) db.pragma('auto_vacuum = FULL');
    db.exec(
      'CREATE TABLE IF NOT EXISTS kept (id BLOB PRIMARY KEY, used INTEGER NOT NULL, value BLOB NOT NULL)',
    );
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

export function removeKept(path: string): void {
  for (const file of [path, `${path}-journal`]) rmSync(file, { force: true });
}

type Reader = (ids: Buffer[]) => (KeptRow | undefined)[];

/** A history reads hundreds of times, so each connection prepares its statements once. */
const readers = new WeakMap<Database, Reader>();

function readerFor(db: Database): Reader {
  const select = db.prepare<[Buffer], [number, Buffer]>('SELECT used, value FROM kept WHERE id = ?').raw();
  return db.transaction((ids: Buffer[]) =>
    ids.map((id) => {
      const row = select.get(id);
      return row && { id, used: row[0], value: row[1] };
    }),
  );
}

export function readKept(db: Database, ids: Buffer[]): (KeptRow | undefined)[] {
  const read = readers.get(db) ?? readerFor(db);
  readers.set(db, read);
  return read(ids);
}

function bytesInUse(db: Database): number {
  const pragma = (name: string): number => db.pragma(name, { simple: true }) as number;
  return (pragma('page_count') - pragma('freelist_count')) * pragma('page_size');
}

/** Adds or replaces rows, then drops those longest unused until the file is within `limit` bytes. */
export function writeKept(db: Database, rows: KeptRow[], limit: number): void {
  const insert = db.prepare('INSERT OR REPLACE INTO kept (id, used, value) VALUES (@id, @used, @value)');
  const dropOldest = db.prepare(
    `DELETE FROM kept WHERE rowid IN
       (SELECT rowid FROM kept ORDER BY used, rowid LIMIT (SELECT 1 + count(*) / 8 FROM kept))`,
  );
  db.transaction(() => {
    for (const row of rows) insert.run(row);
    // A damaged index can hide rows for ever without raising an error.
    const ids = rows.map(({ id }) => id);
    if (readKept(db, ids).includes(undefined))
      throw new Sqlite.SqliteError('A row was lost as it was written.', 'SQLITE_CORRUPT');
    if (bytesInUse(db) <= limit) return;
    while (bytesInUse(db) > AFTER_CUT * limit) if (dropOldest.run().changes === 0) break;
  }).immediate();
}
