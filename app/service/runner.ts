import { findRunId, insertRun, readRun } from '../../db/runs.ts';
import type { Analysis, RunContext } from '../analyses/analysis.ts';
import { findAnalysis } from '../analyses/index.ts';
import { assumptionsIn } from '../bank/assumptions.ts';
import { inSentence, listed } from '../display/format.ts';
import { cancelled, dataProblem, usageProblem } from '../errors.ts';
import { unmetNeeds } from '../results/needs.ts';
import { readOptions, respelled } from '../results/options.ts';
import type { Result } from '../results/result.ts';
import type { Run } from '../results/run.ts';
import type { Snapshot } from '../series/batch.ts';
import { Catalog } from '../series/catalog.ts';
import { Dataset } from '../series/dataset.ts';
import { isoDate, parseIsoDate, type Day } from '../series/dates.ts';
import { MEASURES } from '../series/measures.ts';
import { VERSION } from '../version.ts';
import { savedAssumptions } from './assumptions.ts';
import { LruCache } from './cache.ts';
import type { Engine } from './engine.ts';
import { throttled, type Job } from './job.ts';
import { savedThresholds } from './thresholds.ts';
import { fingerprintOf, type View } from './workspace.ts';

/** A repeat has a cache of its own, so that it trusts no earlier fit. */
const REPEAT_CACHE_BYTES = 128 * 2 ** 20;

export interface RunRequest {
  analysis: string;
  /** ISO; by default, the last day of the data. */
  asOf?: string | null;
  options?: Record<string, unknown>;
  /** For a passing view, such as a zoomed chart, which must not push other results out of memory. */
  transient?: boolean;
  /** Cancels the run if it needs a thread: that is, unless all of its heavy work has been kept. */
  keptOnly?: boolean;
}

/** A run with the state of the workspace that it was made from. */
export interface RecordedRun {
  run: Run;
  snapshot: Snapshot;
}

const NO_DATA: View = {
  snapshot: { batches: [], entityEdits: [], documents: [] },
  catalog: Catalog.EMPTY,
  revision: '',
};

function requireData({ needs }: Analysis, catalog: Catalog): void {
  const missing = unmetNeeds(needs, catalog.measures).map((choices) => {
    const labels = choices
      .slice(0, 2)
      .map((measure) => inSentence(MEASURES[measure].label).replace(/^(price|return)$/, '$1s'));
    // Two labels that have commas of their own cannot be read as a pair.
    return labels[0].includes(',') ? labels[0] : labels.join(' or ');
  });
  if (missing.length)
    throw dataProblem(
      `The workspace lacks the data for this analysis: import ${listed(missing.map((choice) => `a file of ${choice}`))}.`,
    );
}

export function resolveAsOf(catalog: Catalog, asOf: string | null | undefined): Day {
  const day = asOf ? parseIsoDate(asOf) : catalog.defaultAsOf;
  if (asOf && day === undefined)
    throw usageProblem(`The as-of date must be a date such as 2008-08-29, not "${asOf}".`);
  const { span } = catalog;
  if (!span || day === undefined) throw dataProblem('The workspace has no data: import a file first.');
  if (day < span.first)
    throw dataProblem(
      `There is no data on or before ${isoDate(day)}: choose a date from ${isoDate(span.first)} to ${isoDate(span.last)}.`,
    );
  return day;
}

/** The last guard against a NaN reaching a reader. Returns the result's rough size in bytes. */
function checkedSize({ tables }: Result): number {
  let cells = 0;
  for (const { name, columns, rows } of tables) {
    for (const row of rows) {
      for (const { key } of columns) {
        const cell = row[key];
        if (cell === undefined || (typeof cell === 'number' && !Number.isFinite(cell)))
          throw new Error(`the table ${name} has ${cell} for ${key} in the row of ${row[columns[0].key]}.`);
      }
    }
    cells += rows.length * columns.length;
  }
  return 200_000 + 40 * cells;
}

/** Runs an analysis on the open workspace; with `saved`, on the data as it was then, and afresh. */
export async function runAnalysis(
  engine: Engine,
  request: RunRequest,
  job: Job,
  saved?: Snapshot,
): Promise<Run> {
  const analysis = findAnalysis(request.analysis);
  const headStart = engine.headStarts.get(analysis.name);
  if (headStart && !request.keptOnly) await headStart;
  // A saved run keeps the assumptions and thresholds that it had.
  const assumed = saved
    ? {}
    : {
        ...savedThresholds(engine.current, analysis.options),
        ...assumptionsIn(analysis.options, savedAssumptions(engine.current)),
      };
  const options = readOptions(analysis.options, {
    ...assumed,
    ...respelled(analysis.options, request.options ?? {}),
  });
  const corrections = analysis.corrections?.length ?? 0;
  const usesData = analysis.needs.length > 0;
  const { catalog, snapshot, revision } = usesData ? engine.workspace.view(saved) : NO_DATA;
  requireData(analysis, catalog);
  const asOf = usesData ? resolveAsOf(catalog, request.asOf) : null;
  const sources = catalog.batches.map(({ fileName, sha256, importedAt }) => ({
    fileName,
    sha256,
    importedAt,
  }));

  const fingerprint = fingerprintOf([analysis.name, asOf, options, revision, sources, VERSION, corrections]);
  const known = engine.runs.get<RecordedRun>(fingerprint);
  if (known && !saved) return known.run;

  const named = catalog.directory.entities.filter(({ key, name }) => name !== key);
  const runOf = (result: Result): Run => ({
    fingerprint,
    analysis: analysis.name,
    title: result.subject ?? analysis.title,
    asOf: asOf === null ? null : isoDate(asOf),
    options,
    version: VERSION,
    corrections,
    currency: catalog.currency ?? null,
    synthetic: catalog.batches.some(({ synthetic }) => synthetic),
    sources,
    names: Object.fromEntries(named.map(({ key, name }) => [key, name])),
    result,
  });
  const context: RunContext = {
    data: new Dataset(catalog, asOf ?? 0),
    cache: saved ? new LruCache(REPEAT_CACHE_BYTES) : engine.cache,
    store: saved ? undefined : engine.store,
    threads: engine.pool.size,
    map: (task, inputs, onOutput) =>
      request.keptOnly && inputs.length
        ? Promise.reject(cancelled())
        : engine.pool.map(task, inputs, job.signal, onOutput),
    progress: (fraction, message) => job.progress({ fraction, message }),
    preview: throttled(700, (build) => job.preview?.(runOf(build()))),
  };
  const run = runOf(await analysis.run(options, context));
  // A window can be closed at any moment. The answer goes first.
  setImmediate(() => engine.store?.flush());
  const bytes = checkedSize(run.result);
  if (!request.transient) engine.runs.set(fingerprint, { run, snapshot }, bytes);
  return run;
}

/** A run that finished lately, or was saved. */
export function recallRun(engine: Engine, fingerprint: string): RecordedRun {
  const db = engine.current?.db;
  const id = db && findRunId(db, fingerprint);
  const recorded = engine.runs.get<RecordedRun>(fingerprint) ?? (db && id ? readRun(db, id) : undefined);
  if (!recorded) throw dataProblem('That result is no longer in memory: run the analysis again.');
  return recorded;
}

/** Returns the saved run's id. */
export function saveRun(engine: Engine, fingerprint: string): number {
  const { run, snapshot } = recallRun(engine, fingerprint);
  const id = insertRun(engine.workspace.db, run, snapshot);
  engine.changed();
  return id;
}

export function savedRun(engine: Engine, id: number): RecordedRun {
  const recorded = readRun(engine.workspace.db, id);
  if (!recorded) throw dataProblem(`There is no saved run ${id}: list the saved runs to find its number.`);
  return recorded;
}
