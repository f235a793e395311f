import { insertBatch } from '../../db/batches.ts';
import { inTransaction } from '../../db/connection.ts';
import { saveDocument, userDocumentsOf } from '../../db/edits.ts';
import { listed } from '../display/format.ts';
import { dataProblem } from '../errors.ts';
import { CHOICES, REMEMBERED, type Choices } from '../import/choices.ts';
import type { InputFile } from '../import/files/containers.ts';
import type { PlannedFile } from '../import/plan.ts';
import type { Reading, ReadRequest } from '../import/read-file.ts';
import { readFile } from '../import/tasks.ts';
import type { Catalog } from '../series/catalog.ts';
import { seriesIn } from '../series/filings.ts';
import { inOrder } from '../series/measures.ts';
import { filingFindings } from '../series/quality-filings.ts';
import { conflictFinding, qualityFindings, type QualityFinding } from '../series/quality.ts';
import type { Engine } from './engine.ts';
import { changeSettings, findEntity } from './import-entities.ts';
import type { Job } from './job.ts';
import type { Workspace } from './workspace.ts';

/** The kind of document that holds a remembered mapping, named by its layout. */
export const MAPPING_KIND = 'preference:mapping';

export function rememberedChoices(workspace: Workspace | undefined): Record<string, Choices> {
  const documents = workspace ? userDocumentsOf(workspace.db, MAPPING_KIND) : [];
  return Object.fromEntries(documents.map(({ name, body }) => [name, CHOICES.safeParse(body).data ?? {}]));
}

/** In bytes. A quarter's ZIP takes some 400 MB to read, so only a few are read at once, however many cores there are. */
const LARGE_FILE = 2 * 2 ** 20;
const LARGE_AT_ONCE = 2;

/** Reads files on the worker threads, and gives each file's readings. Nothing is written. */
export async function readFiles(engine: Engine, requests: ReadRequest[], job: Job): Promise<Reading[][]> {
  const size = ({ bytes, members = [] }: InputFile): number =>
    members.reduce((sum, member) => sum + size(member), bytes.length + 1);
  const total = requests.reduce((sum, { file }) => sum + size(file), 0);
  let done = 0;
  job.progress({ fraction: 0, message: 'Reading' });
  const readings: Reading[][] = [];
  const waiting = requests.entries();
  const readWaiting = async (): Promise<void> => {
    for (const [at, request] of waiting) {
      [readings[at]] = await engine.pool.map(readFile, [request], job.signal);
      job.progress({ fraction: (done += size(request.file)) / total, message: 'Reading' });
    }
  };
  const threads = requests.some(({ file }) => size(file) > LARGE_FILE) ? LARGE_AT_ONCE : engine.pool.size;
  await Promise.all(Array.from({ length: threads }, readWaiting));
  return readings;
}

/** The key of the entity that the user calls the market, among the files or in the workspace. */
export function marketKey(name: string, plan: PlannedFile[], catalog: Catalog | undefined): string {
  const quoted = plan
    .flatMap(({ content }) => content?.series ?? [])
    .filter(({ measure }) => measure === 'price' || measure === 'return');
  const keys = [...new Set(quoted.map(({ entity }) => entity))];
  const key =
    keys.find((own) => own.toLowerCase() === name.toLowerCase()) ??
    (catalog && findEntity(catalog, name)?.key);
  if (key) return key;
  const cure =
    keys.length === 1
      ? `if ${keys[0]} is that index, give it the entity ${name} too`
      : `choose among ${listed(keys, 5) || 'the series that have them'}`;
  throw dataProblem(`No prices or returns are called ${name}, so it cannot be the market: ${cure}.`);
}

function remember(
  { db }: Workspace,
  { name, choices, report }: PlannedFile,
  memory: Record<string, Choices>,
): void {
  // A setting is kept only if this file had a use for it, since one flag may be given for several files.
  const used = new Set<string>(['columns', 'sheets', ...report.decisions.map(({ setting }) => setting)]);
  for (const { key, measure } of report.layouts) {
    const kept = REMEMBERED.filter(
      (setting) => choices[setting] !== undefined && used.has(setting) && (measure || setting !== 'measure'),
    );
    if (kept.length === 0) continue;
    const own: Choices = Object.fromEntries(kept.map((setting) => [setting, choices[setting]]));
    const earlier = memory[key] ?? {};
    const body = {
      ...earlier,
      ...own,
      columns: { ...earlier.columns, ...own.columns },
      sheets: { ...earlier.sheets, ...own.sheets },
      file: name,
    };
    saveDocument(db, { kind: MAPPING_KIND, name: key, body });
  }
}

/** Writes every ready file, its remembered mapping and the choice of market: all of it, or nothing. */
export function writeImport(workspace: Workspace, plan: PlannedFile[], market?: string): void {
  const memory = rememberedChoices(workspace);
  inTransaction(workspace.db, () => {
    for (const file of plan) {
      if (file.status !== 'ready' || !file.content) continue;
      const entities = file.content.entities.map((facts) =>
        facts.key === market ? { ...facts, role: 'index' as const } : facts,
      );
      insertBatch(workspace.db, { ...file.content, entities });
      remember(workspace, file, memory);
    }
    if (market) changeSettings(workspace, { market });
  });
}

/** The quality findings of a file on its own. Filings are checked only against their identities. */
export function findingsOf({ content, report }: Reading): QualityFinding[] {
  if (!content) return [];
  if (content.filings) return [...filingFindings(content.filings), ...report.conflicts.map(conflictFinding)];
  const measures = inOrder(content.series.map(({ measure }) => measure));
  const loaded = new Map(measures.map((measure) => [measure, seriesIn(content, measure)]));
  return qualityFindings((measure) => loaded.get(measure) ?? new Map(), report.conflicts, measures);
}
