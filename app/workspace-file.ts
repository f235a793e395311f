import { closeSync, openSync, readSync } from 'node:fs';

export const WORKSPACE_EXTENSION = '.plimsoll';

/** In any case of letters, as on Windows. */
export const hasWorkspaceName = (path: string): boolean => path.toLowerCase().endsWith(WORKSPACE_EXTENSION);

/** "PLIM": marks a SQLite file as a workspace. */
export const APPLICATION_ID = 0x504c494d;
const SQLITE_MAGIC = 'SQLite format 3\0';

/** Looks at the header without SQLite, which might write to a file that is not ours. */
export function hasWorkspaceHeader(path: string): boolean {
  const header = Buffer.alloc(100);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  return header.toString('latin1', 0, 16) === SQLITE_MAGIC && header.readUInt32BE(68) === APPLICATION_ID;
}
