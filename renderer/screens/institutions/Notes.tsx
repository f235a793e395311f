import { NotebookPen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../app/display/format.ts';
import {
  LONGEST_NOTE,
  REVIEW_STATUSES,
  reviewOf,
  STATUS_LABELS,
  STATUS_TONES,
  type Note,
  type Review,
  type ReviewStatus,
} from '../../../app/results/reviews.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { DateInput, Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { messageOf } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { createWorkspaceStore, useStore } from '../../service/store.ts';
import './institutions.css';

interface Draft {
  /** Set while an existing note is changed. */
  id?: number;
  text: string;
  date: string | null;
  status: ReviewStatus | null;
}

const BLANK: Draft = { text: '', date: null, status: null };
const STATUSES = REVIEW_STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] }));

/** By bank. Closing the dialog to look at a figure loses no typing. */
const drafts = createWorkspaceStore(new Map<string, Draft>());

function StatusBadge({ status }: { status: ReviewStatus }): ReactNode {
  return <span className={`badge ${STATUS_TONES[status]}`}>{STATUS_LABELS[status]}</span>;
}

interface NoteProps {
  note: Note;
  /** Absent while a new note is being typed, which an edit would replace. */
  onEdit?: () => void;
  onDelete(): void;
}

function NoteItem({ note, onEdit, onDelete }: NoteProps): ReactNode {
  const [confirming, setConfirming] = useState(false);
  return (
    <li>
      <div className="row">
        <time>{note.date}</time>
        {note.status && <StatusBadge status={note.status} />}
        <span className="spacer" />
        <button className="quiet" onClick={onEdit} disabled={!onEdit}>
          Edit
        </button>
        <button
          className="quiet"
          onClick={() => (confirming ? onDelete() : setConfirming(true))}
          onBlur={() => setConfirming(false)}
        >
          {confirming ? 'Delete for good' : 'Delete'}
        </button>
      </div>
      <p>{note.text}</p>
    </li>
  );
}

interface Props {
  bank: string;
  name: string;
}

function NotesDialog({
  bank,
  name,
  review,
  onClose,
}: Props & { review?: Review; onClose(): void }): ReactNode {
  const draft = useStore(drafts).get(bank) ?? BLANK;
  const [fault, setFault] = useState<string>();
  const [saving, setSaving] = useState(false);
  const setDraft = (next: Draft): void => {
    drafts.update((all) => new Map(all).set(bank, next));
    setFault(undefined);
  };
  const showFault = (error: unknown): void => setFault(messageOf(error));
  const save = (): void => {
    const { id, text, status } = draft;
    const note = { text, status, date: draft.date ?? undefined };
    setSaving(true);
    (id ? call('editNote', { id, ...note }) : call('addNote', { bank, ...note }))
      .then(() => setDraft(BLANK), showFault)
      .finally(() => setSaving(false));
  };
  const remove = (id: number): void =>
    void call('deleteNote', { id }).then(() => id === draft.id && setDraft(BLANK), showFault);
  return (
    <Dialog title={`Your notes on ${name}`} onClose={onClose}>
      <div className="stack">
        <Field label={draft.id ? 'Change this note' : 'New note'}>
          {(id) => (
            <textarea
              id={id}
              rows={3}
              maxLength={LONGEST_NOTE}
              value={draft.text}
              onChange={({ target }) => setDraft({ ...draft, text: target.value })}
            />
          )}
        </Field>
        <div className="note-fields">
          <Field label="Status">
            {(id) => (
              <Select
                id={id}
                choices={STATUSES}
                blank={review && !draft.id ? `Stays ${review.status}` : 'No change'}
                value={draft.status}
                onChange={(status) => setDraft({ ...draft, status: (status as ReviewStatus) || null })}
              />
            )}
          </Field>
          <Field label="Date, if not today">
            {(id) => (
              <DateInput id={id} value={draft.date} onChange={(date) => setDraft({ ...draft, date })} />
            )}
          </Field>
          <div className="row">
            {draft.id && <button onClick={() => setDraft(BLANK)}>Cancel</button>}
            <button
              className="primary"
              disabled={saving || !(draft.text.trim() || draft.status)}
              onClick={save}
            >
              Save note
            </button>
          </div>
        </div>
        {fault && (
          <p className="invalid" role="alert">
            {fault}
          </p>
        )}
        {review ? (
          <ol className="note-list" aria-label="Notes">
            {review.notes.map((note) => (
              <NoteItem
                key={note.id}
                note={note}
                onEdit={draft.id === undefined && draft.text.trim() ? undefined : () => setDraft(note)}
                onDelete={() => remove(note.id)}
              />
            ))}
          </ol>
        ) : (
          <p className="note">
            Notes are kept in the workspace. The status and the latest note show on the watchlist.
          </p>
        )}
      </div>
    </Dialog>
  );
}

function useReview(bank: string): Review | undefined {
  return reviewOf(useCall('reviews', undefined).data ?? {}, bank);
}

/** For the bar of a bank's page: its status, and the way to its notes. */
export function NotesButton({ bank, name }: Props): ReactNode {
  const review = useReview(bank);
  const [open, setOpen] = useState(false);
  return (
    <>
      {review && <StatusBadge status={review.status} />}
      <span className="spacer" />
      <button onClick={() => setOpen(true)}>
        <NotebookPen size={15} aria-hidden /> {review ? counted(review.notes.length, 'note') : 'Add a note'}
      </button>
      {open && <NotesDialog bank={bank} name={name} review={review} onClose={() => setOpen(false)} />}
    </>
  );
}

export function LatestNote({ bank }: { bank: string }): ReactNode {
  const note = useReview(bank)?.notes.find(({ text }) => text);
  return (
    note && (
      <p className="card latest-note">
        <strong>Your note of {note.date}:</strong> {note.text}
      </p>
    )
  );
}
