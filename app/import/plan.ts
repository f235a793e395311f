import { createHash } from 'node:crypto';
import { counted, listed } from '../display/format.ts';
import type { BatchContent, BatchSummary } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import { isoDate } from '../series/dates.ts';
import { observationCount } from '../series/filings.ts';
import { Comparison, type ValueChanges } from './changes.ts';
import type { Choices } from './choices.ts';
import { Register } from './identity.ts';
import type { ImportReport, Question } from './import-log.ts';
import { isBlocked, type Reading } from './read-file.ts';
import { doubtOfUnit, knownIn } from './unit-check.ts';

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

/** What a file would do to the workspace. */
export interface Changes extends ValueChanges {
  newEntities: number;
}

export interface PlannedFile extends Reading {
  /** `repeat` is a file that is in the workspace already. */
  status: 'ready' | 'repeat' | 'blocked' | 'left-out';
  changes?: Changes;
}

/** Undefined for the sample's batch, which came from no file. */
export function mappingOf({ mapping }: Pick<BatchSummary, 'mapping'>): Mapping | undefined {
  return mapping && typeof mapping === 'object' && 'digest' in mapping ? (mapping as Mapping) : undefined;
}

function digestOf({ series, filings = [], entities, documents }: BatchContent): string {
  const hash = createHash('sha256').update(JSON.stringify([entities, documents]));
  for (const { days, values, ...facts } of series)
    hash.update(JSON.stringify(facts)).update(days).update(values);
  for (const { items, ...facts } of filings) {
    hash.update(JSON.stringify(facts));
    for (const { values, ...item } of items) hash.update(JSON.stringify(item)).update(values);
  }
  return hash.digest('hex');
}

function overwriteQuestion({ overwrites }: ValueChanges, { overwrite }: Choices): Question[] {
  if (!overwrites || overwrite) return [];
  const { file, entity, measure, day, from, to } = overwrites;
  const text = `would overwrite ${file}, giving ${to} in place of ${from} for the ${measure} of ${entity} on ${isoDate(day)}`;
  return [{ setting: 'overwrite', text }];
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
  const comparison = new Comparison(catalog);
  const earlier: BatchContent[] = [];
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
    const changes = comparison.add(content);
    const doubt = doubtOfUnit(content, reading.report, knownIn(catalog, earlier));
    if (!doubt) earlier.push(content);
    const report = {
      ...reading.report,
      questions: doubt ? [doubt] : overwriteQuestion(changes, reading.choices),
      notes: [...reading.report.notes, ...identityNotes, ...again],
    };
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
      status: isBlocked({ ...reading, report }) ? 'blocked' : 'ready',
      changes: { ...changes, newEntities },
    };
  });
}

/** "12,040 values for 21 entities, 6 crises". */
export function describeContent(content: BatchContent): string {
  const { entities, documents } = content;
  const values = observationCount(content);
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
