import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { listBatches } from '../../db/batches.ts';
import { openDatabase } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { sampleWorkspace, workspaceWith } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';

const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
const formatOf = (db) => db.pragma('user_version', { simple: true });

function altered(path, sql) {
  new Sqlite(path).exec(sql).close();
  return path;
}

/** Small enough to be checked whole on opening. large-workspace.test.ts has the other kind. */
function damaged(damage) {
  const days = Int32Array.from({ length: 20_000 }, (_, day) => day);
  const values = Float64Array.from(days, (day) => 1 + day);
  const path = workspaceWith({
    series: ['A', 'B', 'C', 'D'].map((entity) => ({ entity, measure: 'price', days, values })),
  });
  writeFileSync(path, damage(readFileSync(path)));
  return path;
}

describe('opening a workspace', () => {
  it.each([
    [
      'a newer one',
      () => altered(sampleWorkspace(), 'PRAGMA user_version = 999'),
      /test.plimsoll was saved by a newer Plimsoll/,
    ],
    [
      'another program’s database',
      () => altered(scratch('other.db'), 'CREATE TABLE t (x)'),
      /other.db is not a Plimsoll workspace/,
    ],
    [
      'a text file',
      () => scratch('notes.plimsoll', 'date,price\n'),
      /notes.plimsoll is not a Plimsoll workspace/,
    ],
    [
      'one cut short',
      () => damaged((bytes) => bytes.subarray(0, bytes.length / 2)),
      /test.plimsoll is damaged/,
    ],
    [
      'one with pages overwritten',
      () => damaged((bytes) => bytes.fill(0xab, 40_000, 200_000)),
      /test.plimsoll is damaged/,
    ],
  ])('refuses %s by name, and leaves it untouched', (_, make, message) => {
    const path = make();
    const before = hashOf(path);
    for (const create of [false, true]) expect(() => openDatabase(path, create)).toThrow(message);
    expect(hashOf(path)).toBe(before);
  });

  it('creates no file where it only meant to read one', () => {
    const path = scratch('absent.plimsoll');
    expect(() => openDatabase(path)).toThrow(/no workspace at/);
    expect(existsSync(path)).toBe(false);
  });
});

describe('migrating a workspace', () => {
  it('copies it first, and keeps its content', () => {
    const path = sampleWorkspace();
    const db = openDatabase(path, false, [...MIGRATIONS, 'CREATE TABLE later (x)']);
    const backup = openDatabase(`${path}.format-${MIGRATIONS.length}.backup`);
    expect([formatOf(backup), formatOf(db)]).toEqual([MIGRATIONS.length, MIGRATIONS.length + 1]);
    expect(listBatches(db)).toEqual(listBatches(backup));
  });

  it('changes nothing if a step fails', () => {
    const path = sampleWorkspace();
    const before = hashOf(path);
    expect(() => openDatabase(path, false, [...MIGRATIONS, 'DELETE FROM series', 'NOT SQL'])).toThrow(
      /syntax error/,
    );
    expect(hashOf(path)).toBe(before);
  });
});
