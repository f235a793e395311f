import { hidingEmpty, withColumns } from './columns.ts';
import type { Column, Table, Tone } from './result.ts';
import type { Run } from './run.ts';

export const REVIEW_STATUSES = ['open', 'reviewed', 'escalated'] as const;
export type ReviewStatus = (typeof REVIEW_STATUSES)[number];

export const STATUS_LABELS: Record<ReviewStatus, string> = {
  open: 'Open',
  reviewed: 'Reviewed',
  escalated: 'Escalated',
};
export const STATUS_TONES: Record<ReviewStatus, Tone> = {
  open: 'warning',
  reviewed: 'good',
  escalated: 'alert',
};

export const LONGEST_NOTE = 10_000;

/** What the analyst wrote about a bank on one day. It has a text, a new status, or both. */
export interface Note {
  id: number;
  /** ISO. The day of writing, unless the analyst gave another; it has nothing to do with the as-of date. */
  date: string;
  text: string;
  status: ReviewStatus | null;
}

export interface Review {
  /** The latest that a note sets, or else open. */
  status: ReviewStatus;
  /** The latest first. */
  notes: Note[];
}

/** By entity key, for the banks that have a note. */
export type Reviews = Record<string, Review>;

export function reviewOf(reviews: Reviews, key: string): Review | undefined {
  return Object.hasOwn(reviews, key) ? reviews[key] : undefined;
}

export const STATUS_COLUMN: Column = {
  key: 'review_status',
  label: 'Review',
  format: 'text',
  early: true,
  help: 'The status that you gave it on its page.',
  labels: STATUS_LABELS,
  tones: STATUS_TONES,
};
const COLUMNS: Column[] = [
  STATUS_COLUMN,
  { key: 'note_date', label: 'Noted on', format: 'date', help: 'The date of the latest note or status.' },
  { key: 'latest_note', label: 'Latest note', format: 'text' },
];

/** A table of banks, with each one's status and latest note after its own columns. Empty columns are hidden. */
export function withReviews(table: Table, reviews: Reviews): Table {
  const bank = table.columns.find(({ format }) => format === 'entity');
  if (!bank) return table;
  const rows = table.rows.map((row) => {
    const review = reviewOf(reviews, String(row[bank.key]));
    return {
      ...row,
      review_status: review?.status ?? null,
      note_date: review?.notes[0].date ?? null,
      latest_note: review?.notes.find(({ text }) => text)?.text.replace(/\s+/g, ' ') ?? null,
    };
  });
  const added = rows.length ? hidingEmpty(COLUMNS, rows) : COLUMNS.map((each) => ({ ...each, detail: true }));
  return { ...table, columns: withColumns(table.columns, added), rows };
}

/** The lists from which an analyst works. */
export function showsReviews({ name }: Table): boolean {
  return name === 'watchlist' || name === 'institutions';
}

/** Notes are added as a run is shown, and are no part of it: a new note makes no result stale. */
export function runWithReviews(run: Run, reviews: Reviews): Run {
  const tables = run.result.tables.map((table) =>
    showsReviews(table) ? withReviews(table, reviews) : table,
  );
  return { ...run, result: { ...run.result, tables } };
}
