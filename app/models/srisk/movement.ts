import type { Assessment } from './assess.ts';
import { splitChange, type Movement } from './shortfall.ts';

export interface FirmChange {
  key: string;
  name: string;
  /** Null on a date on which the firm is not ranked. */
  before: number | null;
  after: number | null;
  movement?: Movement;
}

/** The firms of either date, the largest change first. */
export function firmChanges(earlier: Assessment, now: Assessment): FirmChange[] {
  const before = new Map(earlier.firms.map((firm) => [firm.entity.key, firm]));
  const after = new Map(now.firms.map((firm) => [firm.entity.key, firm]));
  const size = (change: FirmChange): number => Math.abs((change.after ?? 0) - (change.before ?? 0));
  return [...new Map([...before, ...after]).values()]
    .map(({ entity: { key, name } }): FirmChange => {
      const [a, b] = [before.get(key), after.get(key)];
      return {
        key,
        name,
        before: a?.srisk ?? null,
        after: b?.srisk ?? null,
        movement: a && b && splitChange(a, b, b.k),
      };
    })
    .sort((a, b) => size(b) - size(a));
}

/** The aggregate counts shortfalls only: a firm that goes from −30 to 10 adds 10, so a quarter of each of its parts. */
export function aggregateMovement(changes: FirmChange[]): Movement & { membership: number } {
  const total = { debt: 0, equity: 0, risk: 0, membership: 0 };
  for (const { before, after, movement } of changes) {
    const [a, b] = [before ?? 0, after ?? 0];
    const counted = Math.max(0, b) - Math.max(0, a);
    if (!movement) total.membership += counted;
    else
      for (const part of ['debt', 'equity', 'risk'] as const)
        total[part] += movement[part] * (a === b ? Number(a > 0) : counted / (b - a));
  }
  return total;
}
