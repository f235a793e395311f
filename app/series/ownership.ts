import type { Entity } from './entities.ts';

/** The keys of a firm's owners, the nearest first. */
export function ownersOf(entity: Entity, find: (key: string) => Entity | undefined): string[] {
  const owners: string[] = [];
  for (let key = entity.parent; key && !owners.includes(key); key = find(key)?.parent) owners.push(key);
  return owners;
}

export interface TotalScope {
  /** The firms to add up. */
  counted: Entity[];
  /** Left out, as their figures are within those of an owner that is counted. */
  subsidiaries: Entity[];
  /** US banks with no known parent, left out beside holding companies since these may own them. */
  unplaced: Entity[];
}

/** Which of these firms go into a total: never both a bank and its parent. */
export function forTotals(data: { entity(key: string): Entity | undefined }, firms: Entity[]): TotalScope {
  const keys = new Set(firms.map(({ key }) => key));
  const known = new Map<string, Entity | undefined>();
  const find = (key: string): Entity | undefined =>
    (known.has(key) ? known : known.set(key, data.entity(key))).get(key);
  const parents = new Set(firms.flatMap((firm) => ownersOf(firm, find)));
  const hasUnlinkedHolders = firms.some(({ key, filer }) => filer === 'holding company' && !parents.has(key));
  const scope: TotalScope = { counted: [], subsidiaries: [], unplaced: [] };
  for (const firm of firms) {
    if (ownersOf(firm, find).some((key) => key !== firm.key && keys.has(key))) scope.subsidiaries.push(firm);
    else if (hasUnlinkedHolders && firm.filer === 'bank' && !firm.parent) scope.unplaced.push(firm);
    else scope.counted.push(firm);
  }
  return scope;
}
