import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ROOT } from './checkout.mjs';

const require = createRequire(import.meta.url);
const LONGEST_DOWNLOAD_MS = 300_000;

/** @returns {boolean} */
export function hasDisplay() {
  return process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The electron package fetches its binary on first use. @returns {string | undefined} */
function electronBinary() {
  if (process.env.PLIMSOLL_ELECTRON) return process.env.PLIMSOLL_ELECTRON;
  try {
    const folder = dirname(require.resolve('electron/package.json'));
    if (!existsSync(join(folder, 'path.txt'))) {
      console.error('Fetching Electron, once. Without a network, "plimsoll serve" skips this step.');
      const { status } = spawnSync(process.execPath, [join(folder, 'install.js')], {
        stdio: 'ignore',
        timeout: LONGEST_DOWNLOAD_MS,
      });
      if (status !== 0) return undefined;
    }
    return require('electron');
  } catch {
    return undefined;
  }
}

/**
 * Runs the desktop app until it is closed. Returns why it could not be run, if so.
 * @param {string[]} files @returns {string | undefined}
 */
export function runDesktop(files) {
  if (!hasDisplay()) return 'There is no display for a window';
  const binary = electronBinary();
  if (!binary) return 'Electron is not installed and cannot be downloaded';
  // Chromium refuses to start as root with its sandbox on.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { status } = spawnSync(binary, [ROOT, ...switches, ...files], { stdio: 'inherit' });
  return status === 0 ? undefined : 'Electron could not run here';
}
