import { Problem } from '../errors.ts';
import type { Outcome } from '../outcome.ts';
import type { Day } from '../series/dates.ts';
import type { Context } from './context.ts';
import { splitProgress } from './progress.ts';

/** A context for each stage of a run, whose progress counts for its weight. */
export function stages(context: Context, ...weights: number[]): Context[] {
  return splitProgress(context.progress, weights).map((progress) => ({ ...context, progress }));
}

/** The context as it would have been on an earlier day. */
export function rewound(context: Context, day: Day): Context {
  return { ...context, data: context.data.until(day) };
}

/** Turns a lack of data into a reason to tell the reader. Any other failure still fails. */
export async function unlessDataIsLacking<Value>(work: Promise<Value>): Promise<Outcome<Value>> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Problem && error.kind === 'data') return { reason: error.message };
    throw error;
  }
}
