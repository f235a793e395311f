import { z } from 'zod';
import { inTransaction } from '../../db/connection.ts';
import { deleteDocument, saveDocument, userDocumentsOf } from '../../db/edits.ts';
import { fixed } from '../display/format.ts';
import { dataProblem, usageProblem } from '../errors.ts';
import {
  LONGEST_NOTE,
  REVIEW_STATUSES,
  runWithReviews,
  showsReviews,
  type Note,
  type Reviews,
} from '../results/reviews.ts';
import type { Run } from '../results/run.ts';
import { parseIsoDate, today } from '../series/dates.ts';
import { entityNamed } from './import-entities.ts';
import type { Workspace } from './workspace.ts';

/** One document a note, named by its number, so that two writers never replace each other's. No analysis reads a preference. */
const KIND = 'preference:note';

/** `entity` is the key at the time of writing. Links are followed on reading, so unlinking gives each bank its own notes back. */
const BODY = z.object({
  entity: z.string(),
  date: z.string(),
  text: z.string(),
  status: z.enum(REVIEW_STATUSES).nullable(),
});

type StoredNote = Note & { entity: string };

/** What is left out keeps its value, or has its default. */
export type NoteChanges = Partial<Omit<Note, 'id'>>;

/** The latest first. */
function storedNotes({ db }: Workspace): StoredNote[] {
  return userDocumentsOf(db, KIND)
    .map(({ name, body }) => ({ id: Number(name), ...BODY.parse(body) }))
    .sort((a, b) => b.date.localeCompare(a.date) || b.id - a.id);
}

/** The notes on a bank whose import has been undone stay, under its key. */
export function reviewsOf(workspace: Workspace | undefined): Reviews {
  if (!workspace) return {};
  const { byKey } = workspace.view().catalog.directory;
  const byBank = new Map<string, Note[]>();
  for (const { entity, ...note } of storedNotes(workspace)) {
    const key = byKey.get(entity)?.key ?? entity;
    byBank.set(key, [...(byBank.get(key) ?? []), note]);
  }
  return Object.fromEntries(
    Array.from(byBank, ([key, notes]) => [
      key,
      { status: notes.find(({ status }) => status)?.status ?? 'open', notes },
    ]),
  );
}

/** A run as it is shown or exported today. */
export function reviewedRun(workspace: Workspace | undefined, run: Run): Run {
  return run.result.tables.some(showsReviews) ? runWithReviews(run, reviewsOf(workspace)) : run;
}

function store({ db }: Workspace, { id, ...note }: StoredNote, changes: NoteChanges): void {
  const { date = note.date, status = note.status } = changes;
  const text = (changes.text ?? note.text).trim();
  if (!text && !status) throw usageProblem('The note is empty: give it a text, a status or both.');
  if (text.length > LONGEST_NOTE)
    throw usageProblem(`A note holds up to ${fixed(LONGEST_NOTE, 0)} characters: split this one.`);
  if (parseIsoDate(date) === undefined)
    throw usageProblem(`The date of a note must be a date such as 2008-08-29, not "${date}".`);
  // It would stay the latest, and its status would hide every status set until then.
  if (date !== note.date && date > today())
    throw usageProblem(
      `A note cannot be dated ${date}, which is in the future: choose today or an earlier day.`,
    );
  saveDocument(db, { kind: KIND, name: String(id), body: { entity: note.entity, date, text, status } });
}

/** Returns the note's number. */
export function addNote(workspace: Workspace, bank: string, note: NoteChanges): number {
  const { key } = entityNamed(workspace.view().catalog, bank);
  return inTransaction(workspace.db, () => {
    const id = 1 + storedNotes(workspace).reduce((most, each) => Math.max(most, each.id), 0);
    store(workspace, { id, entity: key, date: today(), text: '', status: null }, note);
    return id;
  });
}

function noteNumbered(workspace: Workspace, id: number): StoredNote {
  const note = storedNotes(workspace).find((each) => each.id === id);
  if (!note) throw dataProblem(`There is no note ${id}: list the notes to find its number.`);
  return note;
}

export function editNote(workspace: Workspace, id: number, changes: NoteChanges): void {
  inTransaction(workspace.db, () => store(workspace, noteNumbered(workspace, id), changes));
}

export function deleteNote(workspace: Workspace, id: number): void {
  deleteDocument(workspace.db, KIND, String(noteNumbered(workspace, id).id));
}
