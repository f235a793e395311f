import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT, WORKBOOK } from '../support/shared.ts';

/** As in a user's shell: the system's own Node, whichever it is, and nothing from this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_|NODE$|INIT_CWD|PLIMSOLL_|DISPLAY|WAYLAND_DISPLAY)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (command, words, cwd) =>
  execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function packed() {
  const folder = scratch();
  return join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder], ROOT).trim());
}

// It downloads every dependency, so it runs only on request.
describe.skipIf(!process.env.PLIMSOLL_TEST_INSTALL || !hasShared)('installed outside the checkout', () => {
  it.each([
    ['npm pack', packed],
    ['a git URL', () => `git+${pathToFileURL(ROOT)}`],
  ])('from %s, it imports, briefs and opens', { timeout: 900_000 }, async (_, source) => {
    const folder = scratch();
    run('npm', ['install', '--global', '--prefix', folder, source()], folder);
    const plimsoll = join(folder, 'bin/plimsoll');
    run(plimsoll, ['import', WORKBOOK, '-w', 'us.plimsoll'], folder);
    run(plimsoll, ['brief', '-w', 'us.plimsoll', '--as-of', '2008-08-29', '--out', 'briefing.pdf'], folder);
    expect(readFileSync(join(folder, 'briefing.pdf')).toString('latin1', 0, 5)).toBe('%PDF-');

    const workstation = spawn(plimsoll, ['us.plimsoll'], {
      cwd: folder,
      env: { ...env, PLIMSOLL_HOME: scratch() },
    });
    try {
      const [address] = await once(workstation.stdout, 'data');
      expect(await (await fetch(String(address).trim())).text()).toContain('<title>Plimsoll</title>');
    } finally {
      workstation.kill();
    }
  });
});
