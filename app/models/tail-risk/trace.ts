import type { Context } from '../../compute/context.ts';
import type { Portfolio, Universe } from './frontier.ts';
import { traceFrontier } from './tasks.ts';

const POINTS_A_TASK = 12;

export function inChunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, chunk) =>
    items.slice(chunk * size, (chunk + 1) * size),
  );
}

/** Evenly spaced, and ending exactly on `last`. */
export function gridOf(first: number, last: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) =>
    step === steps ? last : first + (step * (last - first)) / steps,
  );
}

/** The frontier at expected returns that the bounds on weights allow, traced on the worker threads. */
export async function frontierAt(
  { map }: Context,
  universe: Universe,
  returns: (number | null)[],
): Promise<Portfolio[]> {
  const chunks = await map(
    traceFrontier,
    inChunks(returns, POINTS_A_TASK).map((some) => ({ universe, returns: some })),
  );
  return chunks.flat().map((portfolio, index) => {
    if (!portfolio) throw new Error(`no portfolio was found that earns ${returns[index]}.`);
    return portfolio;
  });
}
