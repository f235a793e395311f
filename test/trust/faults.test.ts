import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { reportOf } from '../../app/errors.ts';
import { RandomStream } from '../../app/math/random.ts';
import { sampleBatch } from '../../app/sample/sample.ts';
import { writeWhole } from '../../app/service/files.ts';
import { insertBatch, listBatches } from '../../db/batches.ts';
import { openDatabase } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { listRuns, readRun } from '../../db/runs.ts';
import { LAUNCHER, succeed } from '../support/cli.ts';
import { analyse, engineOn, sampleWorkspace } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';
import { ROOT } from '../support/shared.ts';

const KILLS = 12;

/** Starts writer.ts on one kind of work, and kills it a random moment after it has begun. */
async function killWhile(work, path, random, longestWait = 120) {
  const child = spawn(process.execPath, [join(ROOT, 'test/trust/writer.ts'), work, path], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), ended]);
  await setTimeout(longestWait * random.uniform());
  child.kill('SIGKILL');
  expect((await ended)[1]).toBe('SIGKILL');
}

describe('a kill at a random moment', () => {
  it('leaves each import whole or absent', async () => {
    const [path, random] = [sampleWorkspace(), new RandomStream(1)];
    const expected = sampleBatch().series.length;
    for (let kill = 0; kill < KILLS; kill++) {
      await killWhile('import', path, random);
      const db = openDatabase(path);
      const counts = db.prepare('SELECT count(*) FROM series GROUP BY batch_id').pluck().all();
      expect(counts).toEqual(listBatches(db).map(() => expected));
      db.close();
    }
  });

  it('leaves each saved run readable', async () => {
    const [path, random] = [sampleWorkspace(), new RandomStream(2)];
    for (let kill = 0; kill < KILLS / 2; kill++) await killWhile('run', path, random, 200);
    const db = openDatabase(path);
    const runs = listRuns(db);
    expect(runs.length).toBeGreaterThan(0);
    for (const { id } of runs) expect(readRun(db, id).run.result.tables[0].rows).toHaveLength(245);
  });

  it('leaves a workspace in the old format or the new, with all its data', async () => {
    const [path, random] = [sampleWorkspace(), new RandomStream(3)];
    const expected = sampleBatch().series.length;
    for (let kill = 0; kill < KILLS; kill++) {
      await killWhile('migrate', path, random);
      const db = new Sqlite(path);
      const steps = db.pragma('user_version', { simple: true }) - MIGRATIONS.length;
      expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
      expect(
        db.prepare('SELECT count(*), min(horizon_days), max(horizon_days) FROM series').raw().get(),
      ).toEqual([expected, steps || null, steps || null]);
      db.close();
    }
  });

  it('leaves an export as it was or as it should be, and its remains are swept up', async () => {
    const [path, random] = [scratch('export.bin', Buffer.alloc(8_000_000)), new RandomStream(4)];
    for (let kill = 0; kill < KILLS; kill++) {
      await killWhile('export', path, random);
      const bytes = readFileSync(path);
      expect(bytes.equals(Buffer.alloc(8_000_000, bytes[0]))).toBe(true);
    }
    writeWhole(path, 'done');
    expect(readdirSync(dirname(path))).toEqual(['export.bin']);
  });
});

describe.skipIf(process.platform === 'win32')('a full disk', () => {
  /** The system refuses to let any file of this process grow past a size. */
  const withRoomFor = (bytes, ...words) =>
    spawnSync(
      'sh',
      ['-c', `ulimit -f ${Math.floor(bytes / 512)}; exec "$@"`, 'sh', process.execPath, ...words],
      { encoding: 'utf8', env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' } },
    );

  it('fails an import in one sentence, and loses nothing', () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => `BANK${row},2020-12-31,${1000 + row}\n`);
    const file = scratch('more.csv', `firm,date,total_assets\n${rows.join('')}`);
    const other = scratch('real.plimsoll');
    succeed(
      'import',
      scratch('first.csv', `firm,date,total_assets\n${rows[0]}`),
      '-w',
      other,
      '--unit',
      'millions',
    );
    const kept = readFileSync(other);
    const { status, stderr } = withRoomFor(
      kept.length + 100_000,
      LAUNCHER,
      'import',
      file,
      '-w',
      other,
      '--unit',
      'millions',
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/disk.*nothing was saved/)]);
    expect(listBatches(openDatabase(other))).toHaveLength(1);
    expect(readFileSync(other).equals(kept)).toBe(true);
  });

  it('is named when SQLite runs out of pages', () => {
    const db = openDatabase(sampleWorkspace());
    db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true }) + 20}`);
    const failure = (() => {
      try {
        return insertBatch(db, sampleBatch());
      } catch (error) {
        return reportOf(error);
      }
    })();
    expect(failure).toMatchObject({ kind: 'data', message: expect.stringMatching(/disk is full/) });
    expect(listBatches(db)).toHaveLength(1);
  });

  it('keeps the old export, and leaves no part of the new one', () => {
    const out = scratch('ranking.json', 'last quarter');
    const { status, stderr } = withRoomFor(
      4096,
      LAUNCHER,
      'run',
      'institutions',
      '-w',
      sampleWorkspace(),
      '--out',
      out,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/disk is full/)]);
    expect([readFileSync(out, 'utf8'), readdirSync(dirname(out))]).toEqual([
      'last quarter',
      ['ranking.json'],
    ]);
  });

  it('still gives a result that the workspace has no room to record', () => {
    const path = sampleWorkspace();
    const { status, stdout, stderr } = withRoomFor(
      statSync(path).size,
      LAUNCHER,
      'run',
      'srisk',
      '-w',
      path,
      '--format',
      'csv',
    );
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/^rank,firm/),
      expect.stringMatching(/not saved in the workspace/),
    ]);
    expect(listRuns(openDatabase(path))).toEqual([]);
  });

  it('stops a migration before it starts, since the copy cannot be made', () => {
    const path = sampleWorkspace();
    const before = readFileSync(path);
    expect(withRoomFor(100_000, join(ROOT, 'test/trust/writer.ts'), 'migrate', path).stderr).toMatch(
      /SQLITE_(FULL|IOERR)/,
    );
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['test.plimsoll']);
  });
});

describe('several processes on one workspace', () => {
  it('all get their writes in, and an open engine sees them', async () => {
    const path = scratch('shared.plimsoll');
    const fileOf = (firm) =>
      scratch(`${firm}.csv`, `firm,date,total_assets,book_equity\n${firm},2020-12-31,1000,80\n`);
    succeed('import', fileOf('FIRST'), '-w', path, '--unit', 'millions');
    const engine = engineOn(path);
    expect((await analyse(engine, 'institutions')).rows).toHaveLength(1);

    const commands = [
      ...['ONE', 'TWO', 'THREE'].map((firm) => ['import', fileOf(firm), '--unit', 'millions']),
      ['run', 'institutions'],
    ];
    const exits = await Promise.all(
      commands.map((words) =>
        once(spawn(process.execPath, [LAUNCHER, ...words, '-w', path], { stdio: 'ignore' }), 'exit'),
      ),
    );
    expect(exits.map(([status]) => status)).toEqual([0, 0, 0, 0]);
    expect((await analyse(engine, 'institutions')).rows).toHaveLength(4);
    expect(listRuns(engine.workspace.db)).toHaveLength(1);
  });
});
