import { ANALYSES, findAnalysis } from '../analyses/index.ts';
import type { Run } from '../analyses/run.ts';
import { dataProblem, Problem } from '../errors.ts';
import type { BriefingPlan, SectionPlan } from '../report/briefing-plan.ts';
import type { RenderedBriefing, Section } from '../report/briefing.ts';
import { renderBriefing } from '../report/tasks.ts';
import { isoDate } from '../series/dates.ts';
import type { Engine } from './engine.ts';
import { stepOf, type Job } from './job.ts';
import { resolveAsOf, runAnalysis } from './runner.ts';

export interface BriefingRequest {
  plan: BriefingPlan;
  asOf?: string | null;
  /** An earlier date to set beside the as-of date. */
  compareWith?: string | null;
}

export function usualSections(): SectionPlan[] {
  return ANALYSES.filter(({ usual }) => usual).map(({ name, usual }) => ({
    analysis: name,
    options: typeof usual === 'object' ? { ...usual } : {},
    commentary: '',
  }));
}

/** A lack of data is told to the reader, where any other failure stops the briefing. */
async function unlessDataIsLacking(run: Promise<Run>): Promise<Run | Problem> {
  try {
    return await run;
  } catch (error) {
    if (error instanceof Problem && error.kind === 'data') return error;
    throw error;
  }
}

/** Runs every section and draws the PDF. It saves nothing: the caller keeps `runs` once the file is written. */
export async function makeBriefing(
  engine: Engine,
  { plan, ...dates }: BriefingRequest,
  job: Job,
): Promise<RenderedBriefing & { asOf: string; runs: Run[] }> {
  const { catalog } = engine.workspace.view();
  const asOf = isoDate(resolveAsOf(catalog, dates.asOf));
  const compareWith = dates.compareWith && isoDate(resolveAsOf(catalog, dates.compareWith));
  const pages = plan.institutions.map((firm): SectionPlan => ({
    analysis: 'institution',
    options: { firm },
    commentary: '',
  }));
  const wanted = [...(plan.sections ?? usualSections()), ...pages];

  const sections: Section[] = [];
  const problems: Problem[] = [];
  const omissions: string[] = [];
  for (const [index, { analysis, options, commentary }] of wanted.entries()) {
    const { title, method, summary, screen, options: specs, needs } = findAnalysis(analysis);
    const step = stepOf(job, index, wanted.length + 1);
    step.progress({ fraction: 0, message: title });
    const run = await unlessDataIsLacking(runAnalysis(engine, { analysis, asOf, options }, step));
    if (run instanceof Problem) {
      problems.push(run);
      omissions.push(`${title} is left out. ${run.message}`);
      continue;
    }
    const earlier =
      compareWith && needs.length
        ? await unlessDataIsLacking(runAnalysis(engine, { analysis, asOf: compareWith, options }, step))
        : undefined;
    if (earlier instanceof Problem)
      omissions.push(`${title} is not compared with ${compareWith}. ${earlier.message}`);
    sections.push({
      info: { method, summary, screen, options: specs },
      run,
      earlier: earlier instanceof Problem || !earlier ? undefined : earlier,
      commentary,
    });
  }
  if (sections.length === 0)
    throw problems[0] ?? dataProblem('The briefing has no sections: choose at least one.');

  job.progress({ fraction: wanted.length / (wanted.length + 1), message: 'Laying out the pages' });
  const now = new Date();
  const briefing = {
    plan,
    asOf,
    preparedOn: new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10),
    workspace: engine.workspace.name,
    sections: sections.filter(({ info }) => info.screen !== 'institution'),
    institutions: sections.filter(({ info }) => info.screen === 'institution'),
    omissions,
  };
  const [rendered] = await engine.pool.map(renderBriefing, [briefing], job.signal);
  return {
    ...rendered,
    asOf,
    runs: sections.flatMap(({ run, earlier }) => (earlier ? [run, earlier] : [run])),
  };
}
