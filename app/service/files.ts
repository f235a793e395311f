import { closeSync, fsyncSync, lstatSync, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceAtomically } from '../atomic.ts';
import { dataProblem, errorCode } from '../errors.ts';
import { hasWorkspaceHeader, WORKSPACE_EXTENSION } from '../workspace-file.ts';

function writeDurably(path: string, content: Uint8Array | string): void {
  const file = openSync(path, 'w');
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** By content, so that a link, a backup or a renamed workspace counts; and by name, so that a damaged one does. */
function isWorkspace(path: string): boolean {
  try {
    return (
      statSync(path).isFile() &&
      (path.toLowerCase().endsWith(WORKSPACE_EXTENSION) || hasWorkspaceHeader(path))
    );
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return false;
    throw dataProblem(`${path} cannot be read, so it is not replaced: choose another name.`);
  }
}

/** `writeWhole` checks this itself. Call it first where a refusal should come before long work. */
export function refuseToReplaceWorkspace(...paths: (string | undefined)[]): void {
  const workspace = paths.find((path) => path !== undefined && isWorkspace(path));
  if (workspace)
    throw dataProblem(`${workspace} is a workspace, and an export never replaces one: choose another name.`);
}

/** A kill or a full disk leaves the old file or the new one, never a part. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  refuseToReplaceWorkspace(path);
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
