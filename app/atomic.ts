import {
  chmodSync,
  chownSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from './errors.ts';

/** Windows will not rename a file, or over one, while a virus scanner or an indexer has it open. */
const HELD_UP = ['EBUSY', ...(process.platform === 'win32' ? ['EPERM', 'EACCES'] : [])];
const PAUSES_MS = [20, 50, 100, 200, 400, 800, 1000, 1000, 1500];

/** For a step that some file systems refuse, and that the write can do without. */
function ifAllowed(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!errorCode(error)) throw error;
  }
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

function sweep(folder: string, prefix: string): void {
  for (const name of readdirSync(folder))
    if (name.startsWith(prefix) && hasEnded(parseInt(name.slice(prefix.length))))
      rmSync(join(folder, name), { force: true });
}

/** The permissions are set while the file is empty, so its content is never open to more readers. */
function createLike(path: string, model: Stats | undefined): void {
  writeFileSync(path, '', { mode: model ? 0o600 : 0o666 });
  if (!model) return;
  ifAllowed(() => chownSync(path, -1, model.gid));
  ifAllowed(() => chownSync(path, model.uid, -1));
  ifAllowed(() => chmodSync(path, (model.mode & 0o777) | 0o600));
}

function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!HELD_UP.includes(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/**
 * Has `write` fill an empty, hidden file beside `path`, and then renames it. The new file gets the
 * permissions of the file at `like`, if there is one. What a killed writer left is swept away.
 */
export function replaceAtomically(path: string, write: (partial: string) => void, like = path): void {
  const folder = dirname(path);
  // On a shared drive, a process number means something only with its machine's name.
  const prefix = `.${basename(path)}.partial-${hostname().slice(0, 15)}~`;
  ifAllowed(() => sweep(folder, prefix));
  const partial = join(folder, prefix + process.pid);
  try {
    createLike(partial, statSync(like, { throwIfNoEntry: false }));
    write(partial);
    renamePatiently(partial, path);
  } finally {
    ifAllowed(() => rmSync(partial, { force: true }));
  }
}
