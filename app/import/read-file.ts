import { listed } from '../display/format.ts';
import { Problem } from '../errors.ts';
import type { BatchContent, EntityFacts } from '../series/batch.ts';
import { overlay } from '../series/entities.ts';
import { allSeries, keysWithValues } from '../series/filings.ts';
import { compact } from './cells/text.ts';
import type { Choices } from './choices.ts';
import { archiveOf, sheetsOf, type InputFile } from './files/containers.ts';
import { filledCount, type Sheet } from './files/sheet.ts';
import type { ZipEntry } from './files/zip.ts';
import { isReadme, readSchedules, readUsFile, scheduleIn } from './filings/schedules.ts';
import type { FilingContent } from './filings/us-returns.ts';
import { renamed } from './identity.ts';
import { emptyReport, ImportLog, type ImportReport } from './import-log.ts';
import { findHeader, rowOfDates } from './layout/header.ts';
import { findHeadings } from './layout/layout.ts';
import { isDetail } from './layout/measure-words.ts';
import { columnHeaded } from './layout/vocabulary.ts';
import { explainMainOnly } from './main-figures.ts';
import { publishersFor } from './publishers/index.ts';
import { unusedSheets } from './publishers/systemic-risk.ts';
import { readSheet, type SheetContent } from './read-sheet.ts';
import { assemble } from './reader/assemble.ts';
import { createHash } from 'node:crypto';

export interface ReadRequest {
  file: InputFile;
  /** For every file, unless its own say otherwise. */
  choices?: Choices;
  /** By the name in a `Reading`. */
  choicesByName?: Record<string, Choices>;
  /** Remembered choices, by layout. */
  memory?: Record<string, Choices>;
}

/** What came of one file. It may be imported if it has content, no question is open, and no bad cell stands in the way. */
export interface Reading {
  /** A file in an archive is `archive.zip/file.csv`. */
  name: string;
  choices: Choices;
  report: ImportReport;
  content?: BatchContent;
  /** Why there is no content. */
  refusal?: string;
  /** An archive's file that holds nothing to import, and does not hold up the others. */
  leftOut?: boolean;
}

class NothingToImport extends Problem {}

function isDictionary(sheet: Sheet): boolean {
  const eba = findHeadings(sheet, ['item'], ['label'], ['category']);
  return !!findHeadings(sheet, ['mdrmitem']) || (!!eba && eba.at('amount', 'value') === undefined);
}

const holdsNothing = (name: string, format: string): string =>
  `${name} was recognised (${format}), but holds no value of a measure that Plimsoll uses: check that it is the right file.`;

function whyNothing(name: string, sheets: Sheet[], contents: SheetContent[]): string {
  if (sheets.length === 0) return `${name} is empty: check that it was saved or downloaded in full.`;
  const filled = sheets[0].head.filter(filledCount);
  if (filled.length === 1 && columnHeaded(filled[0], 'date', 'entity', 'name') !== undefined)
    return `${name} has headings but no data: fill it in, or check that it was saved in full.`;
  if (contents.length) return holdsNothing(name, contents[0].format);
  return `${name} has no table that Plimsoll recognises: it needs a row of headings, a column of dates and columns of numbers, as in the templates.`;
}

/** One statement for each entity. */
function mergedFacts(statements: EntityFacts[]): EntityFacts[] {
  const facts = new Map<string, EntityFacts>();
  for (const statement of statements) facts.set(statement.key, overlay(facts.get(statement.key), statement));
  return [...facts.values()];
}

/** Keys that differ only in case are one entity, under the spelling that comes first. */
function inOneCase(contents: SheetContent[]): SheetContent[] {
  const spellings = new Map<string, string>();
  const spelt = (key: string): string =>
    spellings.get(key.toLowerCase()) ?? (spellings.set(key.toLowerCase(), key), key);
  return contents.map((content) => ({
    ...content,
    candidates: content.candidates.map((candidate) => ({ ...candidate, entity: spelt(candidate.entity) })),
    entities: content.entities.map((facts) => ({
      ...facts,
      key: spelt(facts.key),
      sameAs: facts.sameAs && spelt(facts.sameAs),
    })),
  }));
}

/** A chosen entity renames the one that a file holds, or picks it out from among several. */
function withChosenEntity(content: BatchContent, log: ImportLog): BatchContent {
  const { entity } = log.chosen;
  const keys = keysWithValues(content);
  if (
    !entity ||
    keys.length === 0 ||
    (keys.length === 1 && compact(keys[0]) === compact(entity) && content.series.at(0)?.measure === 'fx_rate')
  )
    return content;
  const picked = keys.length === 1 ? keys[0] : keys.find((key) => key.toLowerCase() === entity.toLowerCase());
  if (picked === undefined)
    return log.refuse(
      `names its own entities (${listed(keys, 3)}), and none is ${entity}: choose one of them, or no entity.`,
    );
  log.settle('entity', {});
  if (keys.length > 1) log.note(`Only ${picked} was read, as chosen.`);
  const own = {
    ...content,
    series: allSeries(content, (key) => key === picked),
    filings: undefined,
    entities: content.entities.filter(({ key }) => key === picked),
  };
  return keys.length > 1 ? own : renamed(own, new Map([[picked, entity]]));
}

function checksumOf({ bytes, members }: InputFile): string {
  const parts = members?.map((member) => member.bytes) ?? [bytes];
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

function batchOfFilings(file: InputFile, content: FilingContent, log: ImportLog): BatchContent {
  const { questions, badCount } = log.report;
  if (content.entities.length + questions.length + (log.chosen.skipBadRows ? 0 : badCount) === 0)
    throw new NothingToImport('data', holdsNothing(file.name, content.format));
  const source = { fileName: file.name, sha256: checksumOf(file), mapping: null };
  return withChosenEntity({ ...source, ...content, series: [], documents: [] }, log);
}

async function contentOf(file: InputFile, log: ImportLog): Promise<BatchContent> {
  const { report } = log;
  const unneeded = (names: string[]): string[] =>
    unusedSheets(names).filter((name) => !log.useOf('sheets', name));
  const all = await sheetsOf(file, log, unneeded);
  const sheets = all.filter(({ head }) => head.some(filledCount));
  if (sheets.length > 0 && sheets.every(isDictionary))
    throw new NothingToImport(
      'data',
      `${file.name} is a dictionary of item codes, which Plimsoll has built in: import the data files themselves.`,
    );
  report.corner = (sheets.at(0)?.head ?? [])
    .slice(0, 30)
    .map((row) => row.slice(0, 12).map((cell) => String(cell).slice(0, 60)));
  const filed = readUsFile(sheets, log);
  if (filed) return batchOfFilings(file, filed, log);
  const publishers = publishersFor(sheets);
  const tables = sheets.filter(
    (sheet) => sheets.length === 1 || findHeader(sheet) || rowOfDates(sheet) !== undefined,
  );
  const read = sheets.map((sheet) =>
    readSheet(sheet, tables.length === 1 && tables[0] === sheet, publishers, log),
  );
  const contents = inOneCase(read.filter((content) => content !== undefined));
  // The SystemicRisk workbook's groups are read along with its prices.
  const hasGroups = contents.some(({ entities }) => entities.some(({ group }) => group));
  const names = [...sheets.map(({ name }) => name), ...unneeded(all.map(({ name }) => name))];
  if (names.length > 1)
    report.sheets = [...new Set(names)].map((name, at) => ({
      name,
      use: read[at]?.use ?? (hasGroups && compact(name) === 'groups' ? 'Groups' : ''),
    }));
  const unused = report.sheets.filter(({ use }) => !use).map(({ name }) => name);
  if (unused.length)
    log.note(`Sheets not read, as they name none of Plimsoll's measures: ${listed(unused, 8)}.`);
  const { series, leavers } = assemble(
    contents.flatMap(({ candidates }) => candidates),
    log,
  );
  const entities = mergedFacts([
    ...contents.flatMap((content) => content.entities),
    ...series.map(({ entity }) => ({ key: entity })),
    ...leavers,
  ]);
  const documents = contents.flatMap((content) => content.documents);
  if (
    entities.length +
      documents.length +
      report.questions.length +
      (log.chosen.skipBadRows ? 0 : report.badCount) ===
    0
  ) {
    if (tables.length > 1 && contents.some(({ format }) => /^(Wide|Long)/.test(format)))
      log.ask({ setting: 'sheets', text: `has no sheet that names a measure among ${listed(unused, 4)}` });
    else throw new NothingToImport('data', whyNothing(file.name, sheets, contents));
  }
  const sha256 = checksumOf(file);
  const format = (
    contents.find(({ candidates }) => candidates.length) ??
    contents.find(({ use }) => use) ??
    contents[0]
  ).format;
  return withChosenEntity(
    { fileName: file.name, sha256, format, mapping: null, entities, series, documents },
    log,
  );
}

async function readOne(
  name: string,
  request: ReadRequest,
  read: (log: ImportLog) => Promise<BatchContent>,
): Promise<Reading> {
  const choices = { ...request.choices, ...request.choicesByName?.[name] };
  const log = new ImportLog(name, choices, request.memory);
  const reading = { name, choices, report: log.report };
  try {
    return { ...reading, content: await read(log) };
  } catch (error) {
    if (!(error instanceof Problem) || error.kind !== 'data') throw error;
    return {
      ...reading,
      refusal: error.message,
      leftOut: error instanceof NothingToImport && name !== request.file.name,
    };
  }
}

export function isBlocked({ content, report, choices }: Reading): boolean {
  return !content || report.questions.length > 0 || (report.badCount > 0 && !choices.skipBadRows);
}

/** A file that only its details hold up is read again without them. */
async function readTables(name: string, request: ReadRequest, fileOf: () => InputFile): Promise<Reading> {
  const whole = await readOne(name, request, (log) => contentOf(fileOf(), log));
  const kinds = new Set(whole.content?.series.map(({ measure }) => isDetail(measure)));
  if (!isBlocked(whole) || kinds.size < 2) return whole;
  const main = await readOne(name, request, (log) => {
    log.mainOnly = true;
    explainMainOnly(log, whole.report);
    return contentOf(fileOf(), log);
  });
  return isBlocked(main) ? whole : main;
}

/** Reads a file, or each table in an archive, where Call Report schedules are one. A fault in a file is told in its reading, not thrown. */
export async function readFile(request: ReadRequest): Promise<Reading[]> {
  const { file } = request;
  const refused = (name: string, refusal: string): Reading => ({
    name,
    choices: {},
    report: emptyReport(),
    refusal,
  });
  let archive;
  try {
    archive = archiveOf(file);
  } catch (error) {
    if (error instanceof Problem) return [refused(file.name, error.message)];
    throw error;
  }
  if (!archive) return [await readTables(file.name, request, () => file)];
  const schedules = archive.tables.filter(({ name }) => scheduleIn(name));
  const isApart = (entry: ZipEntry): boolean =>
    !schedules.includes(entry) && !(schedules.length > 0 && isReadme(entry.name));
  const readings: Reading[] = [];
  if (schedules.length)
    readings.push(
      await readOne(file.name, request, async (log) =>
        batchOfFilings(file, await readSchedules(schedules, log), log),
      ),
    );
  for (const entry of archive.tables.filter(isApart)) {
    const name = `${file.name}/${entry.name}`;
    readings.push(await readTables(name, request, () => ({ name, bytes: entry.read() })));
  }
  if (readings.every(({ leftOut }) => leftOut)) return [refused(file.name, readings[0].refusal ?? '')];
  const others = archive.others.map((name) => `${file.name}/${name}`);
  return [
    ...readings,
    ...others.map((name) => ({
      ...refused(name, `${name} is not a text file or a spreadsheet.`),
      leftOut: true,
    })),
  ];
}
