// The installers cannot be built without a network, so their description is checked.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AppInfo, Packager } from 'electron-builder';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import { ROOT } from '../support/shared.ts';

const config = load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));

it('passes electron-builder’s own checks, with the homepage that a deb needs', async () => {
  const packager = new Packager({ projectDir: ROOT });
  await packager.validateConfig();
  expect(await new AppInfo(packager, null).computePackageUrl()).toMatch(/^https:/);
});

it('asks for no administrator on Windows', () => {
  expect(config.win.target).toEqual(['nsis', 'zip']);
  expect(config.nsis).toMatchObject({ oneClick: true, perMachine: false, packElevateHelper: false });
});

it('signs again on macOS after flipping the fuses, and needs no keychain', () => {
  expect(config.electronFuses).toMatchObject({
    resetAdHocDarwinSignature: true,
    enableCookieEncryption: false,
  });
});
