import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { dataProblem, errorCode } from '../../errors.ts';
import type { InputFile } from '../../import/files/containers.ts';
import { checkFileSize } from '../../import/limits.ts';
import { WORKSPACE_EXTENSION } from '../../workspace-file.ts';

/** In shared memory, so that handing a large file to a worker does not copy it. */
function bytesOf(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) return readFileSync(file);
    checkFileSize(basename(path), stats.size);
    const bytes = new Uint8Array(new SharedArrayBuffer(stats.size));
    for (let at = 0, count = 1; at < bytes.length && count > 0; at += count)
      count = readSync(file, bytes, at, bytes.length - at, at);
    return bytes;
  } finally {
    closeSync(file);
  }
}

function fileAt(path: string): InputFile {
  try {
    return { name: basename(path), bytes: bytesOf(path) };
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw dataProblem(`There is no file at ${path}: check its name and folder.`);
    if (code === 'EACCES' || code === 'EPERM' || code === 'EBUSY')
      throw dataProblem(
        `${path} cannot be read: close it in other programs, and check that you may read it.`,
      );
    throw error;
  }
}

/** A file; or a folder, which is read as an archive of its files, with its own archives after it. */
export function filesAt(path: string): InputFile[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [fileAt(path)];
  const names = readdirSync(path, { withFileTypes: true })
    .filter(
      (entry) =>
        !entry.isDirectory() && !entry.name.startsWith('.') && !entry.name.includes(WORKSPACE_EXTENSION),
    )
    .map(({ name }) => name)
    .sort();
  if (names.length === 0) throw dataProblem(`The folder ${path} holds no files: name one that does.`);
  const files = names.map((name) => fileAt(join(path, name)));
  const archives = files.filter(({ name }) => /\.zip$/i.test(name));
  const members = files.filter((file) => !archives.includes(file));
  const folder = { name: basename(resolve(path)), bytes: new Uint8Array(), members };
  return members.length ? [folder, ...archives] : archives;
}
