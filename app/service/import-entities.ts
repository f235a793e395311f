import { setBatchUndone } from '../../db/batches.ts';
import { inTransaction } from '../../db/connection.ts';
import { saveDocument, saveEntityEdit } from '../../db/edits.ts';
import { dataProblem } from '../errors.ts';
import { identifierIn } from '../import/reader/roster.ts';
import type { EntityFacts } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import { SETTINGS, SETTINGS_NAME } from '../series/documents.ts';
import type { Entity } from '../series/entities.ts';
import { ownersOf } from '../series/ownership.ts';
import type { Workspace } from './workspace.ts';

/** By key or alias; else by a key in another case, an identifier or a name, if it fits one entity alone. */
export function findEntity({ directory }: Catalog, text: string): Entity | undefined {
  const exact = directory.byKey.get(text);
  if (exact) return exact;
  const fits = (own: string): boolean => own.toLowerCase() === text.toLowerCase();
  const matches = directory.entities.filter(({ key, name, aliases, identifiers }) =>
    [key, name, ...aliases, ...Object.values(identifiers)].some(fits),
  );
  return matches.length === 1 ? matches[0] : undefined;
}

export function entityNamed(catalog: Catalog, text: string): Entity {
  const entity = findEntity(catalog, text);
  if (!entity)
    throw dataProblem(
      `No one entity in the workspace is called ${text}: check the list of entities for its key.`,
    );
  return entity;
}

function parentKey(catalog: Catalog, child: string, text: string): string {
  const parent = entityNamed(catalog, text);
  if ([parent.key, ...ownersOf(parent, (key) => catalog.directory.byKey.get(key))].includes(child))
    throw dataProblem(
      `${parent.name} cannot be the parent of ${child}, as a firm would then own itself: choose another.`,
    );
  return parent.key;
}

/** An empty text clears a name, a group, a parent or an identifier. */
export function editEntity(
  workspace: Workspace,
  text: string,
  edit: Pick<EntityFacts, 'name' | 'group' | 'role' | 'parent' | 'identifiers'>,
): void {
  const { catalog } = workspace.view();
  const { key } = entityNamed(catalog, text);
  const parent = edit.parent && parentKey(catalog, key, edit.parent);
  const codes = Object.entries(edit.identifiers ?? {}).map(([scheme, code]) => {
    if (code && !identifierIn(scheme, code))
      throw dataProblem(`"${code}" is not a valid ${scheme.toUpperCase()}: check it, or leave it empty.`);
    return [scheme, identifierIn(scheme, code)];
  });
  saveEntityEdit(workspace.db, { ...edit, key, parent, identifiers: Object.fromEntries(codes) });
}

/** Makes the others aliases of the first, whose key, name and group then stand for all. */
export function linkEntities(workspace: Workspace, principal: string, others: string[]): Entity {
  const { catalog } = workspace.view();
  const kept = entityNamed(catalog, principal);
  const keys = others.map((other) => entityNamed(catalog, other).key).filter((key) => key !== kept.key);
  inTransaction(workspace.db, () => {
    // The first may itself have been the end of a circle of links.
    for (const key of [kept.key, ...keys]) saveEntityEdit(workspace.db, { key, sameAs: kept.key });
  });
  return entityNamed(workspace.view().catalog, kept.key);
}

export function unlinkEntity(workspace: Workspace, alias: string): void {
  const entity = workspace.view().catalog.directory.byKey.get(alias);
  if (!entity || entity.key === alias)
    throw dataProblem(
      `${alias} is not an alias of another entity: check the list of entities for its aliases.`,
    );
  saveEntityEdit(workspace.db, { key: alias, sameAs: alias });
}

export function changeSettings(workspace: Workspace, changes: { market?: string; currency?: string }): void {
  const { catalog } = workspace.view();
  const market = changes.market === undefined ? undefined : entityNamed(catalog, changes.market).key;
  if (market && !catalog.quoted.some(({ key }) => key === market))
    throw dataProblem(
      `${market} has no prices or returns, so it cannot be the market: import them, or choose another.`,
    );
  const earlier = catalog.documents(SETTINGS).find(({ name }) => name === SETTINGS_NAME);
  const body = { market: market ?? earlier?.market, currency: changes.currency ?? earlier?.currency };
  saveDocument(workspace.db, { kind: SETTINGS.kind, name: SETTINGS_NAME, body });
}

export function undoImport({ db }: Workspace, id: number, undone: boolean): void {
  if (!setBatchUndone(db, id, undone))
    throw dataProblem(`There is no import ${id}: check the list of imports for its number.`);
}
