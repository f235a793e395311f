import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LAUNCHER, plimsoll, succeed } from '../../support/cli.ts';
import { sampleWorkspace, workspaceWith } from '../../support/engine.ts';
import { scratch } from '../../support/scratch.ts';
import { parseCsv } from '../../support/shared.ts';
import { simulatedUniverse } from '../../support/simulated-market.ts';

describe('the command line', () => {
  const workspace = sampleWorkspace();
  const noIndex = workspaceWith({ series: simulatedUniverse(2, 300).batch.series.slice(1) });
  const out = scratch('out.pdf');

  it.each([
    ['a missing file', 1, ['import', 'absent.csv', '-w', noIndex], /absent.csv/],
    [
      'a file that is no table',
      1,
      ['import', scratch('letter.txt', 'Dear colleague\nThanks for lunch\n'), '-w', noIndex],
      /letter.txt/,
    ],
    [
      'a date before the data',
      1,
      ['run', 'srisk', '-w', workspace, '--as-of', '1999-01-01'],
      /choose a date from/,
    ],
    [
      'a briefing before the data',
      1,
      ['brief', '-w', workspace, '--as-of', '1999-01-01', '--out', out],
      /choose a date from/,
    ],
    ['a workspace without an index', 1, ['run', 'srisk', '-w', noIndex], /no market index/],
    [
      'a folder that does not exist',
      1,
      ['run', 'institutions', '-w', workspace, '--out', `${out}.folder/x.csv`],
      /does not exist/,
    ],
    [
      'a date that is none',
      2,
      ['run', 'srisk', '-w', workspace, '--as-of', '29/08/2008'],
      /such as 2008-08-29/,
    ],
    ['an unknown analysis', 2, ['run', 'srsk', '-w', workspace], /choose one of .*srisk/],
    ['an unknown table', 2, ['run', 'srisk', '-w', workspace, '--table', 'x'], /its tables are ranking/],
    ['an option out of range', 2, ['run', 'srisk', '-w', workspace, '--set', 'd=40'], /above 0 and below 1/],
    ['no workspace', 2, ['run', 'srisk'], /add -w/],
    ['an unknown flag', 2, ['run', 'srisk', '--fast'], /unknown option/],
  ])('meets %s with one line and exit code %i, and changes nothing', (_, code, words, message) => {
    const before = [workspace, noIndex].map((path) => readFileSync(path));
    const { status, stdout, stderr } = plimsoll(...words);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([code, '', [expect.stringMatching(message)]]);
    expect(
      [workspace, noIndex].every((path, i) => readFileSync(path).equals(before[i])) && !existsSync(out),
    ).toBe(true);
  });

  it('lists an analysis’s options and tables from its declaration', () => {
    expect(succeed('run', 'srisk', '--help')).toMatch(
      /k: a number above 0 and below 1.*default 0.08[^]*capital-rule: /,
    );
  });

  it('warns when one option is set twice', () => {
    const own = workspaceWith(simulatedUniverse(2, 300).batch);
    const twice = ['--set', 'k_for=F0:0.1', '--set', 'k_for=F1:0.05'];
    const { status, stderr } = plimsoll('run', 'srisk', '-w', own, ...twice);
    expect(status).toBe(0);
    expect(stderr).toContain('gives k_for twice, and only "F1:0.05" is used');
  });

  it('gives the same rows in CSV and JSON, and can show and repeat the run', () => {
    const own = sampleWorkspace();
    const { stdout: csv, stderr } = plimsoll('run', 'srisk', '-w', own, '--format', 'csv');
    expect(stderr).toMatch(/Excluded Brackenquay Securities: Left the market/);
    expect(parseCsv(csv).map(({ srisk }) => srisk)).toEqual(
      JSON.parse(succeed('show', '1', '-w', own, '--format', 'json')).tables.ranking.map(
        ({ srisk }) => srisk,
      ),
    );
    expect(parseCsv(succeed('runs', '-w', own))).toMatchObject([{ run: 1, analysis: 'srisk' }]);
    expect(succeed('repeat', '1', '-w', own, '--format', 'csv', '--threads', '1')).toBe(csv);
  });

  it.skipIf(process.platform !== 'linux')(
    'serves the browser host, and says why, where there is no display',
    async () => {
      const child = spawn(process.execPath, [LAUNCHER], {
        env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', PLIMSOLL_HOME: scratch() },
      });
      try {
        const [[said], [address]] = await Promise.all([
          once(child.stderr, 'data'),
          once(child.stdout, 'data'),
        ]);
        expect(String(said)).toMatch(/no display.*browser instead/);
        expect(await (await fetch(String(address).trim())).text()).toContain('<title>Plimsoll</title>');
      } finally {
        child.kill();
      }
    },
  );
});
