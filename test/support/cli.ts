import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scratch } from './scratch.ts';
import { ROOT, WORKBOOK } from './shared.ts';

export const LAUNCHER = join(ROOT, 'app/hosts/launcher/plimsoll.mjs');

/** Runs the real command line: `{ status, stdout, stderr }`. */
export function plimsoll(...words) {
  return spawnSync(process.execPath, [LAUNCHER, ...words], { encoding: 'utf8', maxBuffer: 2 ** 30 });
}

/** As `plimsoll`, for a command that must succeed; returns its standard output. */
export function succeed(...words) {
  const { status, stdout, stderr } = plimsoll(...words);
  if (status !== 0) throw new Error(`plimsoll ${words.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

/** The path of a new workspace, after `plimsoll import` with these files and flags. */
export function importedWorkspace(...words) {
  const path = scratch('test.plimsoll');
  succeed('import', ...words, '-w', path);
  return path;
}

export const workbookWorkspace = () => importedWorkspace(WORKBOOK);
