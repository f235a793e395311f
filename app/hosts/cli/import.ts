import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { counted, fixed } from '../../display/format.ts';
import { dataProblem, errorCode, usageProblem } from '../../errors.ts';
import { currencyOf, unitOf } from '../../import/cells/units.ts';
import { CHOICES, COLUMN_ROLES, RATE_UNITS, type Choices } from '../../import/choices.ts';
import type { InputFile } from '../../import/files/containers.ts';
import type { Decision, Question } from '../../import/import-log.ts';
import { checkFileSize } from '../../import/limits.ts';
import { planImport, type PlannedFile } from '../../import/plan.ts';
import { SETTING_INFO } from '../../import/settings.ts';
import { printable } from '../../report/text.ts';
import { isoDate } from '../../series/dates.ts';
import { MEASURE_NAMES } from '../../series/measures.ts';
import type { Engine } from '../../service/engine.ts';
import { findEntity } from '../../service/import-entities.ts';
import { summaryOf } from '../../service/import-preview.ts';
import { findingsOf, marketKey, readFiles, rememberedChoices, writeImport } from '../../service/import.ts';
import type { Job } from '../../service/job.ts';
import { collect, positiveInteger, tell, threadsOption, withEngine, workspaceOption } from './terminal.ts';

type Flags = Omit<Choices, 'unit' | 'columns' | 'sheets'> & {
  workspace: string;
  unit?: Choices;
  column?: string[];
  sheet?: string[];
  dryRun?: boolean;
  threads?: number;
};

const MOST_LISTED = 5;

/** In shared memory, so that handing a large file to a worker does not copy it. */
function bytesOf(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) return readFileSync(file);
    checkFileSize(basename(path), stats.size);
    const bytes = new Uint8Array(new SharedArrayBuffer(stats.size));
    for (let at = 0, count = 1; at < bytes.length && count > 0; at += count)
      count = readSync(file, bytes, at, bytes.length - at, at);
    return bytes;
  } finally {
    closeSync(file);
  }
}

function fileAt(path: string): InputFile {
  try {
    return { name: basename(path), bytes: bytesOf(path) };
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw dataProblem(`There is no file at ${path}: check its name and folder.`);
    if (code === 'EISDIR') throw dataProblem(`${path} is a folder: name the files in it.`);
    if (code === 'EACCES' || code === 'EPERM' || code === 'EBUSY')
      throw dataProblem(
        `${path} cannot be read: close it in other programs, and check that you may read it.`,
      );
    throw error;
  }
}

function parseUnit(text: string, earlier: Choices = {}): Choices {
  const unit = text === '1' ? 'ones' : unitOf(text.toLowerCase());
  if (!unit)
    throw new InvalidArgumentError(
      'Give ones, thousands, millions or billions; or for rates, fraction or percent.',
    );
  return { ...earlier, [RATE_UNITS.some((own) => own === unit) ? 'rateUnit' : 'unit']: unit };
}

export function parseCurrency(text: string): string {
  const code = currencyOf(text) ?? text.toUpperCase();
  if (!/^[A-Z]{3}$/.test(code)) throw new InvalidArgumentError('Give a three-letter code such as EUR.');
  return code;
}

export function assignments(flag: string, texts: string[] | undefined): Record<string, string> | undefined {
  const pairs = texts?.map((text) => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw usageProblem(`${flag} takes NAME=VALUE, and was given "${text}".`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
  return pairs && Object.fromEntries(pairs);
}

function choicesOf({ unit, column, sheet, ...flags }: Flags): Choices {
  const checked = CHOICES.safeParse({
    ...flags,
    ...unit,
    columns: assignments('--column', column),
    sheets: assignments('--sheet', sheet),
  });
  if (checked.success) return JSON.parse(JSON.stringify(checked.data));
  const [{ path, message }] = checked.error.issues;
  throw usageProblem(`--${String(path[0]).replace(/(?<=column|sheet)s$/, '')} is not valid: ${message}.`);
}

function flagFor(setting: Question['setting']): string {
  if (setting === 'columns') return '--column HEADING=MEASURE';
  return setting === 'sheets' ? '--sheet NAME=MEASURE or --measure' : SETTING_INFO[setting].flag;
}

/** One sentence: the cause, and the flag that settles it. */
function whyBlocked({ name, refusal, report }: PlannedFile): string {
  if (refusal) return refusal;
  const { questions, badCells, badCount } = report;
  if (questions.length)
    return `${name} ${questions.map(({ text, setting }) => `${text}: add ${flagFor(setting)}`).join('; and it ')}.`;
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
  return (content?.series ?? [])
    .slice(0, MOST_LISTED)
    .map(({ entity, measure, days, values }) => `${entity} ${measure} on ${isoDate(days[0])}: ${values[0]}`);
}

/** The outcome goes to standard output; guesses, notes and findings to standard error. */
function printOutcome(file: PlannedFile, dryRun: boolean): void {
  const { name, status, content, changes, report } = file;
  const say = (line: string): boolean => process.stdout.write(`${printable(line)}\n`);
  if (status === 'repeat') return void say(`${name} is in the workspace already, so nothing changed.`);
  if (!content || !changes) return tell(`Left out: ${file.refusal}`);
  const counts = content.series.length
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

async function runImport(engine: Engine, job: Job, paths: string[], flags: Flags): Promise<void> {
  const { market, ...choices } = choicesOf(flags);
  const files = paths.map(fileAt);
  const existed = existsSync(flags.workspace);
  const workspace = existed && statSync(flags.workspace).size > 0 ? engine.open(flags.workspace) : undefined;
  const catalog = workspace?.view().catalog;
  // A market that the workspace lacks may be the one series of the one file.
  const namesFile = market && files.length === 1 && !(catalog && findEntity(catalog, market));
  const memory = rememberedChoices(workspace);
  const readings = await readFiles(
    engine,
    files.map((file) => ({ file, memory, choices: namesFile ? { ...choices, market } : choices })),
    job,
  );
  const plan = planImport(readings.flat(), workspace?.view().catalog);
  const blocked = plan.filter(({ status }) => status === 'blocked');
  for (const file of blocked.slice(0, -1)) tell(whyBlocked(file));
  if (blocked.length) throw dataProblem(whyBlocked(blocked[blocked.length - 1]));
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
  const after = engine.current?.view().catalog;
  if (after?.batches.some(({ synthetic }) => synthetic) && plan.some(({ content }) => content?.series.length))
    tell(
      'This workspace holds the synthetic sample, so its results mix in invented banks: keep real data in a workspace of its own.',
    );
  else if (!flags.dryRun && after && !after.market && after.measures.includes('market_cap'))
    tell(
      'The workspace has no market index yet, which SRISK needs: import its prices or returns with --market NAME.',
    );
}

export function addImportCommand(program: Command): void {
  const choice = (flags: string, help: string, values: readonly string[]): Option =>
    new Option(flags, help).choices(values);
  program
    .command('import')
    .description(
      'import CSV, XLSX or ZIP files into a workspace, creating it if need be; all of them, or none',
    )
    .argument('<files...>')
    .addOption(workspaceOption().makeOptionMandatory())
    .addOption(choice('--measure <measure>', 'what the numbers are', MEASURE_NAMES))
    .option('--entity <key>', 'whose figures a one-firm file holds')
    .option(
      '--unit <unit>',
      'ones, thousands, millions or billions; for returns, fraction or percent',
      parseUnit,
    )
    .option('--currency <code>', 'the currency of amounts, such as EUR', parseCurrency)
    .option('--market <key>', 'the series that is the market index')
    .addOption(choice('--date-order <order>', 'for dates such as 01/02/2020', ['dmy', 'mdy', 'ymd']))
    .option('--dry-run', 'show what would be imported, and write nothing')
    .addOption(choice('--decimal <mark>', 'for numbers such as 1,234', ['point', 'comma']))
    .addOption(choice('--returns <kind>', 'the kind of returns', ['simple', 'log']))
    .option('--confidence <level>', 'the confidence level of VaR, such as 0.95', (text) =>
      parseFloat(text) > 1 ? parseFloat(text) / 100 : parseFloat(text),
    )
    .option('--horizon <days>', 'the holding period of VaR', positiveInteger)
    .option('--date <date>', 'YYYY-MM-DD, for a table with no column of dates')
    .addOption(
      choice('--dates <reading>', 'whether 1 January stands for its month, quarter or year', [
        'as-written',
        'period-end',
      ]),
    )
    .addOption(choice('--date-system <year>', 'where serial dates count from', ['1900', '1904']))
    .addOption(choice('--role <role>', 'what the entities are', ['firm', 'index', 'series']))
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250')
    .option('--column <heading=use>', `a measure, or ${COLUMN_ROLES.join(', ')}; may be repeated`, collect)
    .option('--sheet <name=use>', 'a measure, or ignore; may be repeated', collect)
    .option('--skip-bad-rows', 'leave out cells and rows that cannot be read, and record them')
    .addOption(threadsOption())
    .action((paths: string[], flags: Flags) =>
      withEngine(flags, (engine, job) => runImport(engine, job, paths, flags)),
    );
}
