import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { WORKSPACE_EXTENSION } from '../workspace-file.ts';
import type { Engine } from './engine.ts';
import { writeWhole } from './files.ts';
import type { Workspace } from './workspace.ts';

const RECENT_FILE = 'recent.json';
const MOST_RECENT = 10;

/** Newest first. A list that is missing or unreadable is an empty one. */
export function recentPaths(home: string): string[] {
  try {
    return z
      .array(z.string())
      .parse(JSON.parse(readFileSync(join(home, RECENT_FILE), 'utf8')))
      .filter(existsSync);
  } catch {
    return [];
  }
}

/** The recent workspaces, then the others in the home folder. */
export function knownPaths(home: string): string[] {
  const inHome = existsSync(home)
    ? readdirSync(home).filter((name) => name.endsWith(WORKSPACE_EXTENSION))
    : [];
  return [...new Set([...recentPaths(home), ...inHome.map((name) => join(home, name))])];
}

/** Opens a workspace for a window, and puts it at the head of the recent ones. */
export function openAndRemember(engine: Engine, path: string, create = false): Workspace {
  const workspace = engine.open(path, create);
  mkdirSync(engine.home, { recursive: true });
  const recent = [...new Set([workspace.path, ...recentPaths(engine.home)])].slice(0, MOST_RECENT);
  writeWhole(join(engine.home, RECENT_FILE), JSON.stringify(recent, null, 2));
  return workspace;
}

/** A path in the home folder, from a name that can be a file's on any system. */
export function pathInHome(home: string, name: string): string {
  mkdirSync(home, { recursive: true });
  const safe =
    name
      .replace(/[^\p{L}\p{N} _()-]+/gu, ' ')
      .trim()
      .slice(0, 80) || 'Workspace';
  return join(home, safe + WORKSPACE_EXTENSION);
}

/** As `pathInHome`, numbered if need be so that it names no existing file. */
export function freePathInHome(home: string, name: string): string {
  let path = pathInHome(home, name);
  for (let copy = 2; existsSync(path); copy++) path = pathInHome(home, `${name.slice(0, 70)} ${copy}`);
  return path;
}
