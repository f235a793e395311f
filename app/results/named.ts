import { listed } from '../display/format.ts';
import { usageProblem } from '../errors.ts';

/** The item with this name, or the only one whose name holds it in any case: "subprime" will do. */
export function findNamed<Item extends { name: string }>(
  items: readonly Item[],
  name: string,
  kind: string,
): Item {
  const wanted = name.toLowerCase();
  const partial = items.filter((item) => item.name.toLowerCase().includes(wanted));
  const found =
    items.find((item) => item.name === name) ??
    partial.find((item) => item.name.length === wanted.length) ??
    (partial.length === 1 ? partial[0] : undefined);
  if (found) return found;
  const names = items.map((item) => `"${item.name}"`);
  throw usageProblem(
    `There is no ${kind} "${name}": the workspace has ${names.length ? listed(names, 12) : 'none'}.`,
  );
}
