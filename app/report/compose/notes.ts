import { inSentence, nameOf } from '../../display/format.ts';
import type { Row, Table } from '../../results/result.ts';
import {
  reviewOf,
  showsReviews,
  STATUS_COLUMN,
  STATUS_LABELS,
  STATUS_TONES,
  type Note,
  type Review,
  type Reviews,
} from '../../results/reviews.ts';
import type { Profile, Section } from '../briefing.ts';
import type { Part } from '../layout/fit.ts';
import type { Material } from './material.ts';
import { fixedPart } from './parts.ts';

/** A profile has room for this many notes, of this many characters. The annex has the rest. */
const IN_PROFILE = { notes: 2, length: 300 };
/** In characters: a row of a table cannot run over a page, so a longer note takes several rows. */
const PIECES = /\S[^]{0,899}(?=\s|$)|\S{1,900}/g;

const written = ({ notes }: Review): Note[] => notes.filter(({ text }) => text);
const onOneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** The latest notes, up to the first that is too long: an older note never stands in for a newer one. */
function inProfile(review: Review): Note[] {
  const latest = written(review).slice(0, IN_PROFILE.notes);
  const long = latest.findIndex(({ text }) => text.length > IN_PROFILE.length);
  return long < 0 ? latest : latest.slice(0, long);
}

/** The section with each bank's status on its list of banks, if any of them has one. */
export function withStatuses(section: Section, reviews: Reviews): Section {
  const { run } = section;
  const tables = run.result.tables.map((table) => {
    const statusOf = ({ firm }: Row): string | null => reviewOf(reviews, String(firm))?.status ?? null;
    if (!showsReviews(table) || !table.rows.some(statusOf)) return table;
    const rows = table.rows.map((row) => ({ ...row, [STATUS_COLUMN.key]: statusOf(row) }));
    return { ...table, columns: [...table.columns, STATUS_COLUMN], rows };
  });
  return { ...section, run: { ...run, result: { ...run.result, tables } } };
}

/** A bank's status, and the latest notes on it. */
export function profileNotes(material: Material, { firm }: Profile): Part[] {
  const review = reviewOf(material.briefing.reviews, firm);
  if (!review) return [];
  const notes = inProfile(review).map(({ date, text }) => `Note of ${date}: ${onOneLine(text)}`);
  if (notes.length < written(review).length)
    notes.push(`The annex has ${notes.length ? 'further' : 'the'} notes.`);
  const label = `Analyst’s review: ${inSentence(STATUS_LABELS[review.status])}.`;
  const paragraphs = [{ label, tone: STATUS_TONES[review.status], text: notes.join('\n') }];
  return [fixedPart(material, { kind: 'text', size: 'body', paragraphs })];
}

/** Every status and note that no profile prints. A briefing on named banks alone tells nothing of others. */
export function notesTable(
  { briefing: { reviews, profiles, sections } }: Material,
  names: Record<string, string>,
): Table {
  const rows = Object.entries(reviews)
    .sort(([a], [b]) => nameOf(a, names).localeCompare(nameOf(b, names), 'en'))
    .flatMap(([firm, review]): Row[] => {
      const hasProfile = profiles.some((profile) => profile.firm === firm);
      if (!hasProfile && sections.length === 0) return [];
      const shown = hasProfile ? inProfile(review) : [];
      const bank = { firm, [STATUS_COLUMN.key]: review.status };
      if (!hasProfile && written(review).length === 0)
        return [{ ...bank, date: review.notes[0].date, text: null }];
      return written(review)
        .filter((note) => !shown.includes(note))
        .flatMap(({ date, text }) =>
          (onOneLine(text).match(PIECES) ?? []).map((piece) => ({ ...bank, date, text: piece })),
        );
    });
  return {
    name: 'notes',
    title: 'The analyst’s notes',
    columns: [
      { key: 'firm', label: 'Institution', format: 'entity' },
      { ...STATUS_COLUMN, label: 'Status now' },
      { key: 'date', label: 'Date', format: 'date' },
      { key: 'text', label: 'Note', format: 'text' },
    ],
    rows,
  };
}
