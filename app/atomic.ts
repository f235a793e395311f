import { readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode } from './errors.ts';

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Has `write` fill a hidden file beside `path`, and then renames it. What a killed writer left is swept away. */
export function replaceAtomically(path: string, write: (partial: string) => void): void {
  const folder = dirname(path);
  const prefix = `.${basename(path)}.partial-`;
  for (const name of readdirSync(folder))
    if (name.startsWith(prefix) && hasEnded(parseInt(name.slice(prefix.length))))
      rmSync(join(folder, name), { force: true });
  const partial = join(folder, prefix + process.pid);
  try {
    write(partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
