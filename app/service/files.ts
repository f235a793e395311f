import { closeSync, fsyncSync, lstatSync, openSync, statSync, writeFileSync } from 'node:fs';
import { replaceAtomically } from '../atomic.ts';
import { dataProblem, errorCode, explainWriteFailure } from '../errors.ts';
import { hasWorkspaceHeader, hasWorkspaceName } from '../workspace-file.ts';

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
    return statSync(path).isFile() && (hasWorkspaceName(path) || hasWorkspaceHeader(path));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return false;
    throw dataProblem(
      `${path} cannot be read, so it is not replaced: close it in other programs, check that you may use its folder, or choose another name.`,
    );
  }
}

/** `writeWhole` checks this itself. Call it first where a refusal should come before long work. */
export function refuseToReplaceWorkspace(...paths: (string | undefined)[]): void {
  const workspace = paths.find((path) => path !== undefined && isWorkspace(path));
  if (workspace)
    throw dataProblem(`${workspace} is a workspace, and an export never replaces one: choose another name.`);
}

/** A rename asks only the folder's leave, so the file's own is asked here. */
function refuseToReplaceReadOnly(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return;
  const readOnly = dataProblem(`${path} is read-only, so it was not replaced: choose another name.`);
  if ((stats.mode & 0o222) === 0) throw readOnly;
  try {
    closeSync(openSync(path, 'r+'));
  } catch (error) {
    // A file that is only busy may be free by the time of the rename.
    if (['EACCES', 'EPERM'].includes(errorCode(error) ?? '')) throw readOnly;
  }
}

/** A kill or a full disk leaves the old file or the new one, never a part. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  refuseToReplaceWorkspace(path);
  try {
    refuseToReplaceReadOnly(path);
    // Renaming would replace a device, pipe or link, such as /dev/stdout, instead of writing to it.
    if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(path, content);
    else replaceAtomically(path, (partial) => writeDurably(partial, content));
  } catch (error) {
    throw explainWriteFailure(error, path);
  }
}
