import { z } from 'zod';
import { ANALYSES, findAnalysis } from '../../analyses/index.ts';
import { assumptionsIn } from '../../bank/assumptions.ts';
import { dataProblem } from '../../errors.ts';
import { exportRun as serialise } from '../../report/export.ts';
import type { AnalysisInfo } from '../../results/analysis-info.ts';
import { readOptions, type Choice, type OptionValues } from '../../results/options.ts';
import { Dataset } from '../../series/dataset.ts';
import { isMeasure } from '../../series/measures.ts';
import { savedAssumptions } from '../assumptions.ts';
import { method, type FileContent } from '../method.ts';
import { reviewedRun } from '../reviews.ts';
import { rulebooksOf } from '../rulebooks.ts';
import * as runs from '../../../db/runs.ts';
import * as repeat from '../repeat.ts';
import * as runner from '../runner.ts';
import * as wanted from '../wanted-files.ts';

const RUN = z.object({ fingerprint: z.string() });
const SAVED_RUN = z.object({ id: z.int() });

/** `assumed` holds the workspace's values for the analysis's assumptions, where they are not the defaults. */
export const listAnalyses = method(z.void(), (engine) => {
  const saved = savedAssumptions(engine.current);
  return ANALYSES.map(
    ({ run: _run, explain, ...info }): AnalysisInfo & { explains: boolean; assumed: OptionValues } => ({
      ...info,
      explains: !!explain,
      assumed: assumptionsIn(info.options, saved),
    }),
  );
});

/** What an option that names an entity, a group or a document can be set to. */
export const listChoices = method(z.object({ source: z.string() }), (engine, { source }): Choice[] => {
  const plain = (name: string): Choice => ({ value: name, label: name });
  if (source === 'rulebook') return rulebooksOf(engine.current).map(({ name }) => plain(name));
  if (!engine.current) return [];
  const { catalog } = engine.current.view();
  const { entities } = catalog.directory;
  if (source.startsWith('document:'))
    return catalog.rawDocuments(source.slice('document:'.length)).map(({ name }) => plain(name));
  if (source === 'group') return [...new Set(entities.flatMap(({ group }) => group ?? []))].map(plain);
  const quoted = new Set(catalog.quoted);
  return entities
    .filter(
      (entity) => source === 'entity' || (source === 'quoted' ? quoted.has(entity) : entity.role === source),
    )
    .map(({ key, name }) => ({ value: key, label: name }));
});

export const wantedFiles = method(
  z.object({ needs: z.array(z.array(z.string().refine(isMeasure)).min(1)) }),
  (_engine, { needs }) => wanted.wantedFiles(needs),
);

export const runAnalysis = method(
  z.object({
    analysis: z.string(),
    asOf: z.string().nullish(),
    options: z.record(z.string(), z.unknown()).optional(),
    transient: z.boolean().optional(),
  }),
  runner.runAnalysis,
);

export const explainRow = method(
  RUN.extend({ row: z.int().nonnegative() }),
  (engine, { fingerprint, row }) => {
    const { run, snapshot } = runner.recallRun(engine, fingerprint);
    const analysis = findAnalysis(run.analysis);
    const cells = run.result.tables[0].rows[row];
    if (!analysis.explain || !cells) throw dataProblem('That row has no explanation.');
    const { catalog } = engine.workspace.view(snapshot);
    const data = new Dataset(catalog, runner.resolveAsOf(catalog, run.asOf));
    return analysis.explain(cells, readOptions(analysis.options, run.options), data);
  },
);

export const exportRun = method(
  RUN.extend({ format: z.enum(['csv', 'json', 'xlsx']), table: z.string().optional() }),
  async (engine, { fingerprint, format, table }): Promise<FileContent> => {
    const { run } = runner.recallRun(engine, fingerprint);
    const name = `${[run.analysis, table, run.asOf].filter(Boolean).join('-')}.${format}`;
    return { name, bytes: await serialise(reviewedRun(engine.current, run), format, table, { bom: true }) };
  },
);

export const saveRun = method(RUN, (engine, { fingerprint }) => runner.saveRun(engine, fingerprint));
export const listRuns = method(z.void(), (engine) => runs.listRuns(engine.workspace.db));
export const openRun = method(SAVED_RUN, (engine, { id }) => runner.savedRun(engine, id).run);
export const repeatRun = method(SAVED_RUN, (engine, { id }, job) => repeat.repeatRun(engine, id, job));

export const deleteRun = method(SAVED_RUN, (engine, { id }) => {
  runs.deleteRun(engine.workspace.db, id);
  engine.changed();
});
