import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { ROOT } from '../../support/shared.ts';

const LAUNCHER = 'app/hosts/launcher';

/** A new folder with the real launcher, and these files. */
function packageWith(files) {
  const folder = scratch();
  cpSync(join(ROOT, LAUNCHER), join(folder, LAUNCHER), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

describe('on a Node that is new enough by its number, but lacks Node-API 10', () => {
  const CLI = { 'out/main/cli.cjs': 'console.log(process.versions.napi, process.argv[2])' };
  const OLD_API = 'data:text/javascript,Object.defineProperty(process.versions,"napi",{value:"9"})';
  const launch = (folder) =>
    spawnSync(process.execPath, ['--import', OLD_API, join(folder, LAUNCHER, 'plimsoll.mjs'), 'runs'], {
      encoding: 'utf8',
    });

  it('the launcher says what to install', () => {
    expect(launch(packageWith(CLI))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/cannot run on Node.*install Node 24/),
    });
  });

  it('the launcher switches to its own Node, if it has one', () => {
    const folder = packageWith({ ...CLI, 'node_modules/node/package.json': {} });
    const name = process.platform === 'win32' ? 'node.exe' : 'node';
    cpSync(process.execPath, join(folder, 'node_modules/node/bin', name));
    expect(launch(folder)).toMatchObject({ status: 0, stdout: `${process.versions.napi} runs\n` });
  });
});

it('adds a missing package without deleting the folder of the running Node', () => {
  const folder = packageWith({
    'electron.vite.config.ts': '',
    'package.json': { dependencies: { node: 'file:local/node', added: 'file:local/added' } },
    'local/node/package.json': { name: 'node', version: '1.0.0' },
    'local/added/package.json': { name: 'added', version: '1.0.0' },
  });
  const options = { cwd: folder, stdio: 'pipe', env: { ...process.env, npm_config_offline: 'true' } };
  execSync('npm install --prefix . --no-audit --no-fund', options);
  for (const name of ['added', '.package-lock.json'])
    rmSync(join(folder, 'node_modules', name), { recursive: true });
  writeFileSync(join(folder, 'node_modules/.in-use'), '');

  const script = `(await import('./${LAUNCHER}/checkout.mjs')).ensureInstalled()`;
  execFileSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect(['added', '.in-use'].filter((name) => !existsSync(join(folder, 'node_modules', name)))).toEqual([]);
});

it('takes no build on the old packages as proof that a new lock file is installed', () => {
  const [lock, install, build] = [
    'package-lock.json',
    'node_modules/.package-lock.json',
    'out/renderer/index.html',
  ];
  const trustedAfter = (...files) => {
    const folder = packageWith(Object.fromEntries(files.map((name) => [name, ''])));
    files.forEach((name, order) => utimesSync(join(folder, name), 1000 + order, 1000 + order));
    const script = `console.log(JSON.stringify((await import('./${LAUNCHER}/checkout.mjs')).isBuiltSinceInstall()))`;
    return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder }));
  };
  expect(trustedAfter(lock, install, build)).toBe(true);
  expect(trustedAfter(install, lock, build)).toBe(false);
  expect(trustedAfter(lock, build, install)).toBe(false);
});

it.skipIf(!existsSync(join(ROOT, '.git')))('is checked out with LF where Git is set to write CRLF', () => {
  const checkedOut = (path) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', 'cat-file', '--filters', `HEAD:${path}`], {
      cwd: ROOT,
      encoding: 'utf8',
    });
  for (const path of ['.ci/run', 'test/fixtures/interface.txt', `${LAUNCHER}/plimsoll.mjs`])
    expect(checkedOut(path)).not.toContain('\r');
});
