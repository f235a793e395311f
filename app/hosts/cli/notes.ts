import { Option, type Command } from 'commander';
import { usageProblem } from '../../errors.ts';
import { csvLine } from '../../report/csv.ts';
import { REVIEW_STATUSES, type ReviewStatus } from '../../results/reviews.ts';
import { entityNamed } from '../../service/import-entities.ts';
import { addNote, deleteNote, editNote, reviewsOf } from '../../service/reviews.ts';
import type { Workspace } from '../../service/workspace.ts';
import { positiveInteger, tell, withEngine, workspaceOption } from './terminal.ts';

interface Flags {
  workspace: string;
  text?: string;
  status?: ReviewStatus;
  date?: string;
  edit?: number;
  delete?: number;
}

function notesAsCsv(workspace: Workspace, bank: string | undefined): string {
  const { catalog } = workspace.view();
  const wanted = bank && entityNamed(catalog, bank).key;
  const rows = Object.entries(reviewsOf(workspace))
    .filter(([key]) => !wanted || key === wanted)
    .flatMap(([key, review]) => {
      const name = catalog.directory.byKey.get(key)?.name ?? key;
      return review.notes.map(({ id, date, status, text }) => [
        id,
        key,
        name,
        review.status,
        date,
        status,
        text,
      ]);
    });
  return [['id', 'entity', 'name', 'review_status', 'date', 'status_set', 'text'], ...rows]
    .map(csvLine)
    .join('');
}

function perform(workspace: Workspace, bank: string | undefined, flags: Flags): void {
  const { text, status, date } = flags;
  const changes = { text, status, date };
  const isWriting = (text ?? status ?? date) !== undefined;
  if (bank && (flags.edit ?? flags.delete))
    throw usageProblem('A note’s number says which bank it is on: leave out the bank.');
  if (flags.delete) {
    deleteNote(workspace, flags.delete);
    tell(`Deleted note ${flags.delete}.`);
  } else if (flags.edit) {
    if (!isWriting) throw usageProblem('Say what to change: add --text, --status or --date.');
    editNote(workspace, flags.edit, changes);
    tell(`Changed note ${flags.edit}.`);
  } else if (isWriting) {
    if (!bank) throw usageProblem('Name the bank: plimsoll notes BANK --text "..." --status reviewed.');
    const id = addNote(workspace, bank, changes);
    tell(`Saved note ${id} on ${entityNamed(workspace.view().catalog, bank).name}.`);
  } else process.stdout.write(notesAsCsv(workspace, bank));
}

export function addNotesCommand(program: Command): void {
  program
    .command('notes')
    .description('list your notes on banks, or add a note or a status to one')
    .argument('[bank]', 'its key, an identifier or its name')
    .addOption(workspaceOption().makeOptionMandatory())
    .option('--text <text>', 'add a note with this text')
    .addOption(new Option('--status <status>', 'set the bank’s status').choices(REVIEW_STATUSES))
    .option('--date <date>', 'the date of the note, as YYYY-MM-DD (default: today)')
    .option('--edit <id>', 'change this note instead of adding one', positiveInteger)
    .addOption(
      new Option('--delete <id>', 'delete this note')
        .argParser(positiveInteger)
        .conflicts(['text', 'status', 'date', 'edit']),
    )
    .action((bank: string | undefined, flags: Flags) =>
      withEngine({}, (engine) => perform(engine.open(flags.workspace), bank, flags)),
    );
}
