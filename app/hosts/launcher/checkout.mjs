// The launcher is plain JavaScript because it runs before anything is installed, on any Node from 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** An installed package has only the build; a checkout has the source too. */
export const IS_CHECKOUT = existsSync(join(ROOT, 'electron.vite.config.ts'));

/** @param {string} path @returns {number} */
function modified(path) {
  return statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * Runs npm with its output on standard error, which keeps results on standard output clean.
 * The flags undo those of a global install that this may be a part of.
 * @param {string} purpose @param {string} command @param {string} folder @returns {void}
 */
export function npm(purpose, command, folder = ROOT) {
  console.error(`${purpose}…`);
  const flags = '--no-global --prefix . --no-audit --no-fund';
  const { status } = spawnSync(`npm ${flags} ${command}`, {
    cwd: folder,
    stdio: ['ignore', 2, 2],
    shell: true,
  });
  if (status === 0) return;
  console.error(`${purpose} failed: see the messages above, or run "npm ${command}" yourself.`);
  process.exit(1);
}

/** @param {string} lockFile @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} */
function lockedPackages(lockFile) {
  return modified(lockFile) ? JSON.parse(readFileSync(join(ROOT, lockFile), 'utf8')).packages : {};
}

/** Installs unless every package that the lock file requires is there, in its version. @returns {void} */
export function ensureInstalled() {
  // Installing runs the `prepare` script, which comes back here.
  if (!IS_CHECKOUT || process.env.PLIMSOLL_INSTALLING) return;
  const installed = lockedPackages('node_modules/.package-lock.json');
  const complete = Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional, devOptional }]) =>
      !path || optional || devOptional || installed[path]?.version === version,
  );
  if (complete) return;
  // `npm ci` begins by deleting node_modules. Once the `node` package is there, npm's scripts run on
  // its binary, and Windows cannot delete a running program.
  const command = modified('node_modules/node') ? 'install --no-save' : 'ci';
  process.env.PLIMSOLL_INSTALLING = '1';
  npm('Installing dependencies', `${command} --include=dev --loglevel=error`);
}

/** An install since the lock file changed, and a build since then, spare reading the lock files. @returns {boolean} */
export function isBuiltSinceInstall() {
  const installed = modified('node_modules/.package-lock.json');
  return installed > modified('package-lock.json') && modified('out/renderer/index.html') > installed;
}

/**
 * Every command asks this of every source file, so the paths are put together by hand.
 * @param {string} path @param {number} time @returns {boolean}
 */
function changedSince(path, time) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  if (stats.mtimeMs > time) return true;
  return stats.isDirectory() && readdirSync(path).some((name) => changedSince(path + sep + name, time));
}

/** Whether the build is as new as the source, of which the manual is a part. @returns {boolean} */
export function isBuilt() {
  if (!IS_CHECKOUT) return true;
  const built = modified('out/renderer/index.html');
  const sources = ['app', 'db', 'electron', 'renderer', 'docs', 'README.md', 'package.json'];
  return !sources.some((source) => changedSince(join(ROOT, source), built));
}

/** @returns {void} */
export function ensureBuilt() {
  if (!isBuilt()) npm('Building', 'run -s build');
}
