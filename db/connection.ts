import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { replaceAtomically } from '../app/atomic.ts';
import { dataProblem, errorCode } from '../app/errors.ts';
import { APPLICATION_ID, hasWorkspaceHeader } from '../app/workspace-file.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

const WAIT_FOR_WRITER_MS = 30_000;

function formatOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** The format is read inside the transaction, since another process may have migrated first. */
function migrate(db: Database, migrations: readonly string[]): void {
  inTransaction(db, () => {
    for (const migration of migrations.slice(formatOf(db))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  });
}

/** All or nothing, and with the write lock taken first so that two writers queue. */
export function inTransaction<T>(db: Database, work: () => T): T {
  return db.transaction(work).immediate();
}

/** A consistent copy, which appears at `path` whole or not at all. */
export function copyDatabase(db: Database, path: string): void {
  replaceAtomically(path, (partial) => db.prepare('VACUUM INTO ?').run(partial));
}

export function memoryDatabase(): Database {
  const db = new Sqlite(':memory:');
  migrate(db, MIGRATIONS);
  return db;
}

/**
 * Opens a workspace, or with `create` makes one where there is no file or an empty one. The
 * rollback journal is kept: a workspace stays one file, and works on a network share.
 */
export function openDatabase(path: string, create = false, migrations = MIGRATIONS): Database {
  const name = basename(path);
  const size = existsSync(path) ? statSync(path).size : undefined;
  if (size === undefined && !create)
    throw dataProblem(`There is no workspace at ${path}: check the name, or import a file to create it.`);
  if (!existsSync(dirname(path)))
    throw dataProblem(`The folder ${dirname(path)} does not exist: create it, or choose another.`);
  const damaged = `${name} is damaged, and was left untouched: restore it from a backup.`;

  let db: Database | undefined;
  try {
    if (size ? !statSync(path).isFile() || !hasWorkspaceHeader(path) : !create)
      throw dataProblem(
        `${name} is not a Plimsoll workspace, and was left untouched: choose a .plimsoll file.`,
      );
    db = new Sqlite(path, { timeout: WAIT_FOR_WRITER_MS });
    const format = formatOf(db);
    if (format > migrations.length)
      throw dataProblem(
        `${name} was saved by a newer Plimsoll, and was left untouched: update Plimsoll to open it.`,
      );
    if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw dataProblem(damaged);
    if (format < migrations.length) {
      if (format > 0) copyDatabase(db, `${path}.format-${format}.backup`);
      migrate(db, migrations);
    }
    return db;
  } catch (error) {
    db?.close();
    const code = errorCode(error) ?? '';
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) throw dataProblem(damaged);
    if (/^(SQLITE_CANTOPEN|EACCES|EPERM)/.test(code))
      throw dataProblem(`${path} cannot be opened: check that you may read and write there.`);
    throw error;
  }
}

/** Changes whenever another process commits. Undefined while one holds the lock: this never waits. */
export function dataVersion(db: Database): number | undefined {
  db.pragma('busy_timeout = 0');
  try {
    return db.pragma('data_version', { simple: true }) as number;
  } catch {
    return undefined;
  } finally {
    db.pragma(`busy_timeout = ${WAIT_FOR_WRITER_MS}`);
  }
}
