import { existsSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { replaceAtomically } from '../app/atomic.ts';
import { damagedWorkspace, dataProblem, errorCode, explainWriteFailure } from '../app/errors.ts';
import { APPLICATION_ID, hasWorkspaceHeader } from '../app/workspace-file.ts';
import { checkBeforeFirstWrite, checkEveryPage, LARGEST_CHECKED_AT_ONCE } from './damage.ts';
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

/** A consistent copy, as private as the file `original`, which appears at `path` whole or not at all. */
export function copyDatabase(db: Database, path: string, original = db.name): void {
  // A read-only copy in memory refuses VACUUM.
  const write = (partial: string): unknown =>
    db.memory ? writeFileSync(partial, db.serialize()) : db.prepare('VACUUM INTO ?').run(partial);
  try {
    replaceAtomically(path, write, original);
  } catch (error) {
    throw explainWriteFailure(error, path);
  }
}

export function memoryDatabase(): Database {
  const db = new Sqlite(':memory:');
  migrate(db, MIGRATIONS);
  return db;
}

/** Only trying tells: on Windows and on shares, a file's mode says little about who may write to it. */
function isWritable(db: Database): boolean {
  if (db.inTransaction) return true;
  try {
    db.exec('BEGIN IMMEDIATE');
    db.pragma(`application_id = ${APPLICATION_ID}`);
    return true;
  } catch (error) {
    if (/^SQLITE_(READONLY|CANTOPEN)/.test(errorCode(error) ?? '')) return false;
    throw error;
  } finally {
    if (db.inTransaction) db.exec('ROLLBACK');
  }
}

/** An older workspace that cannot be written to is brought up to date in memory, where it stays read-only. */
function migratedInMemory(db: Database, migrations: typeof MIGRATIONS): Database {
  const copy = new Sqlite(db.serialize());
  db.close();
  migrate(copy, migrations);
  copy.pragma('query_only = ON');
  return copy;
}

/** The size of the workspace at `path`, or 0 where one may be created. */
function sizeOfWorkspace(path: string, create: boolean): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!existsSync(dirname(path)))
    throw dataProblem(
      create
        ? `The folder ${dirname(path)} does not exist: create it, or choose another.`
        : `There is no workspace at ${path}, as its folder cannot be found: check the name, and that its drive is connected.`,
    );
  if (!stats && !create)
    throw dataProblem(`There is no workspace at ${path}: check the name, or import a file to create it.`);
  if (stats && (!stats.isFile() || (stats.size ? !hasWorkspaceHeader(path) : !create)))
    throw dataProblem(
      `${basename(path)} is not a Plimsoll workspace, and was left untouched: choose a .plimsoll file.`,
    );
  return stats?.size ?? 0;
}

/**
 * Opens a workspace, or with `create` makes one where there is no file or an empty one. The
 * rollback journal is kept: a workspace stays one file, and works on a network share.
 */
export function openDatabase(path: string, create = false, migrations = MIGRATIONS): Database {
  const name = basename(path);
  let db: Database | undefined;
  try {
    const size = sizeOfWorkspace(path, create);
    db = new Sqlite(path, { timeout: WAIT_FOR_WRITER_MS });
    const format = formatOf(db);
    if (format > migrations.length)
      throw dataProblem(
        `${name} was saved by a newer Plimsoll, and was left untouched: update Plimsoll to open it.`,
      );
    const isCurrent = format === migrations.length;
    if (isCurrent && size > LARGEST_CHECKED_AT_ONCE) checkBeforeFirstWrite(db, isWritable);
    else checkEveryPage(db);
    if (isCurrent) return db;
    if (format > 0) {
      if (!isWritable(db)) return migratedInMemory(db, migrations);
      copyDatabase(db, `${path}.format-${format}.backup`);
    }
    migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    const code = errorCode(error) ?? '';
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) throw damagedWorkspace(name);
    if (/^(SQLITE_CANTOPEN|EACCES|EPERM|ENOTDIR)/.test(code))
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
