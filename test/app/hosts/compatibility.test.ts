import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { offeredNames } from '../../support/interface.ts';

// Add a line to that file for each new name. Never remove one: scripts rely on them.
it('still offers every command, flag, option and column that a release offered', async () => {
  const released = readFileSync(new URL('../../fixtures/interface.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const offered = new Set(await offeredNames());
  expect(released.filter((name) => !offered.has(name))).toEqual([]);
  const listed = new Set(released);
  expect([...offered].filter((name) => !listed.has(name))).toEqual([]);
});
