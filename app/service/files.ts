import { closeSync, fsyncSync, lstatSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceAtomically } from '../atomic.ts';
import { dataProblem, errorCode } from '../errors.ts';

function writeDurably(path: string, content: Uint8Array | string): void {
  const file = openSync(path, 'w');
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** A kill or a full disk leaves the old file or the new one, never a part. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  try {
    // Renaming would replace a device, pipe or link, such as /dev/stdout, instead of writing to it.
    if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(path, content);
    else replaceAtomically(path, (partial) => writeDurably(partial, content));
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (code === 'ENOENT')
      throw dataProblem(`The folder ${dirname(path)} does not exist: create it, or choose another.`);
    if (['EACCES', 'EPERM', 'EROFS', 'EISDIR', 'EBUSY', 'ENOTDIR'].includes(code))
      throw dataProblem(`${path} cannot be written: close it in other programs, or choose another name.`);
    throw error;
  }
}
