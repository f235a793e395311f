import { z } from 'zod';
import { REVIEW_STATUSES } from '../../results/reviews.ts';
import { method } from '../method.ts';
import * as notes from '../reviews.ts';

const CHANGES = z
  .object({ text: z.string(), date: z.string(), status: z.enum(REVIEW_STATUSES).nullable() })
  .partial();

export const reviews = method(z.void(), (engine) => notes.reviewsOf(engine.current));

export const addNote = method(CHANGES.extend({ bank: z.string() }), (engine, { bank, ...note }) => {
  notes.addNote(engine.workspace, bank, note);
  engine.changed();
});

export const editNote = method(CHANGES.extend({ id: z.int() }), (engine, { id, ...changes }) => {
  notes.editNote(engine.workspace, id, changes);
  engine.changed();
});

export const deleteNote = method(z.object({ id: z.int() }), (engine, { id }) => {
  notes.deleteNote(engine.workspace, id);
  engine.changed();
});
