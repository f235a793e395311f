import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { insertBatch } from '../../../db/batches.ts';
import { memoryDatabase } from '../../../db/connection.ts';
import { saveDocument, userDocumentsOf } from '../../../db/edits.ts';
import { findAnalysis } from '../../analyses/index.ts';
import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { unlessDataIsLacking } from '../../compute/stages.ts';
import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { failed } from '../../outcome.ts';
import {
  asReady,
  BRIEFING_PLAN,
  BRIEFING_TEMPLATE,
  LENGTHS,
  MOST_PROFILES,
  READY_BRIEFINGS,
  readyNameOf,
  sectionFor,
  type BriefingPlan,
  type ReadyName,
} from '../../report/briefing-plan.ts';
import type { Briefing, BriefingFormat } from '../../report/briefing.ts';
import { readOptions, respelled } from '../../results/options.ts';
import type { Run } from '../../results/run.ts';
import { snakeCase } from '../../results/spelling.ts';
import { sampleBatch } from '../../sample/sample.ts';
import { computeBriefing, drawBriefing, runsOf } from '../../service/briefing.ts';
import type { Engine } from '../../service/engine.ts';
import { refuseToReplaceWorkspace, writeWhole } from '../../service/files.ts';
import type { Job } from '../../service/job.ts';
import { Workspace } from '../../service/workspace.ts';
import { saveIfPossible, settingsFrom } from './run.ts';
import {
  asOfOption,
  collect,
  positiveInteger,
  tell,
  threadsOption,
  withEngine,
  workspaceOption,
} from './terminal.ts';

interface BriefFlags extends Partial<
  Pick<
    BriefingPlan,
    'title' | 'author' | 'marking' | 'paper' | 'commentary' | 'length' | 'profiles' | 'notes'
  >
> {
  out: string;
  docx?: string;
  ready?: ReadyName;
  asOf?: string;
  compare?: string;
  section?: string[];
  set?: string[];
  institution?: string[];
  top?: number;
  template?: string;
  saveTemplate?: string;
  xlsx?: string;
  threads?: number;
}

function templateNamed(engine: Engine, name: string): BriefingPlan {
  const templates = userDocumentsOf(engine.workspace.db, BRIEFING_TEMPLATE.kind);
  const template = templates.find((each) => each.name === name);
  if (template) return BRIEFING_PLAN.parse(template.body);
  const known = listed(templates.map((each) => `"${each.name}"`)) || 'none';
  throw dataProblem(
    `There is no template "${name}" (the workspace has ${known}): save one with --save-template.`,
  );
}

/** What the flags start from: a template, a ready briefing, or else sections in full or the board's. */
function basePlan(engine: Engine, { template, ready, section }: BriefFlags): BriefingPlan {
  const plan = template
    ? templateNamed(engine, template)
    : BRIEFING_PLAN.parse(section ? { sections: [] } : {});
  return ready ? asReady(plan, ready) : plan;
}

/** Flags outrank the template. */
function planFrom(engine: Engine, flags: BriefFlags): BriefingPlan {
  const base = basePlan(engine, flags);
  const chosen = flags.section?.flatMap((list) => list.split(',')).map((name) => findAnalysis(name).name);
  const sections =
    chosen?.map(
      (analysis) => base.sections.find((section) => section.analysis === analysis) ?? sectionFor(analysis),
    ) ?? base.sections;
  const assumptions = { ...base.assumptions };
  for (const [setting, value] of Object.entries(settingsFrom(flags.set))) {
    const [analysis, typed] = setting.split('.');
    if (typed === undefined && Object.hasOwn(ASSUMPTIONS, snakeCase(analysis))) {
      assumptions[snakeCase(analysis)] = value;
      continue;
    }
    // Setting an analysis's option asks for that analysis, unless the sections were chosen one by one.
    if (typed && !chosen && !sections.some((each) => each.analysis === analysis))
      sections.push(sectionFor(findAnalysis(analysis).name));
    const section = sections.find((each) => each.analysis === analysis);
    if (!section || !typed)
      throw usageProblem(
        `--set takes an assumption, such as k=0.055, or section.option=value for a section of the briefing, such as srisk.method=mes; not "${setting}".`,
      );
    const specs = findAnalysis(analysis).options;
    const [option] = Object.keys(respelled(specs, { [typed]: value }));
    if (specs[option]?.assumption) {
      assumptions[option] = value;
      tell(
        `Warning: ${option} is an assumption of the whole briefing, so ${setting} sets it in every section.`,
      );
    }
    // Sections that share the option get it too, so that one briefing never mixes two methods.
    else
      for (const each of sections)
        if (
          each === section ||
          (specs[option] && findAnalysis(each.analysis).options[option] === specs[option])
        )
          each.options[option] = value;
  }
  const {
    title = base.title,
    author = base.author,
    marking = base.marking,
    paper = base.paper,
    commentary = base.commentary,
    length = base.length,
    profiles = base.profiles,
    notes = base.notes,
    institution: institutions = base.institutions,
  } = flags;
  if (flags.ready === 'bank' && institutions.length === 0)
    throw usageProblem('The briefing on one bank needs its name: add --institution FIRM.');
  return {
    title,
    author,
    marking,
    paper,
    commentary,
    sections,
    length,
    profiles,
    notes,
    assumptions: Object.fromEntries(
      Object.entries(readOptions(ASSUMPTIONS, assumptions)).filter(([name]) => name in assumptions),
    ),
    topRows: Math.min(500, flags.top ?? base.topRows),
    institutions,
  };
}

/** Not printed in the board's briefing, but scripts read their sheets from its XLSX. */
const ALSO_IN_XLSX = ['srisk-sector', 'stress'];

/** The runs that only the XLSX holds, as far as the data allows them. */
async function unprintedRuns(engine: Engine, flags: BriefFlags, printed: Briefing, job: Job): Promise<Run[]> {
  if (!flags.xlsx || flags.section || flags.ready || readyNameOf(basePlan(engine, flags)) !== 'board')
    return [];
  const sections = ALSO_IN_XLSX.filter((name) => printed.sections.every(({ run }) => run.analysis !== name));
  if (sections.length === 0) return [];
  const plan = {
    ...printed.plan,
    sections: sections.map(sectionFor),
    institutions: [],
    profiles: 0,
  };
  const others = await unlessDataIsLacking(
    computeBriefing(engine, { plan, asOf: flags.asOf, compareWith: flags.compare }, job),
  );
  return failed(others) ? [] : runsOf(others);
}

async function writeBriefing(engine: Engine, flags: BriefFlags, job: Job): Promise<void> {
  const paths = [flags.out, flags.docx, flags.xlsx].filter((path) => path !== undefined);
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw usageProblem('Two of --out, --docx and --xlsx name the same file: give each a name of its own.');
  refuseToReplaceWorkspace(...paths);
  const plan = planFrom(engine, flags);
  const briefing = await computeBriefing(engine, { plan, asOf: flags.asOf, compareWith: flags.compare }, job);
  const runs = [...runsOf(briefing), ...(await unprintedRuns(engine, flags, briefing, job))];
  const warnings = new Set(briefing.omissions);
  const write = async (path: string, format: BriefingFormat): Promise<void> => {
    const drawn = await drawBriefing(engine, briefing, format, job);
    writeWhole(path, drawn.bytes);
    for (const warning of drawn.warnings) warnings.add(warning);
  };
  await write(flags.out, /\.docx$/i.test(flags.out) ? 'docx' : 'pdf');
  if (flags.docx) await write(flags.docx, 'docx');
  if (flags.xlsx) writeWhole(flags.xlsx, await (await import('../../report/xlsx.ts')).runsAsXlsx(runs));
  if (flags.saveTemplate)
    saveDocument(engine.workspace.db, { kind: BRIEFING_TEMPLATE.kind, name: flags.saveTemplate, body: plan });
  saveIfPossible(engine, runs);
  for (const warning of warnings) tell(`Warning: ${warning}`);
  tell(`Wrote ${listed(paths)}.`);
}

function profileCount(text: string): number {
  if (text === 'all') return MOST_PROFILES;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or "all".');
  return Math.min(MOST_PROFILES, Number(text));
}

function withBriefingOptions(command: Command): Command {
  const ready = Object.entries(READY_BRIEFINGS).map(
    ([name, { purpose }]) => `  ${name.padEnd(14)}${purpose}`,
  );
  return command
    .addHelpText('after', `\nReady briefings:\n${ready.join('\n')}`)
    .addOption(
      new Option('--ready <name>', 'a ready briefing (default: board)').choices(Object.keys(READY_BRIEFINGS)),
    )
    .addOption(asOfOption())
    .option('--compare <date>', 'an earlier date to set beside the as-of date')
    .option(
      '--section <analysis>',
      'a section to print, in place of the ready ones; may be repeated',
      collect,
    )
    .option(
      '--set <section.option=value>',
      "set a section's option, or an assumption as name=value; may be repeated",
      collect,
    )
    .option('--institution <firm>', 'give a firm pages of its own; may be repeated', collect)
    .addOption(
      new Option('--length <length>', 'a page at most for each question, or every section in full').choices(
        LENGTHS,
      ),
    )
    .option('--profiles <count>', 'the most critical banks that get a page each, or "all"', profileCount)
    .option('--notes', 'print your notes on banks, and their status')
    .option('--no-notes', 'leave them out, though the template has them')
    .option('--title <text>')
    .option('--author <text>')
    .option('--marking <text>', 'the confidentiality marking (default: Confidential)')
    .option('--commentary <text>', 'your own words, printed under the summary')
    .addOption(new Option('--paper <size>', 'default: A4').choices(['A4', 'Letter']))
    .option('--top <rows>', 'the most rows that a table prints (default: 20)', positiveInteger)
    .option('--docx <file>', 'also write the briefing for Word')
    .option('--xlsx <file>', 'also write every row of every table')
    .addOption(threadsOption());
}

export function addBriefCommands(program: Command): void {
  const brief = program
    .command('brief')
    .description('write a briefing, as PDF or for Word')
    .addOption(workspaceOption().makeOptionMandatory())
    .requiredOption('--out <file>', 'the PDF to write, or a file that ends in .docx');
  withBriefingOptions(brief)
    .option('--template <name>', 'start from a saved template')
    .option('--save-template <name>', "keep this briefing's sections and commentary as a template")
    .action((flags: BriefFlags & { workspace: string }) =>
      withEngine(flags, (engine, job) => {
        engine.open(flags.workspace);
        return writeBriefing(engine, flags, job);
      }),
    );

  const demo = program
    .command('demo')
    .description("write the synthetic sample's briefing")
    .option('--out <file>', 'the PDF to write, or a file that ends in .docx', 'sample-briefing.pdf');
  withBriefingOptions(demo).action((flags: BriefFlags) =>
    withEngine(flags, (engine, job) => {
      const db = memoryDatabase();
      insertBatch(db, sampleBatch());
      engine.use(new Workspace(db, 'Sample (synthetic)'));
      return writeBriefing(engine, flags, job);
    }),
  );
}
