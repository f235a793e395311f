import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';
import * as fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { mapCached } from '../../../app/compute/cached.ts';
import { defineTask } from '../../../app/compute/task.ts';
import { isoDate } from '../../../app/series/dates.ts';
import { LruCache } from '../../../app/service/cache.ts';
import { DiskCache } from '../../../app/service/disk-cache.ts';
import { Engine } from '../../../app/service/engine.ts';
import { silentJob } from '../../../app/service/job.ts';
import { repeatRun } from '../../../app/service/repeat.ts';
import { saveRun } from '../../../app/service/runner.ts';
import { insertBatch } from '../../../db/batches.ts';
import { analyse, batchOf, dated, workspaceWith } from '../../support/engine.ts';
import { asOrdinaryUser, hasModes, withMode } from '../../support/permissions.ts';
import { scratch } from '../../support/scratch.ts';
import { ROOT } from '../../support/shared.ts';
import { simulatedUniverse } from '../../support/simulated-market.ts';

const LIMIT = 400_000;
const newPath = () => join(scratch(), 'cache', 'fits.sqlite');
const named = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix} ${i}`);
const valueOf = (key) => ({ key, filler: 'x'.repeat(300) });

function keep(path, keys) {
  const cache = new DiskCache(path, LIMIT);
  for (const key of keys) cache.write(key, valueOf(key));
  cache.flush();
}

function recall(path, keys) {
  const cache = new DiskCache(path, LIMIT);
  const values = cache.read(keys);
  cache.flush();
  return values;
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe('the cache on disk', () => {
  it('gives back every bit, and nothing for another key', () => {
    const path = newPath();
    const value = { numbers: [-0, NaN, Infinity, 5e-324, 0.1], none: null, values: Float64Array.of(1 / 3) };
    const cache = new DiskCache(path, LIMIT);
    cache.write('a', value);
    cache.flush();
    expect(recall(path, ['a', 'b'])).toEqual([value, undefined]);
  });

  it('shows neither keys nor values, and is its owner’s alone', () => {
    const path = newPath();
    keep(path, ['Invented Bank']);
    expect(readFileSync(path, 'latin1')).not.toMatch(/Invented|xxxx/);
    if (hasModes) expect([path, dirname(path)].map((each) => statSync(each).mode & 0o077)).toEqual([0, 0]);
  });

  it('stays within its limit by dropping what has been unused longest', () => {
    const path = newPath();
    vi.useFakeTimers({ toFake: ['Date'] });
    keep(path, ['wanted daily', 'never wanted']);
    for (let day = 0; day < 12; day++) {
      vi.setSystemTime(Date.now() + 86_400_000);
      expect(recall(path, ['wanted daily'])).toEqual([valueOf('wanted daily')]);
      keep(path, named(day, 200));
      expect(statSync(path).size).toBeLessThanOrEqual(LIMIT);
    }
    expect(recall(path, ['never wanted', '11 0'])).toEqual([undefined, valueOf('11 0')]);
  });

  it('gives the right value or none, however its file is damaged', async () => {
    const path = newPath();
    const keys = named('key', 40);
    keep(path, keys);
    const whole = readFileSync(path);
    const places = fc.array(fc.nat(whole.length - 1), { minLength: 1, maxLength: 30, size: 'max' });
    await fc.assert(
      fc.property(places, fc.boolean(), (spoilt, cut) => {
        const bytes = Buffer.from(whole);
        for (const at of spoilt) bytes[at] ^= 0x55;
        writeFileSync(path, cut ? bytes.subarray(0, spoilt[0]) : bytes);
        recall(path, keys).forEach((value, i) => expect(value ?? valueOf(keys[i])).toEqual(valueOf(keys[i])));
        // The first write may be the one that meets the damage.
        keep(path, keys);
        keep(path, keys);
        expect(recall(path, keys)).toEqual(keys.map(valueOf));
      }),
      { numRuns: 60 },
    );
  });

  it('starts again when its folder is deleted, and carries on while another program holds it', () => {
    const path = newPath();
    const cache = new DiskCache(path, LIMIT);
    keep(path, ['before']);
    cache.write('after', 1);
    rmSync(dirname(path), { recursive: true });
    cache.flush();
    expect(recall(path, ['before', 'after'])).toEqual([undefined, 1]);

    const other = new Sqlite(path).exec('BEGIN EXCLUSIVE');
    expect(recall(path, ['after'])).toEqual([undefined]);
    other.close();
    expect(recall(path, ['after'])).toEqual([1]);
  });

  it('can be written by two processes at once', async () => {
    const path = newPath();
    const writer = (name) => `
      import { DiskCache } from '${pathToFileURL(join(ROOT, 'app/service/disk-cache.ts'))}';
      const cache = new DiskCache(${JSON.stringify(path)}, ${LIMIT});
      for (let i = 0; i < 200; i++) {
        cache.write('${name} ' + i, i);
        cache.write('both ' + i, i);
        cache.flush();
      }`;
    const ends = ['one', 'two'].map((name) =>
      once(
        spawn(process.execPath, ['--input-type=module', '-e', writer(name)], { stdio: 'inherit' }),
        'exit',
      ),
    );
    expect((await Promise.all(ends)).map(([status]) => status)).toEqual([0, 0]);
    // A write that finds the file busy for too long is dropped.
    for (const name of ['one', 'two', 'both']) {
      const values = recall(path, named(name, 200));
      expect(values.filter((value, i) => value !== undefined && value !== i)).toEqual([]);
      expect(values.filter((value) => value !== undefined).length).toBeGreaterThan(100);
    }
  });

  it.skipIf(!hasModes)('does without a folder that it cannot write to', () =>
    asOrdinaryUser(() => {
      const path = newPath();
      return withMode(dirname(dirname(path)), 0o500, () => {
        keep(path, ['a']);
        expect(recall(path, ['a'])).toEqual([undefined]);
      });
    }),
  );

  it('keeps the outputs of a task with a version, for that version', async () => {
    const store = new DiskCache(newPath(), LIMIT);
    const runsOf = async (settings) => {
      let runs = 0;
      const map = async (task, inputs, onOutput) =>
        inputs.map((input, index) => (runs++, onOutput(task.run(input), index)));
      const context = { cache: new LruCache(LIMIT), store, map, progress: () => undefined };
      const task = defineTask('test', 'double', (x) => 2 * x, settings);
      expect(await mapCached(context, task, [{ key: 'k', input: 4 }], { message: '' })).toEqual([8]);
      store.flush();
      return runs;
    };
    const runs = [];
    for (const settings of [{}, {}, { version: 1 }, { version: 1 }, { version: 2 }])
      runs.push(await runsOf(settings));
    expect(runs).toEqual([1, 1, 1, 0, 1]);
  });

  it('reads the outputs of a large call as one row, and still finds each for another call', async () => {
    const store = new DiskCache(newPath(), LIMIT);
    const read = vi.spyOn(store, 'read');
    const task = defineTask('test', 'double', (x) => 2 * x, { version: 1 });
    const costOf = async (inputs) => {
      const ran = [];
      const map = async (_task, given, onOutput) =>
        given.map((x, index) => onOutput(task.run(x), ran.push(x) && index));
      const context = { cache: new LruCache(LIMIT), store, map, progress: () => undefined };
      read.mockClear();
      const work = inputs.map((input) => ({ key: `${input}`, input }));
      expect(await mapCached(context, task, work, { message: '' })).toEqual(inputs.map((x) => 2 * x));
      store.flush();
      return { ran, rows: read.mock.calls.flat(2).length };
    };
    const ten = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    expect(await costOf(ten)).toEqual({ ran: ten, rows: 11 });
    expect(await costOf([...ten, 3])).toEqual({ ran: [], rows: 1 });
    expect(await costOf([11, ...ten])).toEqual({ ran: [11], rows: 12 });
    expect(await costOf([...ten].reverse())).toEqual({ ran: [], rows: 11 });
  });
});

describe('fits kept between runs', () => {
  const { batch, days } = simulatedUniverse(3, 400);
  const options = { target_error: 0.05, horizon: 60 };

  /** Runs `work` in a new engine, as a new process would: its result, and how often each task ran. */
  async function opened(home, workspace, work) {
    const engine = new Engine({ threads: 1, home });
    const tasks = {};
    const map = engine.pool.map.bind(engine.pool);
    engine.pool.map = (task, inputs, ...rest) => {
      if (inputs.length) tasks[task.name] = (tasks[task.name] ?? 0) + inputs.length;
      return map(task, inputs, ...rest);
    };
    engine.open(workspace);
    const result = await work(engine);
    await engine.close();
    return { result, tasks };
  }

  it('are not fitted again, change no number, and leave a read-only workspace’s folder alone', async () => {
    const [home, workspace] = [scratch(), workspaceWith(batch)];
    const all = async (engine) => [
      await analyse(engine, 'srisk', { ...options, d: 0.2 }),
      await analyse(engine, 'srisk-sector', options),
      await analyse(engine, 'srisk-history'),
    ];
    const first = await opened(home, workspace, all);
    const second = await withMode(workspace, 0o400, () => opened(home, workspace, all));
    expect(Object.keys(first.tasks)).toEqual(expect.arrayContaining(['firmTask', 'lossTask', 'gainsTask']));
    expect(second.tasks).toEqual({});
    expect(second.result.map(({ run }) => run)).toEqual(first.result.map(({ run }) => run));
    expect(readdirSync(dirname(workspace))).toEqual(['test.plimsoll']);
  });

  it('are made again only where new prices touch them, and always for the repeat of a saved run', async () => {
    const [home, workspace] = [scratch(), workspaceWith(batch)];
    const historyAfter = (series) =>
      opened(home, workspace, async (engine) => {
        if (series) insertBatch(engine.workspace.db, batchOf({ series }));
        return saveRun(engine, (await analyse(engine, 'srisk-history')).run.fingerprint);
      });
    const first = await historyAfter();
    expect(first.tasks).toEqual({ garchTask: 8, firmTask: 24 });
    const prices = batch.series.filter(({ measure }) => measure === 'price');
    const quote = ({ entity, values }, day) =>
      dated(entity, 'price', { [isoDate(day)]: 1.01 * values.at(-1) });
    const nextDay = days.at(-1) + 3;
    const added = await historyAfter([
      ...prices.map((series) => quote(series, nextDay)),
      dated('F0', 'market_cap', { [isoDate(nextDay)]: 10_000 }),
    ]);
    expect(added.tasks).toEqual({ garchTask: 1, firmTask: 3 });
    const corrected = await historyAfter([quote(prices[2], days.at(-2))]);
    expect(corrected.tasks).toEqual({ firmTask: 1 });
    const repeated = await opened(home, workspace, (engine) => repeatRun(engine, first.result, silentJob()));
    expect([repeated.result.same, repeated.tasks]).toEqual([true, first.tasks]);
  });

  it('are not kept at all with PLIMSOLL_CACHE_MB=0', async () => {
    vi.stubEnv('PLIMSOLL_CACHE_MB', '0');
    const home = scratch();
    await opened(home, workspaceWith(batch), (engine) => analyse(engine, 'srisk-history'));
    expect(existsSync(join(home, 'cache'))).toBe(false);
  });
});
