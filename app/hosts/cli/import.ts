import { existsSync, rmSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { counted, fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { bundled } from '../../import/filings/schedules.ts';
import type { Decision, Question } from '../../import/import-log.ts';
import { planImport, type PlannedFile } from '../../import/plan.ts';
import { SETTING_INFO } from '../../import/settings.ts';
import { printable } from '../../report/text.ts';
import type { Catalog } from '../../series/catalog.ts';
import { isoDate } from '../../series/dates.ts';
import { allSeries, keysWithValues } from '../../series/filings.ts';
import type { Engine } from '../../service/engine.ts';
import { findEntity } from '../../service/import-entities.ts';
import { summaryOf } from '../../service/import-preview.ts';
import { findingsOf, marketKey, readFiles, rememberedChoices, writeImport } from '../../service/import.ts';
import type { Job } from '../../service/job.ts';
import { filesAt } from './import-files.ts';
import { choicesByFile, choicesOf, withReadingFlags, type ReadingFlags } from './import-flags.ts';
import { collect, tell, threadsOption, withEngine, workspaceOption } from './terminal.ts';

type Flags = ReadingFlags & { workspace: string; for?: string[]; dryRun?: boolean; threads?: number };

const MOST_LISTED = 5;

function flagFor(setting: Question['setting']): string {
  if (setting === 'overwrite')
    return '--for FILE:entity=KEY if they hold different firms, or --overwrite to let the later file stand';
  if (setting === 'columns') return '--column HEADING=MEASURE';
  return setting === 'sheets' ? '--sheet NAME=MEASURE or --measure' : SETTING_INFO[setting].flag;
}

/** One sentence: the cause, and the flag that settles it. */
function whyBlocked({ name, refusal, report }: PlannedFile, isAlone: boolean): string {
  if (refusal) return refusal;
  const { questions, badCells, badCount } = report;
  const [first] = questions;
  const flag = first && first.setting !== 'overwrite' && /^--([\w-]+)/.exec(flagFor(first.setting))?.[1];
  const apart = flag && !isAlone ? ` (for this file alone, --for "${name}:${flag}=…")` : '';
  if (questions.length)
    return `${name} ${questions.map(({ text, setting }) => `${text}: add ${flagFor(setting)}`).join('; and it ')}${apart}.`;
  const shown = badCells.slice(0, 3).map(({ place, text }) => `${place}: ${text}`);
  const more = badCount > shown.length ? `; and ${fixed(badCount - shown.length, 0)} more` : '';
  return `${name} has ${counted(badCount, 'problem')} (${shown.join('; ')}${more}): correct the file, or add --skip-bad-rows to import the rest.`;
}

function describeDecision({ setting, value, source, why }: Decision): string {
  const { label, flag } = SETTING_INFO[setting];
  const evidence = {
    chosen: 'as chosen',
    file: 'from the file',
    remembered: 'as in the last file of this layout',
    guess: `a guess: ${why}`,
  }[source];
  const change =
    source === 'guess' || source === 'remembered' ? `; change it with ${flag.split(/[ ,]/)[0]}` : '';
  return `${label}: ${value || 'not stated'} (${evidence}${change}).`;
}

function firstValues({ content }: PlannedFile): string[] {
  const keys = content ? keysWithValues(content).slice(0, MOST_LISTED) : [];
  return (content ? allSeries(content, (key) => keys.includes(key)) : [])
    .slice(0, MOST_LISTED)
    .map(({ entity, measure, days, values }) => `${entity} ${measure} on ${isoDate(days[0])}: ${values[0]}`);
}

/** The outcome goes to standard output; guesses, notes and findings to standard error. */
function printOutcome(file: PlannedFile, dryRun: boolean): void {
  const { name, status, content, changes, report } = file;
  const say = (line: string): boolean => process.stdout.write(`${printable(line)}\n`);
  if (status === 'repeat') return void say(`${name} is in the workspace already, so nothing changed.`);
  if (!content || !changes) return tell(`Left out: ${file.refusal}`);
  const counts = keysWithValues(content).length
    ? ` (${fixed(changes.added, 0)} new, ${fixed(changes.revised, 0)} revised)`
    : '';
  say(`${dryRun ? 'Would import' : 'Imported'} ${name} (${content.format}): ${summaryOf(content)}${counts}.`);
  const findings = findingsOf(file);
  const revisions = changes.revisions
    .slice(0, MOST_LISTED)
    .map(
      ({ entity, measure, day, from, to }) =>
        `Revises ${entity} ${measure} on ${isoDate(day)} from ${from} to ${to}.`,
    );
  if (dryRun) for (const line of [...firstValues(file), ...revisions]) say(`  ${line}`);
  const lines = [
    ...report.decisions
      .filter(
        ({ source, setting }) =>
          dryRun || source === 'guess' || source === 'remembered' || setting === 'unit',
      )
      .map(describeDecision),
    ...report.notes,
    ...report.badCells.slice(0, MOST_LISTED).map(({ place, text }) => `Skipped ${place}: ${text}.`),
    ...(report.badCount > MOST_LISTED ? [`Skipped ${fixed(report.badCount, 0)} in all.`] : []),
    ...findings
      .slice(0, 3)
      .map(({ entity, measure, day, text }) => `Check ${entity} ${measure} on ${isoDate(day)}: ${text}`),
    ...(findings.length > 3
      ? [`${counted(findings.length, 'quality finding')} in all, which "plimsoll quality" lists.`]
      : []),
  ];
  for (const line of lines) tell(`  ${line}`);
}

/** What the workspace, as it was before the import, needs or should not hold. */
function adviseOn(plan: PlannedFile[], before: Catalog | undefined, mayLackMarket: boolean): void {
  const contents = plan.flatMap(({ content }) => content ?? []);
  const hasMarket =
    before?.market ?? contents.some(({ entities }) => entities.some(({ role }) => role === 'index'));
  const hasCaps =
    before?.measures.includes('market_cap') ||
    contents.some(({ series }) => series.some(({ measure }) => measure === 'market_cap'));
  if (
    before?.batches.some(({ synthetic }) => synthetic) &&
    contents.some((own) => keysWithValues(own).length)
  )
    tell(
      'This workspace holds the synthetic sample, so its results mix in invented banks: keep real data in a workspace of its own.',
    );
  else if (mayLackMarket && hasCaps && !hasMarket)
    tell(
      'The workspace has no market index yet, which SRISK needs: import its prices or returns with --market NAME.',
    );
}

async function runImport(engine: Engine, job: Job, paths: string[], flags: Flags): Promise<void> {
  const { market, ...choices } = choicesOf(flags);
  const files = bundled(paths.flatMap(filesAt));
  const choicesByName = choicesByFile(flags.for, files);
  const existed = existsSync(flags.workspace);
  const workspace = existed && statSync(flags.workspace).size > 0 ? engine.open(flags.workspace) : undefined;
  // A market that the workspace lacks may be the one series of the one file.
  const namesFile =
    market && files.length === 1 && !(workspace && findEntity(workspace.view().catalog, market));
  const memory = rememberedChoices(workspace);
  const reading = readFiles(
    engine,
    files.map((file) => ({
      file,
      memory,
      choicesByName,
      choices: namesFile ? { ...choices, market } : choices,
    })),
    job,
  );
  // The workspace loads while other threads read the files.
  const [readings] = await Promise.all([reading, Promise.resolve().then(() => workspace?.view())]);
  const catalog = workspace?.view().catalog;
  const plan = planImport(readings.flat(), catalog);
  const blocked = plan.filter(({ status }) => status === 'blocked');
  for (const file of blocked.slice(0, -1)) tell(whyBlocked(file, false));
  if (blocked.length) throw dataProblem(whyBlocked(blocked[blocked.length - 1], plan.length === 1));
  const key = market && marketKey(market, plan, catalog);
  if (!flags.dryRun) {
    try {
      writeImport(workspace ?? engine.open(flags.workspace, true), plan, key);
    } catch (error) {
      if (!existed && engine.current?.view().catalog.batches.length === 0) {
        engine.use(undefined);
        rmSync(flags.workspace);
      }
      throw error;
    }
  }
  for (const file of plan) printOutcome(file, !!flags.dryRun);
  adviseOn(plan, catalog, !flags.dryRun && !key);
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description(
      'import files, ZIP archives or folders into a workspace, creating it if need be; all of them, or none',
    )
    .argument('<files...>')
    .addOption(workspaceOption().makeOptionMandatory());
  withReadingFlags(command)
    .option(
      '--for <file:flag=value>',
      'a flag for one file of several, such as a.csv:unit=thousands; may be repeated',
      collect,
    )
    .option('--dry-run', 'show what would be imported, and write nothing')
    .addOption(threadsOption())
    .action((paths: string[], flags: Flags) =>
      withEngine(flags, (engine, job) => runImport(engine, job, paths, flags)),
    );
}
