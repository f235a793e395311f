// node .ci/package.mjs RUNTIME_FOLDER SQLITE_ADDON
// Packages the Linux directory target around an Electron 25 runtime.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, Platform } from 'electron-builder';
import { load } from 'js-yaml';

const [runtime, addon] = process.argv.slice(2);
const work = mkdtempSync(join(tmpdir(), 'plimsoll-package-'));
const electronDist = join(work, 'electron');
try {
  cpSync(runtime, electronDist, {
    recursive: true,
    filter: (path) => path !== join(runtime, 'resources/app'),
  });
  const config = load(readFileSync('electron-builder.yml', 'utf8'));
  // Electron 25 lacks this fuse, and Playwright drives the main process through the inspector.
  delete config.electronFuses.grantFileProtocolExtraPrivileges;
  config.electronFuses.enableNodeCliInspectArguments = true;
  const file = join(work, 'config.json');
  writeFileSync(file, JSON.stringify({ ...config, electronDist, electronVersion: '25.1.1' }));
  await build({ targets: Platform.LINUX.createTarget('dir'), config: file, publish: 'never' });
} finally {
  rmSync(work, { recursive: true });
}
cpSync(
  addon,
  'release/linux-unpacked/resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node',
);
