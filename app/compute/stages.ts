import { createHash } from 'node:crypto';
import { Problem } from '../errors.ts';
import type { Outcome } from '../outcome.ts';
import type { Day } from '../series/dates.ts';
import type { Context } from './context.ts';
import type { Task } from './task.ts';

/** The context for one stage of a run, whose progress fills the range from `from` to `to`. */
export function stage(context: Context, from: number, to: number): Context {
  return {
    ...context,
    progress: (fraction, message) => context.progress(from + fraction * (to - from), message),
  };
}

/** Runs two stages at once, each counting for half of the progress. */
export function together<First, Second>(
  context: Context,
  [first, second]: [(own: Context) => Promise<First>, (own: Context) => Promise<Second>],
): Promise<[First, Second]> {
  const done = [0, 0];
  const half = (index: number): Context => ({
    ...context,
    progress(fraction, message) {
      done[index] = fraction;
      context.progress((done[0] + done[1]) / 2, message);
    },
  });
  return Promise.all([first(half(0)), second(half(1))]);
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
  return work.map(({ key }) => outputs.get(key) as Output);
}
