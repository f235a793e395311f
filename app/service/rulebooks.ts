import { deleteDocument, saveDocument } from '../../db/edits.ts';
import { RULEBOOK, type Rulebook } from '../bank/rulebook.ts';
import { allRulebooks, SHIPPED_RULEBOOKS } from '../bank/shipped-rulebooks.ts';
import { dataProblem } from '../errors.ts';
import type { Named } from '../series/catalog.ts';
import { savedAssumptions } from './assumptions.ts';
import type { Workspace } from './workspace.ts';

export function rulebooksOf(workspace: Workspace | undefined): Named<Rulebook>[] {
  return allRulebooks(workspace?.view().catalog.documents(RULEBOOK) ?? []);
}

export function saveRulebook({ db }: Workspace, name: string, body: unknown): void {
  const checked = RULEBOOK.schema.safeParse(body);
  if (!checked.success) {
    const [{ path, message }] = checked.error.issues;
    throw dataProblem(`The rulebook is not valid${path.length ? ` at ${path.join('.')}` : ''}. ${message}`);
  }
  saveDocument(db, { kind: RULEBOOK.kind, name, body: checked.data });
}

export function deleteRulebook(workspace: Workspace, name: string): void {
  if (
    !workspace
      .view()
      .catalog.rawDocuments(RULEBOOK.kind)
      .some((own) => own.name === name)
  )
    throw dataProblem(
      SHIPPED_RULEBOOKS.some((own) => own.name === name)
        ? `${name} comes with Plimsoll, and cannot be deleted.`
        : `The workspace has no rulebook of its own called "${name}": list them with "rulebooks".`,
    );
  if (savedAssumptions(workspace).rulebook === name && !SHIPPED_RULEBOOKS.some((own) => own.name === name))
    throw dataProblem(
      `${name} is the workspace's rulebook: choose another with "assumptions --set rulebook=NAME" first.`,
    );
  deleteDocument(workspace.db, RULEBOOK.kind, name);
}
