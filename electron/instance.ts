import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app } from 'electron';
import { hasWorkspaceName } from '../app/workspace-file.ts';

/** The workspace on a command line typed in `folder`. Chromium reorders the words, so it is told by its name. */
export function workspaceIn(words: string[], folder: string): string | undefined {
  const path = words.slice(1).find((word) => hasWorkspaceName(word) && !word.startsWith('--'));
  return path && resolve(folder, path);
}

function canHoldLock(): boolean {
  try {
    const profile = app.getPath('userData');
    mkdirSync(profile, { recursive: true });
    rmdirSync(mkdtempSync(join(profile, 'trial-')));
    return true;
  } catch {
    return false;
  }
}

/**
 * False if the app is running already; it has then been sent this command line. The lock is also
 * refused where its file cannot be made, which must not stop the app from starting.
 */
export function isOnlyInstance(): boolean {
  return !canHoldLock() || app.requestSingleInstanceLock();
}
