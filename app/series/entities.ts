import type { EntityFacts, Role } from './batch.ts';
import type { Day } from './dates.ts';
import { namesForTickers } from './tickers.ts';

export interface Entity {
  key: string;
  name: string;
  role: Role;
  group?: string;
  leftOn?: Day;
  identifiers: Record<string, string>;
  place?: string;
  filer?: EntityFacts['filer'];
  /** The key of the firm that owns it, which need not be in the workspace. */
  parent?: string;
  /** The other keys that have been linked to this one. */
  aliases: string[];
}

export interface Directory {
  /** In order of first appearance. */
  entities: Entity[];
  /** By key or alias. */
  byKey: Map<string, Entity>;
}

/** The later statement wins, field by field. */
export function overlay(earlier: EntityFacts | undefined, later: EntityFacts): EntityFacts {
  return {
    key: later.key,
    name: later.name ?? earlier?.name,
    group: later.group ?? earlier?.group,
    role: later.role ?? earlier?.role,
    leftOn: later.leftOn ?? earlier?.leftOn,
    place: later.place ?? earlier?.place,
    filer: later.filer ?? earlier?.filer,
    parent: later.parent ?? earlier?.parent,
    sameAs: later.sameAs ?? earlier?.sameAs,
    identifiers:
      earlier?.identifiers && later.identifiers
        ? { ...earlier.identifiers, ...later.identifiers }
        : (later.identifiers ?? earlier?.identifiers),
  };
}

/** An edit removes an identifier by making it empty. */
function withoutEmpty(identifiers: Record<string, string> = {}): Record<string, string> {
  return Object.values(identifiers).includes('')
    ? Object.fromEntries(Object.entries(identifiers).filter(([, code]) => code))
    : identifiers;
}

/** Follows links to their end. A circle of links ends at its alphabetically first key. */
function principalKey(key: string, facts: Map<string, EntityFacts>): string {
  if (!facts.get(key)?.sameAs) return key;
  const path = [key];
  for (let next = facts.get(key)?.sameAs; next && facts.has(next); next = facts.get(next)?.sameAs) {
    if (path.includes(next)) return path.slice(path.indexOf(next)).sort()[0];
    path.push(next);
  }
  return path[path.length - 1];
}

function nameTickers(entities: Entity[]): void {
  const unnamed = entities.filter(({ key, name, role }) => name === key && role === 'firm');
  const names = namesForTickers(unnamed.map(({ key }) => key));
  for (const entity of unnamed) entity.name = names.get(entity.key) ?? entity.name;
}

/** Dozens of banks are called First State Bank. Each gets its place, or else its key, so that no reader takes one for another. */
function tellNamesakesApart(entities: Entity[], by: 'place' | 'key'): void {
  const counts = new Map<string, number>();
  for (const { name } of entities) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const entity of entities)
    if (counts.get(entity.name) !== 1 && entity.name !== entity.key && entity[by])
      entity.name += ` (${entity[by]})`;
}

/** Folds statements about entities, oldest first, into one entity for each set of linked keys. */
export function buildDirectory(statements: EntityFacts[]): Directory {
  const facts = new Map<string, EntityFacts>();
  for (const statement of statements) {
    const earlier = facts.get(statement.key);
    if (earlier !== statement) facts.set(statement.key, earlier ? overlay(earlier, statement) : statement);
  }

  const aliasesOf = new Map<string, EntityFacts[]>();
  for (const own of facts.values()) {
    const key = principalKey(own.key, facts);
    const aliases = aliasesOf.get(key) ?? [];
    aliasesOf.set(key, key === own.key ? aliases : [...aliases, own]);
  }

  const directory: Directory = { entities: [], byKey: new Map() };
  aliasesOf.forEach((aliases, key) => {
    const own = facts.get(key) as EntityFacts;
    const merged = aliases.length ? [...aliases, own].reduce(overlay) : own;
    const parent = merged.parent ? principalKey(merged.parent, facts) : undefined;
    const entity: Entity = {
      key,
      name: merged.name || key,
      role: merged.role ?? 'firm',
      group: merged.group || undefined,
      leftOn: merged.leftOn,
      place: merged.place,
      filer: merged.filer,
      parent: parent === key ? undefined : parent,
      identifiers: withoutEmpty(merged.identifiers),
      aliases: aliases.map((alias) => alias.key),
    };
    directory.entities.push(entity);
    directory.byKey.set(key, entity);
    for (const alias of aliases) directory.byKey.set(alias.key, entity);
  });
  nameTickers(directory.entities);
  tellNamesakesApart(directory.entities, 'place');
  tellNamesakesApart(directory.entities, 'key');
  return directory;
}
