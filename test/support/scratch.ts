import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';

const folders = [];

// Windows cannot delete an open database, so each connection is noted when it is first used.
const databases = new Set();
for (const name of ['pragma', 'prepare', 'exec']) {
  const method = Sqlite.prototype[name];
  Sqlite.prototype[name] = function (...words) {
    if (!this.memory) databases.add(this);
    return method.apply(this, words);
  };
}

/** A path in a new, empty folder; with `content`, a file there. */
export function scratch(name = '', content?) {
  const folder = mkdtempSync(join(tmpdir(), 'plimsoll-'));
  folders.push(folder);
  const path = join(folder, name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export function removeScratch() {
  for (const db of databases) db.close();
  databases.clear();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
