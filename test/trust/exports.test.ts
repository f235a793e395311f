import { copyFileSync, existsSync, linkSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeWhole } from '../../app/service/files.ts';
import { plimsoll } from '../support/cli.ts';
import { sampleWorkspace } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';

describe('an export never replaces a workspace', () => {
  const workspace = sampleWorkspace();
  const pdf = scratch('briefing.pdf');

  it.each([
    ['run --out', ['run', 'institutions', '-w', workspace, '--out', workspace]],
    ['brief --out', ['brief', '-w', workspace, '--out', workspace]],
    ['brief --xlsx', ['brief', '-w', workspace, '--out', pdf, '--xlsx', workspace]],
    ['demo --out', ['demo', '--out', workspace]],
  ])('%s', (_, words) => {
    const before = readFileSync(workspace);
    const { status, stderr } = plimsoll(...words);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/is a workspace.*choose another name/)]);
    expect(readFileSync(workspace).equals(before)).toBe(true);
    expect(existsSync(pdf)).toBe(false);
  });

  it('under another name, through a link, or damaged', () => {
    const [renamed, link] = [scratch('figures.csv'), scratch('link.csv')];
    copyFileSync(workspace, renamed);
    // On Windows a symbolic link needs an administrator.
    (process.platform === 'win32' ? linkSync : symlinkSync)(workspace, link);
    for (const path of [renamed, link, scratch('damaged.plimsoll', 'not SQLite')])
      expect(() => writeWhole(path, 'a,b')).toThrow(/is a workspace/);
  });
});
