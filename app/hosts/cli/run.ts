import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { ANALYSES, findAnalysis } from '../../analyses/index.ts';
import { exclusionsByReason } from '../../display/exclusions.ts';
import { counted, listed, nameOf } from '../../display/format.ts';
import { reportOf, usageProblem } from '../../errors.ts';
import { EXPORT_FORMATS, exportRun, type ExportFormat } from '../../report/export.ts';
import { applies, respelled } from '../../results/options.ts';
import type { Run } from '../../results/run.ts';
import type { Engine } from '../../service/engine.ts';
import { refuseToReplaceWorkspace, writeWhole } from '../../service/files.ts';
import { reviewedRun } from '../../service/reviews.ts';
import { runAnalysis, saveRun } from '../../service/runner.ts';
import { analysesHelp, analysisHelp } from './run-help.ts';
import { asOfOption, collect, tell, threadsOption, withEngine, workspaceOption } from './terminal.ts';

export interface OutputFlags {
  table?: string;
  format?: ExportFormat;
  out?: string;
  bom?: boolean;
}

interface RunFlags extends OutputFlags {
  workspace?: string;
  asOf?: string;
  set?: string[];
  save: boolean;
  threads?: number;
}

/** `name=value` pairs as a record. */
export function settingsFrom(pairs: string[] = []): Record<string, string> {
  const settings = new Map<string, string>();
  for (const pair of pairs) {
    const match = /^([^=]+)=(.*)$/s.exec(pair);
    if (!match) throw usageProblem(`--set takes option=value, not "${pair}".`);
    const [name, value] = [match[1].trim(), match[2].trim()];
    if ((settings.get(name) ?? value) !== value)
      tell(
        `Warning: --set gives ${name} twice, and only "${value}" is used. For a list, put commas between its values.`,
      );
    settings.set(name, value);
  }
  return Object.fromEntries(settings);
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--table <name>', 'the table to write (default: the main one)')
    .addOption(
      new Option('--format <format>', "default: from --out's extension, else table").choices(EXPORT_FORMATS),
    )
    .option('--out <file>', 'write to this file instead of standard output')
    .option('--bom', 'start CSV with a byte-order mark, so that Excel reads names rightly');
}

function formatOf({ format, out, bom }: OutputFlags): ExportFormat {
  const chosen =
    format ?? EXPORT_FORMATS.find((each) => `.${each}` === extname(out ?? '').toLowerCase()) ?? 'table';
  if (chosen === 'xlsx' && !out && process.stdout.isTTY)
    throw usageProblem('XLSX cannot be shown in a terminal: add --out FILE.xlsx.');
  if (bom && chosen !== 'csv') throw usageProblem('--bom is for CSV only: add --format csv.');
  return chosen;
}

/** One line for each reason, however many firms share it. */
function tellExclusions(run: Run): void {
  const byReason = [...exclusionsByReason(run)];
  for (const [reason, keys] of byReason.slice(0, 20))
    tell(
      `Excluded ${listed(
        keys.map((key) => nameOf(key, run.names)),
        8,
      )}: ${reason}`,
    );
  if (byReason.length > 20)
    tell(`${counted(run.result.exclusions.length, 'exclusion')} in all: see --table exclusions.`);
}

export async function writeRun(run: Run, flags: OutputFlags): Promise<void> {
  const format = formatOf(flags);
  const bytes = await exportRun(run, format, flags.table, { bom: flags.bom });
  // If the file cannot be written, that is the one thing to say.
  if (flags.out) writeWhole(flags.out, bytes);
  if (format !== 'table')
    for (const { tone, text } of run.result.findings) if (tone === 'warning') tell(`Warning: ${text}`);
  tellExclusions(run);
  if (!flags.out) process.stdout.write(bytes);
}

/** A result is still good when the workspace cannot record it, as on a read-only share. */
export function saveIfPossible(engine: Engine, runs: Run[]): void {
  try {
    for (const { fingerprint } of runs) saveRun(engine, fingerprint);
  } catch (error) {
    tell(`Warning: the run was not saved in the workspace. ${reportOf(error, engine.current?.path).message}`);
  }
}

/** One date's fits of so few firms are done sooner if a core is left to the command, and to compiling its code. */
const FEW_FIRMS = 40;

async function run(name: string, flags: RunFlags): Promise<void> {
  const analysis = findAnalysis(name);
  if (analysis.needs.length && !flags.workspace)
    throw usageProblem(`${name} needs a workspace: add -w FILE.`);
  const tables = [...Object.keys(analysis.tables), 'exclusions'];
  if (flags.table && !tables.includes(flags.table))
    throw usageProblem(`${name} has no table "${flags.table}": its tables are ${tables.join(', ')}.`);
  const options = respelled(analysis.options, settingsFrom(flags.set));
  formatOf(flags);
  refuseToReplaceWorkspace(flags.out);
  await withEngine(flags, async (engine, job) => {
    const mayBeShort = name === 'srisk' && flags.threads === undefined && !('target_error' in options);
    const { pool } = engine;
    const cores = pool.size;
    if (mayBeShort) pool.size = Math.max(1, cores - 1);
    // The threads start while the workspace is read.
    if (analysis.screen === 'systemic-risk') pool.warmUp('srisk');
    if (flags.workspace) engine.open(flags.workspace);
    if (mayBeShort && engine.workspace.view().catalog.quoted.length > FEW_FIRMS) pool.size = cores;
    const finished = await runAnalysis(engine, { analysis: name, asOf: flags.asOf, options }, job);
    for (const option of Object.keys(options))
      if (!applies(analysis.options[option], finished.options))
        tell(
          `Warning: the option ${option} has no effect with this value of ${analysis.options[option].when?.option}.`,
        );
    await writeRun(reviewedRun(engine.current, finished), flags);
    if (flags.workspace && flags.save) saveIfPossible(engine, [finished]);
  });
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run an analysis')
    .argument('<analysis>')
    .addOption(workspaceOption())
    .addOption(asOfOption())
    .option('--set <option=value>', "set one of the analysis's options; may be repeated", collect);
  withOutputOptions(command)
    .option('--no-save', 'do not record the run in the workspace')
    .addOption(threadsOption())
    .addHelpText('after', () => {
      const named = ANALYSES.find(({ name }) => command.args.includes(name));
      return named ? analysisHelp(named) : analysesHelp(ANALYSES);
    })
    .action(run);
}
