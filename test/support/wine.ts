import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from './scratch.ts';
import { ROOT } from './shared.ts';

/** A node.exe, with a Wine prefix in the folder `prefix` beside it: `.ci/windows-node` makes both. */
export const WINDOWS_NODE = process.env.PLIMSOLL_WINDOWS_NODE;

/** Wine shows the whole file system as drive Z. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

const environment = () => ({
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  PLIMSOLL_HOME: windowsPath(scratch()),
  // Wine reads file names in the locale's encoding.
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: join(dirname(WINDOWS_NODE), 'prefix'),
  WINEPATH: windowsPath(dirname(WINDOWS_NODE)),
  WINEDEBUG: '-all',
  // No offer to download .NET or a browser, and no debugger that would wait after a crash.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winedbg.exe=',
});

/** Lays out the build in `folder` as npm would install it. */
export function installForWindows(folder) {
  for (const path of [
    'package.json',
    'plimsoll.cmd',
    'out/main',
    'app/hosts/launcher',
    'node_modules/highs',
    'node_modules/@resvg',
    ...['package.json', 'lib', 'prebuilds/win32-x64.node'].map(
      (part) => `node_modules/better-sqlite3/${part}`,
    ),
  ])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
}

/** Runs a Windows program. Under Wine, Node is run with no input, and with its output sent to files. */
export async function underWine(cwd, ...words) {
  const paths = [scratch('stdout'), scratch('stderr')];
  const files = paths.map((path) => openSync(path, 'w'));
  const child = spawn('wine', words, { cwd, env: environment(), stdio: ['ignore', ...files] });
  const [status] = await once(child, 'exit').finally(() => files.forEach((file) => closeSync(file)));
  const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
  return { status, stdout, stderr };
}

/** Wine's server ends a few seconds after its last program. */
export const wineHasEnded = () =>
  spawnSync('wineserver', ['--wait'], { env: environment(), timeout: 30_000 });
