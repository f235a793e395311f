import { ANALYSES, findAnalysis } from '../analyses/index.ts';
import { ASSUMPTIONS, assumptionsIn } from '../bank/assumptions.ts';
import { unlessDataIsLacking } from '../compute/stages.ts';
import type { Task } from '../compute/task.ts';
import { listed } from '../display/format.ts';
import { dataProblem, usageProblem } from '../errors.ts';
import { failed, type Outcome } from '../outcome.ts';
import { usualSections, type BriefingPlan, type SectionPlan } from '../report/briefing-plan.ts';
import type { Briefing, RenderedBriefing, Section } from '../report/briefing.ts';
import { readOptions, respelled } from '../results/options.ts';
import type { Run } from '../results/run.ts';
import { isoDate } from '../series/dates.ts';
import { savedAssumptions } from './assumptions.ts';
import type { Engine } from './engine.ts';
import { stepsOf, type Job } from './job.ts';
import { resolveAsOf, runAnalysis } from './runner.ts';

const RENDER: Task<Briefing, RenderedBriefing> = { group: 'report', name: 'renderBriefing' };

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
  const chosen = (plan.sections ?? usualSections(ANALYSES)).map((section) => ({
    ...section,
    options: respelled(findAnalysis(section.analysis).options, section.options),
  }));
  // One briefing has one value of each assumption: the plan's, else the first that a section sets, else the workspace's.
  const inSections = chosen.map(({ analysis, options }) =>
    assumptionsIn(findAnalysis(analysis).options, options),
  );
  const assumptions = readOptions(
    ASSUMPTIONS,
    Object.assign({}, savedAssumptions(engine.workspace), ...inSections.reverse(), plan.assumptions),
  );
  // An institution's pages take the same options as the sections before them.
  const institution = findAnalysis('institution');
  const shared = chosen.flatMap(({ analysis, options }) =>
    Object.entries(options).filter(
      ([name]) => findAnalysis(analysis).options[name] === institution.options[name],
    ),
  );
  const pages = plan.institutions.map((firm): SectionPlan => ({
    analysis: institution.name,
    options: { ...Object.fromEntries(shared), firm },
    commentary: '',
  }));
  const wanted = [...chosen, ...pages].map((section) => ({
    ...section,
    options: { ...section.options, ...assumptionsIn(findAnalysis(section.analysis).options, assumptions) },
  }));

  engine.pdfPool.warmUp(RENDER.group);
  // Laying out the pages is the last step.
  const steps = stepsOf(job, wanted.length + 1);
  const compute = async (
    { analysis, options }: SectionPlan,
    step: Job,
  ): Promise<[Outcome<Run>, Outcome<Run>?]> => {
    const on = (date: string): Promise<Outcome<Run>> =>
      unlessDataIsLacking(runAnalysis(engine, { analysis, asOf: date, options }, step));
    const run = await on(asOf);
    const earlier = compareWith && !failed(run) && run.asOf ? await on(compareWith) : undefined;
    step.progress({ fraction: 1, message: findAnalysis(analysis).title });
    return [run, earlier];
  };
  // The first section makes the fits that the others share; those then run side by side.
  const first = wanted.length ? [await compute(wanted[0], steps[0])] : [];
  const computed = [
    ...first,
    ...(await Promise.all(wanted.slice(1).map((section, index) => compute(section, steps[index + 1])))),
  ];

  const sections: Section[] = [];
  const leftOut = new Map<string, string[]>();
  const omissions: string[] = [];
  for (const [index, { analysis, commentary }] of wanted.entries()) {
    const { title, method, summary, screen, options: specs } = findAnalysis(analysis);
    const [run, earlier] = computed[index];
    if (failed(run)) {
      leftOut.set(run.reason, [...(leftOut.get(run.reason) ?? []), title]);
      continue;
    }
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

  steps[wanted.length].progress({ fraction: 0, message: 'Laying out the pages' });
  const now = new Date();
  const briefing = {
    plan,
    assumptions: Object.fromEntries(
      Object.entries(assumptions).filter(([name]) =>
        sections.some(({ info }) => info.options[name]?.assumption),
      ),
    ),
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
  const [rendered] = await engine.pdfPool.map(RENDER, [briefing], job.signal);
  return {
    ...rendered,
    asOf,
    runs: sections.flatMap(({ run, earlier }) => (earlier ? [run, earlier] : [run])),
  };
}
