import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replaceAtomically } from '../../app/atomic.ts';
import { reportOf } from '../../app/errors.ts';
import { callMethod } from '../../app/service/api.ts';
import { Engine } from '../../app/service/engine.ts';
import { writeWhole } from '../../app/service/files.ts';
import { openAndRemember, pathInHome, recentPaths } from '../../app/service/home.ts';
import { silentJob } from '../../app/service/job.ts';
import { listBatches, setBatchUndone } from '../../db/batches.ts';
import { copyDatabase, openDatabase } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { analyse, dated, engineOn, workspaceWith } from '../support/engine.ts';
import { asOrdinaryUser, hasModes, withMode } from '../support/permissions.ts';
import { removeScratch, scratch } from '../support/scratch.ts';
import { ROOT } from '../support/shared.ts';

const LATER = [...MIGRATIONS, 'CREATE TABLE later (x)'];

const smallWorkspace = () => workspaceWith({ series: [dated('A', 'price', { '2020-03-31': 5 })] });
const call = (engine, name, input?) => callMethod(engine, name, input, silentJob());
const modeOf = (path) => statSync(path).mode & 0o777;

/** What the user is told when `work` fails. It must not be an unexpected fault. */
async function complaint(work) {
  const { kind, message } = await (async () => work())().then(() => ({ message: 'It worked.' }), reportOf);
  expect(kind, message).toBe('data');
  return message;
}

// SQLite's binary is loaded while this process may still read it.
smallWorkspace();

describe('an export over an existing file', () => {
  it.skipIf(!hasModes).each(['600', '640', '664'])('keeps the mode %s from its first byte', (octal) => {
    const mode = parseInt(octal, 8);
    const path = scratch('ranking.csv', 'old');
    chmodSync(path, mode);
    replaceAtomically(path, (partial) => expect(modeOf(partial)).toBe(mode));
    writeWhole(path, 'new');
    expect([modeOf(path), readFileSync(path, 'utf8')]).toEqual([mode, 'new']);
  });

  it('leaves a read-only one alone', async () => {
    const path = scratch('signed.pdf', 'old');
    await withMode(path, 0o444, async () =>
      expect(await complaint(() => writeWhole(path, 'new'))).toMatch(/signed.pdf is read-only/),
    );
    expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).toEqual(['old', ['signed.pdf']]);
  });

  it('does not sweep up what another machine is writing', () => {
    const theirs = scratch('.ranking.csv.partial-elsewhere~4000000', 'half');
    writeWhole(join(dirname(theirs), 'ranking.csv'), 'new');
    expect(readFileSync(theirs, 'utf8')).toBe('half');
  });
});

describe('recent workspaces', () => {
  it('outlast a share that is offline, until the user removes them', async () => {
    const [engine, onShare, local] = [engineOn(), smallWorkspace(), smallWorkspace()];
    const [share, away] = [dirname(onShare), scratch('away')];
    openAndRemember(engine, onShare);
    engine.use(undefined);
    renameSync(share, away);
    openAndRemember(engine, local);
    const [, { id }] = await call(engine, 'knownWorkspaces');
    expect(await complaint(() => call(engine, 'openKnownWorkspace', { id }))).toMatch(/drive is connected/);

    renameSync(away, share);
    await call(engine, 'openKnownWorkspace', { id });
    expect(recentPaths(engine.home)).toEqual([onShare, local]);
    await call(engine, 'forgetWorkspace', { id });
    expect([recentPaths(engine.home), readdirSync(share)]).toEqual([[local], ['test.plimsoll']]);
  });

  it('lose one that was deleted from the home folder', () => {
    const engine = engineOn();
    const { path } = openAndRemember(engine, pathInHome(engine.home, 'CON'), true);
    expect(recentPaths(engine.home).map((each) => basename(each))).toEqual(['CON workspace.plimsoll']);
    engine.use(undefined);
    rmSync(path);
    expect(recentPaths(engine.home)).toEqual([]);
  });

  it('start afresh from a garbled list', () => {
    const [engine, path] = [engineOn(), smallWorkspace()];
    writeFileSync(join(engine.home, 'recent.json'), '["cut sh');
    openAndRemember(engine, path);
    expect(recentPaths(engine.home)).toEqual([path]);
  });
});

describe.skipIf(!hasModes)('a folder that cannot be written to', () => {
  it('is named when it is the target of an export, a copy or a new workspace', () =>
    asOrdinaryUser(async () => {
      const [folder, db] = [scratch(), openDatabase(smallWorkspace())];
      const target = join(folder, 'new');
      await withMode(folder, 0o555, async () => {
        for (const write of [
          () => writeWhole(target, 'a,b'),
          () => copyDatabase(db, target),
          () => openDatabase(target, true),
        ])
          expect(await complaint(write)).toContain(`${target} cannot be`);
      });
    }));

  it.each(['absent', 'read-only', 'closed'])(
    'does not stop other work when it is the home folder: %s',
    (state) =>
      asOrdinaryUser(async () => {
        const [parent, path] = [scratch(), smallWorkspace()];
        const home = join(parent, 'Plimsoll');
        if (state !== 'absent') mkdirSync(home);
        const engine = new Engine({ home });
        await withMode(state === 'absent' ? parent : home, state === 'closed' ? 0 : 0o555, async () => {
          expect(await call(engine, 'knownWorkspaces')).toEqual([]);
          openAndRemember(engine, path);
          expect(await complaint(() => call(engine, 'openSample'))).toContain(home);
          expect(engine.current.path).toBe(path);
        });
      }),
  );

  it.each([
    ['the file', (path) => path],
    ['its folder', dirname],
  ])('still opens an older workspace, unchanged, when %s is read-only', (_, locked) =>
    asOrdinaryUser(async () => {
      const path = smallWorkspace();
      const before = readFileSync(path);
      await withMode(locked(path), 0o555, async () => {
        const db = openDatabase(path, false, LATER);
        expect([listBatches(db).length, db.prepare('SELECT * FROM later').all()]).toEqual([1, []]);
        expect(await complaint(() => setBatchUndone(db, 1, true))).toMatch(/is read-only/);
        const copy = scratch('copy.plimsoll');
        copyDatabase(db, copy);
        expect(setBatchUndone(openDatabase(copy, false, LATER), 1, true)).toBe(true);
      });
      expect([readFileSync(path).equals(before), readdirSync(dirname(path))]).toEqual([
        true,
        ['test.plimsoll'],
      ]);
    }),
  );
});

it('runs an analysis on a read-only workspace of the first format', async () => {
  const fixture = readFileSync(join(ROOT, 'test/fixtures/workspaces/format-1.plimsoll'));
  const engine = engineOn();
  const { path } = await asOrdinaryUser(() => {
    const copy = scratch('old.plimsoll', fixture);
    return withMode(copy, 0o444, () => engine.open(copy));
  });
  expect((await analyse(engine, 'srisk')).rows.map(({ firm }) => firm).sort()).toEqual(['AAA', 'BBB']);
  expect([readFileSync(path).equals(fixture), readdirSync(dirname(path))]).toEqual([true, ['old.plimsoll']]);
});

// Windows lets no program replace an open database.
describe.skipIf(!hasModes)('a workspace', () => {
  it('that a sync client has replaced says so, and works when opened again', async () => {
    const path = smallWorkspace();
    const engine = engineOn(path);
    copyFileSync(path, `${path}.download`);
    renameSync(`${path}.download`, path);
    expect(await complaint(() => setBatchUndone(engine.workspace.db, 1, true))).toMatch(
      /moved or replaced while it was open.*open the workspace again/,
    );
    expect(setBatchUndone(engine.open(path).db, 1, true)).toBe(true);
  });

  it('that is private has a private backup', () => {
    const path = smallWorkspace();
    chmodSync(path, 0o600);
    openDatabase(path, false, LATER);
    expect(modeOf(`${path}.format-${MIGRATIONS.length}.backup`)).toBe(0o600);
  });
});

it('closes the databases of a test before deleting their folders, as Windows demands', () => {
  const db = openDatabase(smallWorkspace());
  removeScratch();
  expect(db.open).toBe(false);
});
