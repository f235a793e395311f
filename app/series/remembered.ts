import type { Dataset } from './dataset.ts';

/** The results of one kind that are kept. One may hold every bank, so with many banks they are few. */
const KEPT = { most: 16, fewest: 6, banks: 50_000 };

/** A workspace has one list of entities until its data changes, so the list stands for that state. */
const byWorkspace = new WeakMap<Dataset['entities'], Record<string, Map<string, unknown>>>();

/** The result of `make` for this data, its day and `key`. A changed threshold then reads no filing again. */
export function remembered<Value>(data: Dataset, kind: string, key: unknown[], make: () => Value): Value {
  const kinds = byWorkspace.get(data.entities) ?? {};
  byWorkspace.set(data.entities, kinds);
  const kept = (kinds[kind] ??= new Map<string, unknown>());
  const name = JSON.stringify([data.asOf, ...key]);
  const value = kept.has(name) ? (kept.get(name) as Value) : make();
  kept.delete(name);
  kept.set(name, value);
  if (kept.size > Math.max(KEPT.fewest, Math.min(KEPT.most, KEPT.banks / data.entities.length)))
    kept.delete([...kept.keys()][0]);
  return value;
}
