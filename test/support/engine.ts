import { insertBatch } from '../../db/batches.ts';
import { currentSnapshot, loadCatalog } from '../../db/catalog.ts';
import { memoryDatabase, openDatabase } from '../../db/connection.ts';
import { sampleBatch } from '../../app/sample/sample.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { dayOf, parseIsoDate } from '../../app/series/dates.ts';
import { seriesFrom } from '../../app/series/series.ts';
import { Engine } from '../../app/service/engine.ts';
import { silentJob } from '../../app/service/job.ts';
import { runAnalysis } from '../../app/service/runner.ts';
import { scratch } from './scratch.ts';

/** A synthetic batch, from any of `entities`, `series` and `documents`. */
export function batchOf(parts) {
  return {
    fileName: 'synthetic.csv',
    sha256: '0'.repeat(64),
    format: 'Test',
    mapping: null,
    entities: [],
    series: [],
    documents: [],
    ...parts,
  };
}

/** A series from `{ '2020-03-31': 5 }`. */
export function dated(entity, measure, values, facts = {}) {
  return {
    entity,
    measure,
    ...facts,
    ...seriesFrom(Object.entries(values).map(([date, value]) => [parseIsoDate(date), value])),
  };
}

/** The catalog of a workspace in memory that holds these batches. */
export function catalogOf(...batches) {
  const db = memoryDatabase();
  for (const batch of batches) insertBatch(db, batchOf(batch));
  return { db, catalog: loadCatalog(db, currentSnapshot(db)) };
}

/** These batches as an analysis sees them, long after their last day. */
export const dataOf = (...batches) => new Dataset(catalogOf(...batches).catalog, dayOf(2030, 1, 1));

/** The path of a new workspace that holds these batches. */
export function workspaceWith(...batches) {
  const path = scratch('test.plimsoll');
  const db = openDatabase(path, true);
  for (const batch of batches) insertBatch(db, batchOf(batch));
  db.close();
  return path;
}

export const sampleWorkspace = () => workspaceWith(sampleBatch());

/** An engine, on a workspace if one is given. Idle threads do not keep the process alive. */
export function engineOn(path?, threads = 2) {
  const engine = new Engine({ threads, home: scratch() });
  if (path) engine.open(path);
  return engine;
}

/** Runs an analysis: its result, with `rows` for the main table and `table(name)` for the others. */
export async function analyse(engine, analysis, options = {}, asOf?) {
  const run = await runAnalysis(engine, { analysis, options, asOf }, silentJob());
  const { tables } = run.result;
  return {
    ...run.result,
    run,
    rows: tables[0].rows,
    table: (name) => tables.find((table) => table.name === name).rows,
  };
}
