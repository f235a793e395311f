import { userDocumentsOf } from '../../../db/edits.ts';
import { dataProblem } from '../../errors.ts';
import { CHOICES } from '../../import/choices.ts';
import { likelyLinks } from '../../import/identity.ts';
import { stemOf } from '../../import/layout/file-names.ts';
import { LIMITS } from '../../import/limits.ts';
import { mappingOf, planImport, type PlannedFile } from '../../import/plan.ts';
import { describeChoices, SETTING_INFO } from '../../import/settings.ts';
import { templateAsCsv, TEMPLATES } from '../../import/templates.ts';
import { BYTE_ORDER_MARK } from '../../report/csv.ts';
import { exchangeRate } from '../../series/currency.ts';
import { keysWithValues } from '../../series/filings.ts';
import { lastDay } from '../../series/series.ts';
import { findingName } from '../../series/quality.ts';
import type { Engine } from '../engine.ts';
import { freePathInHome, openAndRemember } from '../home.ts';
import { previewOf } from '../import-preview.ts';
import { readStaged, sourcesOf, stage } from '../import-staging.ts';
import { coverageTable, entitiesTable, importsTable, namesIn, outcomesTable } from '../import-tables.ts';
import { MAPPING_KIND, writeImport } from '../import.ts';
import type { Job } from '../job.ts';
import { method, type FileContent } from '../method.ts';
import { decide, qualityTable } from '../quality.ts';
import { z } from 'zod';
import * as batches from '../../../db/batches.ts';
import * as entities from '../import-entities.ts';

const FILE = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });
/** By file name. */
const IMPORT = z.object({ choices: z.record(z.string(), CHOICES).default({}) });
const KEY = z.string().min(1);
const TEXT = z.string().trim().max(200);

/** Real figures never join the synthetic sample: they go to a new workspace, as they do when none is open. */
async function planStaged(
  engine: Engine,
  { choices }: z.output<typeof IMPORT>,
  job: Job,
): Promise<{ plan: PlannedFile[]; isNew: boolean }> {
  const readings = await readStaged(engine, choices, job);
  const catalog = engine.current?.view().catalog;
  const isNew =
    !catalog ||
    (catalog.batches.some(({ synthetic }) => synthetic) &&
      readings.some(({ content }) => content && keysWithValues(content).length));
  return { plan: planImport(readings, isNew ? undefined : catalog), isNew };
}

export const importSettings = method(z.void(), () => ({
  settings: SETTING_INFO,
  templates: TEMPLATES,
  mostBytes: LIMITS.fileBytes,
}));

/** Adds files to those waiting to be imported, of which only `keep` stay. Returns the names of all. */
export const stageFiles = method(
  z.object({ files: z.array(FILE), keep: z.array(z.string()).default([]) }),
  (engine, { files, keep }) => stage(engine, files, keep),
);

export const previewImport = method(IMPORT, async (engine, input, job) => {
  const { plan, isNew } = await planStaged(engine, input, job);
  return { files: plan.map((file) => previewOf(file, sourcesOf(engine, file.name))), isNew };
});

/** A new workspace takes its name from the first file. Returns the count of files written. */
export const commitImport = method(IMPORT, async (engine, input, job) => {
  const { plan, isNew } = await planStaged(engine, input, job);
  const blocked = plan.find(({ status }) => status === 'blocked');
  if (blocked)
    throw dataProblem(
      blocked.refusal ??
        `${blocked.name} cannot be imported yet: answer its questions, or skip its bad rows.`,
    );
  if (plan.length === 0) throw dataProblem('No files are waiting to be imported: choose them again.');
  writeImport(
    isNew
      ? openAndRemember(engine, freePathInHome(engine.home, stemOf(plan[0].name.split('/')[0])), true)
      : engine.workspace,
    plan,
  );
  stage(engine, []);
  engine.changed();
  return plan.filter(({ status }) => status === 'ready').length;
});

export const listBatches = method(z.void(), (engine) => batches.listBatches(engine.workspace.db));

/** An import with how its file was read; the sample has no mapping. */
export const importDetails = method(z.object({ id: z.int() }), (engine, { id }) => {
  const batch = batches.listBatches(engine.workspace.db).find((own) => own.id === id);
  return batch ? { ...batch, mapping: mappingOf(batch) ?? null } : null;
});

export const undoImport = method(z.object({ id: z.int(), undone: z.boolean() }), (engine, { id, undone }) => {
  entities.undoImport(engine.workspace, id, undone);
  engine.changed();
});

export const rememberedMappings = method(z.void(), (engine) =>
  userDocumentsOf(engine.workspace.db, MAPPING_KIND).map(({ kind, name, body }) => {
    const { file, ...choices } = CHOICES.extend({ file: z.string() }).parse(body);
    return { kind, name, file, summary: describeChoices(choices) };
  }),
);

export const dataTable = method(
  z.object({ name: z.enum(['coverage', 'entities', 'quality', 'outcomes', 'imports']) }),
  (engine, { name }) => {
    const { catalog } = engine.workspace.view();
    const table =
      name === 'imports'
        ? importsTable(engine.workspace)
        : {
            coverage: coverageTable,
            entities: entitiesTable,
            quality: qualityTable,
            outcomes: outcomesTable,
          }[name](catalog);
    return { table, names: namesIn(catalog) };
  },
);

/** What the Data screen needs to offer a market index and a currency, and to say what is lacking. */
export const dataOverview = method(z.void(), (engine) => {
  const { catalog } = engine.workspace.view();
  const { directory, measures, currencies, currency, hasUnstatedCurrency } = catalog;
  const rateDays = [...catalog.measure('fx_rate').values()].map(lastDay);
  const hasRate = (other: string): boolean => rateDays.some((day) => exchangeRate(catalog, other, day));
  return {
    entities: directory.entities,
    quoted: catalog.quoted.map(({ key, name }) => ({ value: key, label: name })),
    likelyLinks: likelyLinks(directory.entities),
    measures,
    currencies,
    unconverted: currencies.filter((other) => other !== currency && !hasRate(other)),
    hasUnstatedCurrency,
  };
});

export const editEntity = method(
  z.object({
    key: KEY,
    name: TEXT.optional(),
    group: TEXT.optional(),
    parent: TEXT.optional(),
    role: CHOICES.shape.role,
    identifiers: z.record(z.string().regex(/^[a-z]+$/), TEXT).optional(),
  }),
  (engine, { key, ...edit }) => {
    entities.editEntity(engine.workspace, key, edit);
    engine.changed();
  },
);

export const linkEntities = method(
  z.object({ key: KEY, others: z.array(KEY).min(1) }),
  (engine, { key, others }) => {
    entities.linkEntities(engine.workspace, key, others);
    engine.changed();
  },
);

export const unlinkEntity = method(z.object({ alias: KEY }), (engine, { alias }) => {
  entities.unlinkEntity(engine.workspace, alias);
  engine.changed();
});

export const changeSettings = method(
  z.object({ market: KEY.optional(), currency: CHOICES.shape.currency }),
  (engine, changes) => {
    entities.changeSettings(engine.workspace, changes);
    engine.changed();
  },
);

export const template = method(z.object({ name: z.string() }), (_engine, { name }): FileContent => {
  const found = TEMPLATES.find((own) => own.name === name);
  if (!found) throw dataProblem(`There is no template called ${name}.`);
  return { name: `${name}.csv`, bytes: Buffer.from(BYTE_ORDER_MARK + templateAsCsv(found)) };
});

/** `finding` is a row's id in the table of quality findings. */
export const decideFinding = method(
  z.object({ finding: z.string(), decision: z.enum(['accept', 'reopen', 'correct']) }),
  (engine, { finding, decision }) => {
    const { workspace } = engine;
    const [message] = decide(workspace, decision, (each) => findingName(each) === finding);
    engine.changed();
    return message;
  },
);
