import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, truncateSync, watch } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isoDate } from '../../../app/series/dates.ts';
import { importedWorkspace, plimsoll, succeed } from '../../support/cli.ts';
import { analyse, engineOn, sampleWorkspace } from '../../support/engine.ts';
import { scratch } from '../../support/scratch.ts';
import { hasShared, parseCsv, ROOT, shared } from '../../support/shared.ts';
import { analystFiles } from '../import/analyst-files.ts';
import { lines } from '../import/read.ts';

const prices = () => scratch('prices.csv', lines('date,AAA', '2020-01-02,5', '2020-01-03,6'));

/** Sparse, so that it takes no room. */
function oversized() {
  const path = prices();
  truncateSync(path, 2 ** 31);
  return path;
}

describe('plimsoll import', () => {
  it('ranks three files with semicolons, decimal commas and dd.mm.yy as it ranks their source', async () => {
    const { files, banks } = analystFiles();
    const workspace = importedWorkspace(...Object.entries(files).map(([name, text]) => scratch(name, text)));
    const ranking = parseCsv(succeed('run', 'srisk', '-w', workspace, '--format', 'csv'));
    const source = await analyse(engineOn(sampleWorkspace()), 'srisk');
    expect(ranking.map(({ firm }) => firm).sort()).toEqual([...banks].sort());
    for (const { firm, srisk } of ranking)
      expect(srisk / source.rows.find((row) => row.firm === firm).srisk).toBeCloseTo(1, 4);
  });

  it.each([
    ['a missing file', () => scratch('absent.csv'), /^There is no file at/],
    [
      'a file that is no table',
      () => scratch('letter.csv', 'Dear all,\nthe figures follow.\n'),
      /has no table/,
    ],
    ['a file past the limit', oversized, /2,048 MB, and the limit is 1,024 MB/],
    ['an unclear date order', () => scratch('prices.csv', lines('date,B', '01/02/2020,5')), /--date-order/],
  ])('answers %s with one sentence, and writes none of the files', (_, file, message) => {
    const workspace = scratch('new.plimsoll');
    const { status, stdout, stderr } = plimsoll('import', prices(), file(), '-w', workspace);
    expect([status, stdout, stderr.trim().split('\n').length, existsSync(workspace)]).toEqual([
      1,
      '',
      1,
      false,
    ]);
    expect(stderr).toMatch(message);
  });

  it('changes nothing for a dry run, a repeat or a refusal; then revises, skips and undoes', () => {
    const workspace = importedWorkspace(prices());
    const before = readFileSync(workspace);
    const revised = scratch(
      'prices.csv',
      lines('date,aaa', '2020-01-03,7', '2020-01-06,oops', '2020-01-07,8'),
    );
    const values = () =>
      parseCsv(succeed('series', '-w', workspace, '--entity', 'AAA')).map(({ value }) => value);
    expect(succeed('import', prices(), '-w', workspace)).toContain('already');
    expect(plimsoll('import', revised, '-w', workspace).stderr).toMatch(/row 3, column B.*--skip-bad-rows/);
    expect(succeed('import', revised, '-w', workspace, '--skip-bad-rows', '--dry-run')).toContain(
      '(1 new, 1 revised)',
    );
    expect(readFileSync(workspace).equals(before)).toBe(true);

    succeed('import', revised, '-w', workspace, '--skip-bad-rows');
    expect(values()).toEqual([5, 7, 8]);
    succeed('undo', '2', '-w', workspace);
    expect(values()).toEqual([5, 6]);
    expect(parseCsv(succeed('imports', '-w', workspace, '--format', 'csv'))[0]).toMatchObject({
      import: 2,
      skipped: 1,
      status: 'undone',
    });
  });

  it('makes the one series of a file the market, but not a file named after another ticker', () => {
    const quotes = lines('Date,Close', '2020-01-02,5');
    const workspace = importedWorkspace(scratch('download.csv', quotes), '--market', 'Banks');
    expect(succeed('settings', '-w', workspace)).toContain('market,Banks');
    expect(
      plimsoll('import', scratch('AAA.csv', quotes), '-w', workspace, '--market', 'Other'),
    ).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot be the market') });
  });

  it('loses nothing when it is killed while writing', async () => {
    const workspace = importedWorkspace(prices());
    const before = succeed('series', '-w', workspace);
    const firms = Array.from({ length: 1000 }, (_, at) => `F${at}`);
    const large = scratch(
      'prices.csv',
      lines(
        `date,${firms}`,
        ...Array.from({ length: 1500 }, (_, day) => isoDate(day) + `,${day + 1}`.repeat(1000)),
      ),
    );
    const child = spawn(process.execPath, [`${ROOT}/out/main/cli.cjs`, 'import', large, '-w', workspace], {
      stdio: 'ignore',
    });
    // The workspace itself changes once SQLite's cache spills, well before the commit.
    const watcher = watch(dirname(workspace), (_, name) => name === 'test.plimsoll' && child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    const wasWriting = existsSync(`${workspace}-journal`);
    const after = succeed('series', '-w', workspace, ...(wasWriting ? [] : ['--entity', 'F999']));
    // On a busy machine the kill may come after the commit, and then all of the file is there.
    if (wasWriting) expect(after).toBe(before);
    else expect(parseCsv(after)).toHaveLength(1500);
  });
});

describe.skipIf(!hasShared)('plimsoll import, on real files', () => {
  it("links JPMorgan's filings to its prices by an alias file", () => {
    const aliases = scratch('aliases.csv', lines('ticker,rssd', 'JPM,1039502'));
    const workspace = importedWorkspace(
      shared('data/files/y9c/bhcf1809.txt'),
      aliases,
      shared('data/files/yahoo/JPM.csv'),
    );
    const values = succeed('series', '-w', workspace, '--entity', '1039502');
    expect(values).toContain('JPM,total_assets,2018-09-30,2615183,,USD,\n');
    expect(values).toContain('JPM,price,2004-01-02,23.932604,,,\n');
  });
});
