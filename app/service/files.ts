import { closeSync, fsyncSync, lstatSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { dataProblem, errorCode } from '../errors.ts';

/** Writes beside the target and renames, so that a kill or a full disk leaves the old file or the new. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    // Renaming would replace a device, pipe or link, such as /dev/stdout, instead of writing to it.
    if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(path, content);
    const file = openSync(partial, 'w');
    try {
      writeFileSync(file, content);
      fsyncSync(file);
      closeSync(file);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (code === 'ENOENT')
      throw dataProblem(`The folder ${dirname(path)} does not exist: create it, or choose another.`);
    if (['EACCES', 'EPERM', 'EROFS', 'EISDIR', 'EBUSY', 'ENOTDIR'].includes(code))
      throw dataProblem(`${path} cannot be written: close it in other programs, or choose another name.`);
    throw error;
  }
}
