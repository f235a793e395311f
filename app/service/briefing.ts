import { findAnalysis } from '../analyses/index.ts';
import { unlessDataIsLacking } from '../compute/stages.ts';
import type { Task } from '../compute/task.ts';
import { listed } from '../display/format.ts';
import { dataProblem, usageProblem } from '../errors.ts';
import { failed, type Outcome } from '../outcome.ts';
import type { BriefingPlan, SectionPlan } from '../report/briefing-plan.ts';
import type { Briefing, BriefingFormat, Profile, RenderedBriefing, Section } from '../report/briefing.ts';
import { banksToProfile } from '../report/critical.ts';
import type { Run } from '../results/run.ts';
import { Dataset } from '../series/dataset.ts';
import { isoDate, today } from '../series/dates.ts';
import { settleOptions } from './briefing-options.ts';
import type { Engine } from './engine.ts';
import { stepsOf, type Job } from './job.ts';
import { reviewsOf } from './reviews.ts';
import { resolveAsOf, runAnalysis } from './runner.ts';

const RENDER: Task<{ briefing: Briefing; format: BriefingFormat }, RenderedBriefing> = {
  group: 'report',
  name: 'renderBriefing',
};

export interface BriefingRequest {
  plan: BriefingPlan;
  asOf?: string | null;
  /** An earlier date to set beside the as-of date. */
  compareWith?: string | null;
}

interface Dates {
  asOf: string;
  compareWith: string | undefined;
}

interface Computed {
  plan: SectionPlan;
  run: Outcome<Run>;
  earlier?: Outcome<Run>;
}

async function compute(engine: Engine, plan: SectionPlan, dates: Dates, job: Job): Promise<Computed> {
  const { analysis, options } = plan;
  const { asOf, compareWith } = dates;
  const { title, options: specs } = findAnalysis(analysis);
  const on = (date: string, more = {}): Promise<Outcome<Run>> =>
    unlessDataIsLacking(runAnalysis(engine, { analysis, asOf: date, options: { ...options, ...more } }, job));
  // Changes are measured from the date of comparison, so that the briefing has one earlier date.
  const run = await on(asOf, compareWith && specs.since && !options.since ? { since: compareWith } : {});
  const isCompared = compareWith && !failed(run) && run.asOf;
  const earlier = isCompared ? await on(compareWith, specs.since ? { since: null } : {}) : undefined;
  job.progress({ fraction: 1, message: title });
  return { plan, run, earlier };
}

/** The first makes the fits that the others share; those then run side by side. */
async function computeAll(engine: Engine, plans: SectionPlan[], dates: Dates, job: Job): Promise<Computed[]> {
  if (plans.length === 0) return [];
  const steps = stepsOf(job, plans.length);
  const first = await compute(engine, plans[0], dates, steps[0]);
  const others = plans.slice(1).map((plan, index) => compute(engine, plan, dates, steps[index + 1]));
  return [first, ...(await Promise.all(others))];
}

function sectionOf({ plan, run, earlier }: Computed): Section[] {
  const { method, summary, options } = findAnalysis(plan.analysis);
  if (failed(run)) return [];
  const compared = earlier && !failed(earlier) ? earlier : undefined;
  return [{ info: { method, summary, options }, run, earlier: compared, commentary: plan.commentary }];
}

function omissionsFrom(computed: Computed[], { compareWith }: Dates): string[] {
  const leftOut = new Map<string, string[]>();
  const uncompared: string[] = [];
  for (const { plan, run, earlier } of computed) {
    const { title } = findAnalysis(plan.analysis);
    if (failed(run)) leftOut.set(run.reason, [...(leftOut.get(run.reason) ?? []), title]);
    else if (earlier && failed(earlier))
      uncompared.push(`${run.title} is not compared with ${compareWith}. ${earlier.reason}`);
  }
  return [
    ...[...leftOut].map(
      ([reason, titles]) => `${listed(titles)} ${titles.length > 1 ? 'are' : 'is'} left out. ${reason}`,
    ),
    ...uncompared,
  ];
}

/** Runs every section and profile. It saves nothing: the caller keeps `runsOf` once a file is written. */
export async function computeBriefing(engine: Engine, request: BriefingRequest, job: Job): Promise<Briefing> {
  const { plan } = request;
  const { catalog } = engine.workspace.view();
  const day = resolveAsOf(catalog, request.asOf);
  const asOf = isoDate(day);
  const compareWith = request.compareWith ? isoDate(resolveAsOf(catalog, request.compareWith)) : undefined;
  if (compareWith && compareWith >= asOf)
    throw usageProblem(`The date to compare with must be before the as-of date, ${asOf}.`);
  const dates = { asOf, compareWith };
  const settled = settleOptions(engine.workspace, plan);

  engine.pdfPool.warmUp(RENDER.group);
  const [onSections, onProfiles] = stepsOf(job, 2);
  const computed = await computeAll(engine, settled.sections, dates, onSections);
  // Where no bank can be projected, the instant stress says what a stress does.
  const unprojected = computed.findIndex(({ plan, run }) => plan.analysis === 'projection' && failed(run));
  if (unprojected >= 0 && !computed.some(({ plan }) => plan.analysis === 'stress'))
    computed.splice(
      unprojected,
      0,
      await compute(engine, settled.planFor('stress'), dates, { ...job, progress: () => undefined }),
    );
  const sections = computed.flatMap(sectionOf);

  const keyOf = (name: string): string => new Dataset(catalog, day).entity(name)?.key ?? name;
  const named = [...new Set(plan.institutions.map(keyOf))];
  const critical = banksToProfile(
    sections.map(({ run }) => run),
    plan.profiles,
  );
  const firms = [...new Set([...named, ...critical])];
  const pages = await computeAll(
    engine,
    firms.map((firm) => settled.planFor('institution', { firm })),
    dates,
    onProfiles,
  );
  const profiles = pages.flatMap((page, index): Profile[] =>
    sectionOf(page).map((section) => ({ ...section, firm: firms[index], named: index < named.length })),
  );

  const all = [...sections, ...profiles];
  if (all.length === 0) {
    const [reason] = [...computed, ...pages].flatMap(({ run }) => (failed(run) ? run.reason : []));
    throw dataProblem(reason ?? 'The briefing is empty: choose a section, or an institution.');
  }
  return {
    plan,
    assumptions: Object.fromEntries(
      Object.entries(settled.assumptions).filter(([name]) =>
        all.some(({ info }) => info.options[name]?.assumption),
      ),
    ),
    asOf,
    preparedOn: today(),
    workspace: engine.workspace.name,
    sections,
    profiles,
    reviews: plan.notes ? reviewsOf(engine.workspace) : {},
    overruled: settled.overruled,
    omissions: omissionsFrom([...computed, ...pages], dates),
  };
}

export function runsOf({ sections, profiles }: Briefing): Run[] {
  return [...sections, ...profiles].flatMap(({ run, earlier }) => (earlier ? [run, earlier] : [run]));
}

/** Without the tables that are not printed, which would be copied to the thread that draws. */
function lightened(section: Section): Section {
  const light = (run: Run): Run => {
    const tables = run.result.tables.filter(({ briefing }, place) => briefing || place === 0);
    return { ...run, result: { ...run.result, tables } };
  };
  return { ...section, run: light(section.run), earlier: section.earlier && light(section.earlier) };
}

export async function drawBriefing(
  engine: Engine,
  briefing: Briefing,
  format: BriefingFormat,
  job: Job,
): Promise<RenderedBriefing> {
  job.progress({ fraction: 1, message: 'Laying out the pages' });
  const [rendered] = await engine.pdfPool.map(
    RENDER,
    [{ briefing: { ...briefing, sections: briefing.sections.map(lightened) }, format }],
    job.signal,
  );
  return rendered;
}
