// Finding damage means reading the whole file, which is slow on a share. So a large workspace is
// checked only when that protects something: before it is changed.
import { createHash } from 'node:crypto';
import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { damagedWorkspace } from '../app/errors.ts';

/** Bytes. Up to this size, checking every page is quick even on a share. */
export const LARGEST_CHECKED_AT_ONCE = 8 * 2 ** 20;

export function checkEveryPage(db: Database): void {
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damagedWorkspace(basename(db.name));
}

/**
 * The path of an empty file that says: the workspace was found sound on this day, and only Plimsoll
 * has written to it since. Any other write changes the workspace's time, and so this path.
 */
function markOf(path: string, day: string): string {
  const { ino, size, mtimeNs } = statSync(path, { bigint: true });
  const hash = createHash('sha256').update([path, ino, size, mtimeNs, day].join()).digest('hex');
  return join(tmpdir(), `plimsoll-checked-${hash.slice(0, 32)}`);
}

/** Checks the workspace unless it is marked, and marks it anew when it is closed. */
function checkUnlessMarked(db: Database, path: string): void {
  const day = new Date().toDateString();
  const mark = markOf(path, day);
  const { ino } = statSync(path);
  if (!existsSync(mark)) checkEveryPage(db);
  const close = db.close.bind(db);
  db.close = () => {
    db.close = close;
    close();
    try {
      rmSync(mark, { force: true });
      if (statSync(path).ino === ino) writeFileSync(markOf(path, day), '', { flag: 'wx' });
    } catch {
      // Without a mark, the next writer checks again.
    }
    return db;
  };
}

/**
 * Puts off the check until a statement would change the file. Meanwhile SQLite checks the pages
 * that it reads. A write that must fail, to a file that is gone or read-only, is not worth a check.
 */
export function checkBeforeFirstWrite(db: Database, canWrite: (db: Database) => boolean): void {
  const path = resolve(db.name);
  const prepare = db.prepare.bind(db);
  // Loads the schema, which also fails on a file that has been cut short.
  prepare('SELECT count(*) FROM sqlite_schema').get();
  db.prepare = ((sql: string) => {
    const statement = prepare(sql);
    if (statement.readonly || !existsSync(path) || !canWrite(db)) return statement;
    checkUnlessMarked(db, path);
    db.prepare = prepare;
    return statement;
  }) as Database['prepare'];
}
