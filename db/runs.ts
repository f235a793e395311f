import { deflateSync, inflateSync } from 'node:zlib';
import type { Run } from '../app/results/run.ts';
import type { Snapshot } from '../app/series/batch.ts';
import type { Database } from './connection.ts';

export interface SavedRunSummary extends Pick<
  Run,
  'analysis' | 'asOf' | 'options' | 'version' | 'fingerprint'
> {
  id: number;
  savedAt: string;
}

/** Returns the run's id. The same question on the same data is stored once. */
export function insertRun(db: Database, run: Run, snapshot: Snapshot): number {
  return (
    findRunId(db, run.fingerprint) ??
    (db
      .prepare(
        `INSERT INTO runs (fingerprint, analysis, as_of, options, snapshot, version, saved_at, result)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT (fingerprint) DO UPDATE SET fingerprint = fingerprint RETURNING id`,
      )
      .pluck()
      .all(
        run.fingerprint,
        run.analysis,
        run.asOf,
        JSON.stringify(run.options),
        JSON.stringify(snapshot),
        run.version,
        new Date().toISOString(),
        deflateSync(JSON.stringify(run), { level: 1 }),
      )[0] as number)
  );
}

export function findRunId(db: Database, fingerprint: string): number | undefined {
  return db.prepare<[string], number>('SELECT id FROM runs WHERE fingerprint = ?').pluck().get(fingerprint);
}

/** Newest first. */
export function listRuns(db: Database): SavedRunSummary[] {
  return db
    .prepare<[], Omit<SavedRunSummary, 'options'> & { options: string }>(
      'SELECT id, fingerprint, analysis, as_of AS asOf, options, version, saved_at AS savedAt FROM runs ORDER BY id DESC',
    )
    .all()
    .map((row) => ({ ...row, options: JSON.parse(row.options) }));
}

export function readRun(db: Database, id: number): { run: Run; snapshot: Snapshot } | undefined {
  const row = db
    .prepare<[number], { snapshot: string; result: Buffer }>('SELECT snapshot, result FROM runs WHERE id = ?')
    .get(id);
  return row && { run: JSON.parse(inflateSync(row.result).toString()), snapshot: JSON.parse(row.snapshot) };
}

export function deleteRun(db: Database, id: number): void {
  db.prepare('DELETE FROM runs WHERE id = ?').run(id);
}
