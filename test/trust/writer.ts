// node writer.ts WORK PATH: does one kind of writing over and over, until it is killed.
import { writeSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { sampleBatch } from '../../app/sample/sample.ts';
import { writeWhole } from '../../app/service/files.ts';
import { insertBatch } from '../../db/batches.ts';
import { openDatabase } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';

const [work, path] = process.argv.slice(2);

const WRITERS = {
  import() {
    const [db, batch] = [openDatabase(path), sampleBatch()];
    return () => insertBatch(db, batch);
  },
  async run() {
    const { Engine } = await import('../../app/service/engine.ts');
    const { silentJob } = await import('../../app/service/job.ts');
    const { runAnalysis, saveRun } = await import('../../app/service/runner.ts');
    const engine = new Engine();
    engine.open(path);
    let year = 2030 + (process.pid % 60) * 100;
    const save = async () =>
      saveRun(
        engine,
        (await runAnalysis(engine, { analysis: 'institutions', asOf: `${year++}-01-01` }, silentJob()))
          .fingerprint,
      );
    // The first run is the slow one: without it, a busy machine would kill before any writing.
    await save();
    return save;
  },
  // Each step rewrites every series, so that a kill is likely to fall inside one.
  migrate: () => () => {
    const db = new Sqlite(path);
    const steps = db.pragma('user_version', { simple: true }) - MIGRATIONS.length + 1;
    db.close();
    openDatabase(path, false, [
      ...MIGRATIONS,
      ...Array.from({ length: steps }, (_, step) => `UPDATE series SET horizon_days = ${step + 1}`),
    ]).close();
  },
  export: () => (round) => writeWhole(path, Buffer.alloc(8_000_000, round)),
};

const write = await WRITERS[work]();
writeSync(1, 'ready');
for (let round = 1; round < 2000; round++) await write(round);
