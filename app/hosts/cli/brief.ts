import { Option, type Command } from 'commander';
import { insertBatch } from '../../../db/batches.ts';
import { memoryDatabase } from '../../../db/connection.ts';
import { listUserDocuments, saveDocument } from '../../../db/edits.ts';
import { ANALYSES, findAnalysis } from '../../analyses/index.ts';
import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import {
  BRIEFING_PLAN,
  BRIEFING_TEMPLATE,
  sectionFor,
  usualSections,
  type BriefingPlan,
} from '../../report/briefing-plan.ts';
import { readOptions, respelled } from '../../results/options.ts';
import { snakeCase } from '../../results/spelling.ts';
import { sampleBatch } from '../../sample/sample.ts';
import { makeBriefing } from '../../service/briefing.ts';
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
  Pick<BriefingPlan, 'title' | 'author' | 'marking' | 'paper' | 'commentary'>
> {
  out: string;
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
  const templates = listUserDocuments(engine.workspace.db).filter(
    ({ kind }) => kind === BRIEFING_TEMPLATE.kind,
  );
  const template = templates.find((each) => each.name === name);
  if (template) return BRIEFING_PLAN.parse(template.body);
  const known = listed(templates.map((each) => `"${each.name}"`)) || 'none';
  throw dataProblem(
    `There is no template "${name}" (the workspace has ${known}): save one with --save-template.`,
  );
}

/** Flags outrank the template. */
function planFrom(engine: Engine, flags: BriefFlags): BriefingPlan {
  const base = flags.template ? templateNamed(engine, flags.template) : BRIEFING_PLAN.parse({});
  const chosen = flags.section?.flatMap((list) => list.split(','));
  const sections =
    chosen?.map(
      (analysis) =>
        base.sections?.find((section) => section.analysis === analysis) ?? sectionFor(findAnalysis(analysis)),
    ) ??
    base.sections ??
    usualSections(ANALYSES);
  const assumptions = { ...base.assumptions };
  for (const [setting, value] of Object.entries(settingsFrom(flags.set))) {
    const [analysis, typed] = setting.split('.');
    if (typed === undefined && Object.hasOwn(ASSUMPTIONS, snakeCase(analysis))) {
      assumptions[snakeCase(analysis)] = value;
      continue;
    }
    const section = sections.find((each) => each.analysis === analysis);
    if (!section || !typed)
      throw usageProblem(
        `--set takes an assumption, such as k=0.055, or section.option=value for a section of the briefing, such as srisk.method=mes; not "${setting}".`,
      );
    const specs = findAnalysis(analysis).options;
    const [option] = Object.keys(respelled(specs, { [typed]: value }));
    if (specs[option]?.assumption) assumptions[option] = value;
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
  } = flags;
  return {
    title,
    author,
    marking,
    paper,
    commentary,
    sections,
    assumptions: Object.fromEntries(
      Object.entries(readOptions(ASSUMPTIONS, assumptions)).filter(([name]) => name in assumptions),
    ),
    topRows: Math.min(500, flags.top ?? base.topRows),
    institutions: flags.institution ?? base.institutions,
  };
}

async function writeBriefing(engine: Engine, flags: BriefFlags, job: Job): Promise<void> {
  refuseToReplaceWorkspace(flags.out, flags.xlsx);
  const plan = planFrom(engine, flags);
  const { bytes, warnings, runs } = await makeBriefing(
    engine,
    { plan, asOf: flags.asOf, compareWith: flags.compare },
    job,
  );
  writeWhole(flags.out, bytes);
  if (flags.xlsx) writeWhole(flags.xlsx, await (await import('../../report/xlsx.ts')).runsAsXlsx(runs));
  if (flags.saveTemplate)
    saveDocument(engine.workspace.db, { kind: BRIEFING_TEMPLATE.kind, name: flags.saveTemplate, body: plan });
  saveIfPossible(engine, runs);
  for (const warning of warnings) tell(`Warning: ${warning}`);
  tell(`Wrote ${flags.out}.`);
}

function withBriefingOptions(command: Command): Command {
  return command
    .addOption(asOfOption())
    .option('--compare <date>', 'an earlier date to set beside the as-of date')
    .option(
      '--section <analysis>',
      'a section to include; may be repeated (default: the usual ones)',
      collect,
    )
    .option(
      '--set <section.option=value>',
      "set a section's option, or an assumption as name=value; may be repeated",
      collect,
    )
    .option('--institution <firm>', 'give a firm pages of its own; may be repeated', collect)
    .option('--title <text>')
    .option('--author <text>')
    .option('--marking <text>', 'the confidentiality marking (default: Confidential)')
    .option('--commentary <text>', 'your own words, printed under the summary')
    .addOption(new Option('--paper <size>', 'default: A4').choices(['A4', 'Letter']))
    .option('--top <rows>', 'the most rows that a table prints (default: 20)', positiveInteger)
    .option('--xlsx <file>', 'also write every row of every table')
    .addOption(threadsOption());
}

export function addBriefCommands(program: Command): void {
  const brief = program
    .command('brief')
    .description('write a PDF briefing')
    .addOption(workspaceOption().makeOptionMandatory())
    .requiredOption('--out <file>', 'the PDF to write');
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
    .option('--out <file>', 'the PDF to write', 'sample-briefing.pdf');
  withBriefingOptions(demo).action((flags: BriefFlags) =>
    withEngine(flags, (engine, job) => {
      const db = memoryDatabase();
      insertBatch(db, sampleBatch());
      engine.use(new Workspace(db, 'Sample (synthetic)'));
      return writeBriefing(engine, flags, job);
    }),
  );
}
