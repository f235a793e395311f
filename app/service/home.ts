import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { openDatabase } from '../../db/connection.ts';
import { dataProblem, errorCode, problemFrom, reportOf } from '../errors.ts';
import { hasWorkspaceName, WORKSPACE_EXTENSION } from '../workspace-file.ts';
import type { Engine } from './engine.ts';
import { writeWhole } from './files.ts';
import { Workspace } from './workspace.ts';

const RECENT_FILE = 'recent.json';
const MOST_RECENT = 10;
/** Windows keeps these names for devices, whatever the extension. */
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Empty if there is no list, or a garbled one; undefined if it cannot be read just now. */
function storedPaths(home: string): string[] | undefined {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(join(home, RECENT_FILE), 'utf8')));
  } catch (error) {
    return (errorCode(error) ?? 'ENOENT') === 'ENOENT' ? [] : undefined;
  }
}

function changeRecent(home: string, change: (paths: string[]) => string[]): void {
  const stored = storedPaths(home);
  if (!stored) return;
  mkdirSync(home, { recursive: true });
  writeWhole(join(home, RECENT_FILE), JSON.stringify(change(stored).slice(0, MOST_RECENT), null, 2));
}

/**
 * Newest first. Only those in the home folder are looked for: a share that is offline today will
 * be back, and asking for a file on it can take a minute.
 */
export function recentPaths(home: string): string[] {
  return (storedPaths(home) ?? []).filter((path) => dirname(path) !== resolve(home) || existsSync(path));
}

function pathsInHome(home: string): string[] {
  try {
    return readdirSync(home)
      .filter(hasWorkspaceName)
      .map((name) => resolve(home, name));
  } catch {
    return [];
  }
}

/** The recent workspaces, then the others in the home folder. */
export function knownPaths(home: string): string[] {
  return [...new Set([...recentPaths(home), ...pathsInHome(home)])];
}

/** Takes a workspace off the list of recent ones. Its file stays. */
export function forgetPath(home: string, path: string): void {
  changeRecent(home, (paths) => paths.filter((each) => each !== path));
}

/** Opens a workspace for a window, and puts it at the head of the recent ones. */
export function openAndRemember(engine: Engine, path: string, create = false): Workspace {
  const workspace = new Workspace(openDatabase(path, create), resolve(path));
  try {
    // Every screen needs this. If it meets damage, the workspace that was open stays open.
    workspace.view();
  } catch (error) {
    workspace.db.close();
    throw problemFrom(reportOf(error, basename(path)));
  }
  engine.use(workspace);
  try {
    changeRecent(engine.home, (paths) => [...new Set([workspace.path, ...paths])]);
  } catch {
    // A home folder that cannot keep the list must not stop work on a workspace elsewhere.
  }
  return workspace;
}

/** A path in the home folder, from a name that can be a file's on any system. */
export function pathInHome(home: string, name: string): string {
  try {
    mkdirSync(home, { recursive: true });
  } catch {
    throw dataProblem(
      `Plimsoll keeps new workspaces in ${home}, and cannot make that folder: use File › New workspace to choose another place, or set PLIMSOLL_HOME to a folder that you can write to.`,
    );
  }
  const safe =
    name
      .replace(/[^\p{L}\p{N} _()-]+/gu, ' ')
      .trim()
      .slice(0, 80) || 'Workspace';
  return join(home, safe.replace(DEVICE_NAME, '$& workspace') + WORKSPACE_EXTENSION);
}

/** As `pathInHome`, numbered if need be so that it names no existing file. */
export function freePathInHome(home: string, name: string): string {
  let path = pathInHome(home, name);
  for (let copy = 2; existsSync(path); copy++) path = pathInHome(home, `${name.slice(0, 70)} ${copy}`);
  return path;
}
