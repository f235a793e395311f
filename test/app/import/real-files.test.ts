import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasShared, shared, sharedCsv } from '../../support/shared.ts';
import { clean } from './read.ts';

describe.skipIf(!hasShared)("the publishers' real files", () => {
  it('all import, and yield the expected values', async () => {
    const expected = sharedCsv('data/files/expected.csv');
    const files = sharedCsv('data/files/origins.csv')
      .map(({ file }) => file)
      .filter((file) => !file.includes('dictionary'));
    let checked = 0;
    for (const file of files) {
      const own = expected.filter((row) => row.file === file);
      const { data } = await clean(
        basename(file),
        readFileSync(shared(`data/files/${file}`)),
        own[0]?.entity === null ? { entity: 'X' } : {},
      );
      for (const { entity, measure, date, value } of own)
        expect(data[`${entity ?? 'X'} ${measure}`]?.[date], file).toBe(value);
      checked += own.length;
    }
    expect(checked).toBe(expected.length);
  });
});
