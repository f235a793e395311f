import { describe, expect, it } from 'vitest';
import { ANALYSES } from '../../../app/analyses/index.ts';
import { silentJob } from '../../../app/service/job.ts';
import { repeatRun } from '../../../app/service/repeat.ts';
import { runAnalysis, savedRun, saveRun } from '../../../app/service/runner.ts';
import { insertBatch, setBatchUndone } from '../../../db/batches.ts';
import { saveEntityEdit } from '../../../db/edits.ts';
import { deleteRun, insertRun } from '../../../db/runs.ts';
import { analyse, batchOf, dated, engineOn, sampleWorkspace } from '../../support/engine.ts';

describe('a saved run', () => {
  it('gives the same numbers after its data has been revised, renamed and undone', async () => {
    const engine = engineOn(sampleWorkspace());
    const { run } = await analyse(engine, 'srisk', { k: 0.06, seed: 9 }, '2018-09-28');
    const id = saveRun(engine, run.fingerprint);
    expect(saveRun(engine, run.fingerprint)).toBe(id);

    const { db, path } = engine.workspace;
    insertBatch(
      db,
      batchOf({ series: [dated('ALDM', 'total_liabilities', { '2018-06-30': 1 }, { currency: 'USD' })] }),
    );
    saveEntityEdit(db, { key: 'CRVN', role: 'series' });
    expect((await analyse(engine, 'srisk', run.options, run.asOf)).rows).not.toEqual(
      run.result.tables[0].rows,
    );
    setBatchUndone(db, 1, true);

    const reopened = engineOn(path, 1);
    const again = await repeatRun(reopened, id, silentJob());
    expect(again.same).toBe(true);
    expect(JSON.stringify(again.run)).toBe(JSON.stringify(savedRun(reopened, id).run));
  });

  it('is reported when it no longer does', async () => {
    const engine = engineOn(sampleWorkspace());
    const id = saveRun(engine, (await analyse(engine, 'institutions')).run.fingerprint);
    const { run, snapshot } = savedRun(engine, id);
    run.result.tables[0].rows[3].total_assets *= 1.00001;
    deleteRun(engine.workspace.db, id);
    expect((await repeatRun(engine, insertRun(engine.workspace.db, run, snapshot), silentJob())).same).toBe(
      false,
    );
  });
});

describe('the engine', () => {
  it('reports progress, stops when cancelled, and carries on with other work', async () => {
    const engine = engineOn(sampleWorkspace());
    const controller = new AbortController();
    const job = { signal: controller.signal, progress: ({ fraction }) => fraction > 0 && controller.abort() };
    await expect(
      runAnalysis(engine, { analysis: 'srisk-history', options: { frequency: 'week' } }, job),
    ).rejects.toMatchObject({ kind: 'cancelled' });
    expect((await analyse(engine, 'srisk')).rows).toHaveLength(22);
  });
});

describe('every quick analysis, on the sample', () => {
  const engine = engineOn(sampleWorkspace());

  it.each(ANALYSES.filter(({ pace }) => pace === 'live').map((analysis) => [analysis.name, analysis]))(
    '%s has something to show, under the names that it declares',
    async (name, analysis) => {
      const { findings, tables, rows, run } = await analyse(engine, name);
      expect(rows.length).toBeGreaterThan(0);
      expect(Object.keys(analysis.tables)).toEqual(expect.arrayContaining(tables.map((table) => table.name)));
      expect(findings[0].text).toMatch(/\.$/);
      expect(JSON.stringify(run.result)).not.toMatch(/NaN|undefined|Infinity/);
    },
  );
});
