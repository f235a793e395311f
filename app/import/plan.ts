import { createHash } from 'node:crypto';
import { counted, listed } from '../display/format.ts';
import type { BatchContent, BatchSummary } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import type { Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import type { Series } from '../series/series.ts';
import type { Choices } from './choices.ts';
import { Register } from './identity.ts';
import type { ImportReport } from './import-log.ts';
import type { Reading } from './read-file.ts';

/** What a batch records of how its file was read. */
export interface Mapping extends Pick<
  ImportReport,
  'decisions' | 'notes' | 'conflicts' | 'columns' | 'sheets'
> {
  choices: Choices;
  /** The bad cells and rows that the user chose to skip: the first few of `count`. */
  skipped: { count: number; cells: ImportReport['badCells'] };
  /** Of the content, so that the same file read in the same way is known again. */
  digest: string;
}

export interface Revision {
  entity: string;
  measure: Measure;
  day: Day;
  from: number;
  to: number;
}

/** What a file would do to the workspace. */
export interface Changes {
  added: number;
  revised: number;
  unchanged: number;
  newEntities: number;
  /** The first few. */
  revisions: Revision[];
}

export interface PlannedFile extends Reading {
  /** `repeat` is a file that is in the workspace already. */
  status: 'ready' | 'repeat' | 'blocked' | 'left-out';
  changes?: Changes;
}

const MOST_REVISIONS = 200;

/** Undefined for the sample's batch, which came from no file. */
export function mappingOf({ mapping }: Pick<BatchSummary, 'mapping'>): Mapping | undefined {
  return mapping && typeof mapping === 'object' && 'digest' in mapping ? (mapping as Mapping) : undefined;
}

function digestOf({ series, entities, documents }: BatchContent): string {
  const hash = createHash('sha256').update(JSON.stringify([entities, documents]));
  for (const { days, values, ...facts } of series)
    hash.update(JSON.stringify(facts)).update(days).update(values);
  return hash.digest('hex');
}

/** Compares with the workspace, and with the files before this one in the same import. */
function changesOf(
  content: BatchContent,
  earlier: (entity: string, measure: Measure) => Series[],
): Omit<Changes, 'newEntities'> {
  const changes = { added: 0, revised: 0, unchanged: 0, revisions: [] as Revision[] };
  for (const { entity, measure, days, values } of content.series) {
    const layers = earlier(entity, measure).map((series) => ({ ...series, at: 0 }));
    if (layers.length === 0) changes.added += days.length;
    for (let index = 0; index < days.length && layers.length > 0; index++) {
      let from: number | undefined;
      for (const layer of layers) {
        while (layer.days[layer.at] < days[index]) layer.at++;
        if (layer.days[layer.at] === days[index]) from = layer.values[layer.at];
      }
      if (from === undefined) changes.added++;
      else if (from === values[index]) changes.unchanged++;
      else if (changes.revised++ < MOST_REVISIONS)
        changes.revisions.push({ entity, measure, day: days[index], from, to: values[index] });
    }
  }
  return changes;
}

function isBlocked({ content, report, choices }: Reading): boolean {
  return !content || report.questions.length > 0 || (report.badCount > 0 && !choices.skipBadRows);
}

/** Works out what each reading would add to a workspace, or to a new one where `catalog` is undefined. */
export function planImport(readings: Reading[], catalog: Catalog | undefined): PlannedFile[] {
  const register = new Register(
    [...(catalog?.directory.byKey ?? [])].map(([key, { identifiers }]) => ({ key, identifiers })),
  );
  const imported = (catalog?.batches ?? []).map((batch) => ({
    sha256: batch.sha256,
    digest: mappingOf(batch)?.digest,
    title: `import ${batch.id}`,
  }));
  const pending = new Map<string, Series[]>();
  const principal = (key: string): string => catalog?.directory.byKey.get(key)?.key ?? key;
  return readings.map((reading): PlannedFile => {
    if (reading.leftOut) return { ...reading, status: 'left-out' };
    if (!reading.content || reading.report.questions.length) return { ...reading, status: 'blocked' };
    const digest = digestOf(reading.content);
    const twins = imported.filter(({ sha256 }) => sha256 === reading.content?.sha256);
    if (twins.some((twin) => twin.digest === digest)) return { ...reading, status: 'repeat' };
    const newEntities = reading.content.entities.filter(
      ({ key, sameAs }) => !sameAs && register.find(key) === undefined,
    ).length;
    const { content, notes: identityNotes } = register.admit(reading.content);
    const again = twins.length
      ? [
          `This file was read differently in ${listed(twins.map(({ title }) => title))}, which stays until it is undone.`,
        ]
      : [];
    const report = { ...reading.report, notes: [...reading.report.notes, ...identityNotes, ...again] };
    const changes = changesOf(content, (entity, measure) => {
      const stored = catalog?.measure(measure).get(principal(entity));
      return [...(stored ? [stored] : []), ...(pending.get(`${measure} ${principal(entity)}`) ?? [])];
    });
    for (const series of content.series) {
      const key = `${series.measure} ${principal(series.entity)}`;
      pending.set(key, [...(pending.get(key) ?? []), series]);
    }
    imported.push({ sha256: content.sha256, digest, title: reading.name });
    const { decisions, notes, conflicts, columns, sheets, badCount, badCells } = report;
    const mapping: Mapping = {
      choices: reading.choices,
      decisions,
      notes,
      conflicts,
      columns,
      sheets,
      skipped: { count: badCount, cells: badCells },
      digest,
    };
    return {
      ...reading,
      report,
      content: { ...content, mapping },
      status: isBlocked(reading) ? 'blocked' : 'ready',
      changes: { ...changes, newEntities },
    };
  });
}

/** "12,040 values for 21 entities, 6 crises". */
export function describeContent({ series, entities, documents }: BatchContent): string {
  const values = series.reduce((total, { days }) => total + days.length, 0);
  const named = counted(
    entities.filter(({ sameAs }) => !sameAs).length || entities.length,
    'entity',
    'entities',
  );
  const kinds = [...new Set(documents.map(({ kind }) => kind))].map((kind) =>
    counted(
      documents.filter((document) => document.kind === kind).length,
      kind === 'crisis' ? 'crisis period' : kind.replace('-', ' '),
    ),
  );
  return listed([
    ...(values
      ? [`${counted(values, 'value')} for ${named}`]
      : entities.length
        ? [`the details of ${named}`]
        : []),
    ...kinds,
  ]);
}
