import { z } from 'zod';
import * as edits from '../../../db/edits.ts';
import { method } from '../method.ts';

const KEY = z.object({ kind: z.string().min(1), name: z.string().trim().min(1).max(200) });

/** Scenarios, books, templates and the like. Only the user's `own` can be deleted; the rest were imported. */
export const listDocuments = method(z.object({ kind: z.string() }), (engine, { kind }) => {
  const { db } = engine.workspace;
  const own = edits.userDocumentsOf(db, kind);
  const imported = engine.workspace
    .view()
    .catalog.rawDocuments(kind)
    .filter(({ name }) => !own.some((document) => document.name === name));
  return [
    ...imported.map(({ name, body }) => ({ name, body, own: false })),
    ...own.map(({ name, body }) => ({ name, body, own: true })),
  ];
});

export const saveDocument = method(
  KEY.extend({ body: z.record(z.string(), z.json()) }),
  (engine, document) => {
    edits.saveDocument(engine.workspace.db, document);
    engine.changed();
  },
);

export const deleteDocument = method(KEY, (engine, { kind, name }) => {
  edits.deleteDocument(engine.workspace.db, kind, name);
  engine.changed();
});
