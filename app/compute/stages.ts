import { createHash } from 'node:crypto';
import { Problem } from '../errors.ts';
import type { Outcome } from '../outcome.ts';
import type { Day } from '../series/dates.ts';
import type { Context } from './context.ts';
import { splitProgress } from './progress.ts';
import type { Task } from './task.ts';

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

/** A cache key that stands for the content of some arrays. */
export function contentKey(...arrays: (Int32Array | Float64Array)[]): string {
  return arrays.reduce((hash, array) => hash.update(array), createHash('sha1')).digest('base64');
}

/** As `context.map`, but inputs whose key has been seen, in this call or an earlier one, are not run again. */
export async function mapCached<Input, Output>(
  context: Context,
  task: Task<Input, Output>,
  work: { key: string; input: Input }[],
  { message, bytes = () => 1000 }: { message: string; bytes?(output: Output): number },
): Promise<Output[]> {
  const cacheKey = (key: string): string => `${task.group}.${task.name}:${key}`;
  const outputs = new Map(work.map(({ key }) => [key, context.cache.get<Output>(cacheKey(key))]));
  const missing = [
    ...new Map(
      work.filter(({ key }) => outputs.get(key) === undefined).map((each) => [each.key, each]),
    ).values(),
  ];
  let done = 0;
  await context.map(
    task,
    missing.map(({ input }) => input),
    (output, index) => {
      outputs.set(missing[index].key, output);
      context.cache.set(cacheKey(missing[index].key), output, bytes(output));
      context.progress(++done / missing.length, message);
    },
  );
  if (missing.length === 0) context.progress(1, message);
  return work.map(({ key }) => outputs.get(key) as Output);
}
