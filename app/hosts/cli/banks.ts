import { readFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { dataProblem, reportOf, usageProblem } from '../../errors.ts';
import { csvLine } from '../../report/csv.ts';
import { findNamed } from '../../results/named.ts';
import { readOptions, type OptionValue } from '../../results/options.ts';
import { FINDING_KINDS } from '../../series/quality-case.ts';
import { changeAssumptions, savedAssumptions } from '../../service/assumptions.ts';
import { entityNamed } from '../../service/import-entities.ts';
import { decide } from '../../service/quality.ts';
import { deleteRulebook, rulebooksOf, saveRulebook } from '../../service/rulebooks.ts';
import { addNotesCommand } from './notes.ts';
import { optionsHelp } from './run-help.ts';
import { settingsFrom } from './run.ts';
import { collect, tell, withEngine, workspaceOption } from './terminal.ts';

interface Flags {
  workspace: string;
}

/** As it is typed after --set. */
function typed(value: OptionValue): string | number | boolean | null {
  return value && typeof value === 'object'
    ? Object.entries(value)
        .map((pair) => pair.join(':'))
        .join(',')
    : value;
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    const cause = error instanceof Error ? error.message : reportOf(error).message;
    throw dataProblem(`${path} cannot be read as JSON (${cause}): start from what "rulebooks NAME" prints.`);
  }
}

/** What the workspace holds its banks to, and the analyst's notes and decisions on doubtful data. */
export function addBankCommands(program: Command): void {
  const command = (name: string, help: string): Command =>
    program.command(name).description(help).addOption(workspaceOption().makeOptionMandatory());

  command('assumptions', 'show or change the assumptions that every analysis shares')
    .option('--set <name=value>', 'change one; an empty value restores its default; may be repeated', collect)
    .addHelpText('after', ['', 'Assumptions:', ...optionsHelp(ASSUMPTIONS)].join('\n'))
    .action((flags: Flags & { set?: string[] }) =>
      withEngine({}, (engine) => {
        const workspace = engine.open(flags.workspace);
        if (flags.set) changeAssumptions(workspace, settingsFrom(flags.set));
        const values = Object.entries(readOptions(ASSUMPTIONS, savedAssumptions(workspace)));
        process.stdout.write(
          [['assumption', 'value'], ...values.map(([name, value]) => [name, typed(value)])]
            .map(csvLine)
            .join(''),
        );
      }),
    );

  command('rulebooks', 'list the rulebooks, or print one as JSON to copy and edit')
    .argument('[name]')
    .addOption(new Option('--save <file>', 'store this JSON file under the name').conflicts('delete'))
    .option('--delete', 'delete the rulebook of this name')
    .action((name: string | undefined, flags: Flags & { save?: string; delete?: boolean }) =>
      withEngine({}, (engine) => {
        const workspace = engine.open(flags.workspace);
        const rulebooks = rulebooksOf(workspace);
        if (!name && (flags.save ?? flags.delete))
          throw usageProblem('Name the rulebook: plimsoll rulebooks NAME --save FILE.');
        if (!name)
          process.stdout.write(
            [['rulebook', 'source'], ...rulebooks.map((each) => [each.name, each.source])]
              .map(csvLine)
              .join(''),
          );
        else if (flags.save) {
          saveRulebook(workspace, name, readJson(flags.save));
          tell(`Saved. To use it: plimsoll assumptions --set "rulebook=${name}"`);
        } else if (flags.delete) deleteRulebook(workspace, name);
        else {
          const { name: _name, ...body } = findNamed(rulebooks, name, 'rulebook');
          process.stdout.write(`${JSON.stringify(body, null, 2)}\n`);
        }
      }),
    );

  addNotesCommand(program);

  const decisions = {
    accept: 'accept an entity’s quality findings, because its data is right',
    reopen: 'open an entity’s accepted findings again',
    correct: 'apply the corrections offered for an entity, as imports that can be undone',
  } as const;
  for (const decision of ['accept', 'reopen', 'correct'] as const)
    command(decision, decisions[decision])
      .argument('<entity>')
      .option('--measure <measure>', 'only the findings on this measure')
      .addOption(
        new Option('--kind <kind>', 'only findings of this kind').choices(Object.keys(FINDING_KINDS)),
      )
      .action(
        (name: string, { workspace: path, measure, kind }: Flags & { measure?: string; kind?: string }) =>
          withEngine({}, (engine) => {
            const workspace = engine.open(path);
            const { key } = entityNamed(workspace.view().catalog, name);
            const done = decide(
              workspace,
              decision,
              (each) =>
                each.entity === key &&
                (measure ?? each.measure) === each.measure &&
                (kind ?? each.kind) === each.kind,
            );
            done.forEach((line) => tell(line));
          }),
      );
}
