import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openAndRemember } from '../../app/service/home.ts';
import { insertBatch, listBatches, setBatchUndone } from '../../db/batches.ts';
import { openDatabase } from '../../db/connection.ts';
import { LARGEST_CHECKED_AT_ONCE } from '../../db/damage.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { plimsoll } from '../support/cli.ts';
import { batchOf, engineOn, workspaceWith } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';

const PAGE = 4096;
const days = Int32Array.from({ length: 20_000 }, (_, day) => day);
const sound = readFileSync(
  workspaceWith({
    series: Array.from({ length: 40 }, (_, firm) => ({
      entity: `F${firm}`,
      measure: 'price',
      days,
      values: Float64Array.from(days, (day) => 1 + day),
    })),
  }),
);

const workspace = (change = (bytes) => bytes) => scratch('large.plimsoll', change(Buffer.from(sound)));
const amidValues = (bytes) => bytes.fill(0xab, 1010 * PAGE, 1012 * PAGE);
const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))[1]);

describe('a large workspace', () => {
  it.skipIf(process.platform !== 'linux')('is read whole only once, before the first write', () => {
    expect(sound.length).toBeGreaterThan(LARGEST_CHECKED_AT_ONCE);
    const [engine, path] = [engineOn(), workspace()];
    const shareRead = (work) => {
      const before = bytesRead();
      work();
      return (bytesRead() - before) / sound.length;
    };
    expect(shareRead(() => openAndRemember(engine, path))).toBeLessThan(0.05);
    const { db } = engine.workspace;
    expect(shareRead(() => setBatchUndone(db, 1, true))).toBeGreaterThan(0.95);
    db.pragma('shrink_memory');
    expect(shareRead(() => setBatchUndone(db, 1, false))).toBeLessThan(0.05);
    db.close();
    for (const undone of [true, false])
      expect(
        shareRead(() => {
          setBatchUndone(engine.open(path).db, 1, undone);
          engine.use(undefined);
        }),
      ).toBeLessThan(0.05);
  });

  it('is checked again once another program has written to it', () => {
    const path = workspace();
    const db = openDatabase(path);
    setBatchUndone(db, 1, true);
    db.close();
    writeFileSync(path, amidValues(readFileSync(path)));
    expect(() => setBatchUndone(openDatabase(path), 1, false)).toThrow(/large.plimsoll is damaged/);
  });

  it('is refused at once if it has been cut short', () => {
    const path = workspace((bytes) => bytes.subarray(0, -3 * PAGE));
    expect(() => openDatabase(path)).toThrow(/large.plimsoll is damaged/);
  });

  it('is never written to or migrated if a page that nothing has read is damaged', () => {
    const path = workspace(amidValues);
    const before = readFileSync(path);
    const db = openDatabase(path);
    expect(listBatches(db)).toHaveLength(1);
    for (const write of [
      () => setBatchUndone(db, 1, true),
      () => insertBatch(db, batchOf({})),
      () => openDatabase(path, false, [...MIGRATIONS, 'CREATE TABLE later (x)']),
    ])
      expect(write).toThrow(/large.plimsoll is damaged/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it('is named as damaged by the command that reads the damage', () => {
    expect(plimsoll('series', '-w', workspace(amidValues))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/large.plimsoll is damaged/),
    });
  });

  it('does not take the place of the open one if its list of imports is damaged', () => {
    const path = workspace();
    const db = openDatabase(path);
    const page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'batches'").pluck().get();
    db.close();
    writeFileSync(path, readFileSync(path).fill(0xab, (page - 1) * PAGE, page * PAGE));
    const open = workspaceWith();
    const engine = engineOn(open);
    expect(() => openAndRemember(engine, path)).toThrow(/large.plimsoll is damaged/);
    expect(engine.current.path).toBe(open);
  });
});
