import type { Dataset } from '../../series/dataset.ts';

/** Each entry holds every bank on one day, so only a few are kept. */
const MOST_KEPT = 24;

/** A workspace has one list of entities until its data changes, so the list stands for that state. */
const byWorkspace = new WeakMap<Dataset['entities'], Map<string, unknown>>();

/** The result of `make` for this data, its day and `key`. A changed threshold then reads no filing again. */
export function remembered<Value>(data: Dataset, key: unknown[], make: () => Value): Value {
  const kept = byWorkspace.get(data.entities) ?? new Map<string, unknown>();
  byWorkspace.set(data.entities, kept);
  const name = JSON.stringify([data.asOf, ...key]);
  const value = kept.has(name) ? (kept.get(name) as Value) : make();
  kept.delete(name);
  kept.set(name, value);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return value;
}
