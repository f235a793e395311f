import { ANALYSES, findAnalysis } from '../analyses/index.ts';
import type { Run } from '../analyses/run.ts';
import { institution } from '../analyses/institution/analysis.ts';
import { failed } from '../analyses/result.ts';
import { unlessDataIsLacking } from '../analyses/stages.ts';
import { listed } from '../display/format.ts';
import { dataProblem, usageProblem } from '../errors.ts';
import { usualSections, type BriefingPlan, type SectionPlan } from '../report/briefing-plan.ts';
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

/** Runs every section and draws the PDF. It saves nothing: the caller keeps `runs` once the file is written. */
export async function makeBriefing(
  engine: Engine,
  { plan, ...dates }: BriefingRequest,
  job: Job,
): Promise<RenderedBriefing & { asOf: string; runs: Run[] }> {
  const { catalog } = engine.workspace.view();
  const asOf = isoDate(resolveAsOf(catalog, dates.asOf));
  const compareWith = dates.compareWith && isoDate(resolveAsOf(catalog, dates.compareWith));
  if (compareWith && compareWith >= asOf)
    throw usageProblem(`The date to compare with must be before the as-of date, ${asOf}.`);
  const chosen = plan.sections ?? usualSections(ANALYSES);
  // An institution's pages rest on the same assumptions as the sections before them.
  const assumptions = chosen.flatMap(({ analysis, options }) =>
    Object.entries(options).filter(
      ([name]) => findAnalysis(analysis).options[name] === institution.options[name as 'k'],
    ),
  );
  const pages = plan.institutions.map((firm): SectionPlan => ({
    analysis: institution.name,
    options: { ...Object.fromEntries(assumptions), firm },
    commentary: '',
  }));
  const wanted = [...chosen, ...pages];

  const sections: Section[] = [];
  const leftOut = new Map<string, string[]>();
  const omissions: string[] = [];
  for (const [index, { analysis, options, commentary }] of wanted.entries()) {
    const { title, method, summary, screen, options: specs, needs } = findAnalysis(analysis);
    const step = stepOf(job, index, wanted.length + 1);
    step.progress({ fraction: 0, message: title });
    const run = await unlessDataIsLacking(runAnalysis(engine, { analysis, asOf, options }, step));
    if (failed(run)) {
      leftOut.set(run.reason, [...(leftOut.get(run.reason) ?? []), title]);
      continue;
    }
    const earlier =
      compareWith && needs.length
        ? await unlessDataIsLacking(runAnalysis(engine, { analysis, asOf: compareWith, options }, step))
        : undefined;
    if (earlier && failed(earlier))
      omissions.push(`${title} is not compared with ${compareWith}. ${earlier.reason}`);
    sections.push({
      info: { method, summary, screen, options: specs },
      run,
      earlier: earlier && !failed(earlier) ? earlier : undefined,
      commentary,
    });
  }
  if (sections.length === 0)
    throw dataProblem([...leftOut.keys()][0] ?? 'The briefing has no sections: choose at least one.');

  job.progress({ fraction: wanted.length / (wanted.length + 1), message: 'Laying out the pages' });
  const now = new Date();
  const briefing = {
    plan,
    asOf,
    preparedOn: new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10),
    workspace: engine.workspace.name,
    sections: sections.filter(({ run }) => run.analysis !== 'institution'),
    institutions: sections.filter(({ run }) => run.analysis === 'institution'),
    omissions: [
      ...[...leftOut].map(
        ([reason, titles]) => `${listed(titles)} ${titles.length > 1 ? 'are' : 'is'} left out. ${reason}`,
      ),
      ...omissions,
    ],
  };
  const [rendered] = await engine.pool.map(renderBriefing, [briefing], job.signal);
  return {
    ...rendered,
    asOf,
    runs: sections.flatMap(({ run, earlier }) => (earlier ? [run, earlier] : [run])),
  };
}
