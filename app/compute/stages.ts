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
  return arrays.reduce((hash, array) => hash.update(array), createHash('sha256')).digest('base64');
}

/** What a result is filed under, beside its key. */
type Shelf = Pick<Task<unknown, unknown>, 'group' | 'name' | 'version'>;

const USUAL_BYTES = 1000;

/** The results of one kind: in memory, and with a version on disk too. */
function shelfFor<Value>(
  { cache, store }: Context,
  { group, name, version }: Shelf,
  bytes: (value: Value) => number = () => USUAL_BYTES,
): { find(keys: string[]): Map<string, Value | undefined>; add(key: string, value: Value): void } {
  const disk = version === undefined ? undefined : store;
  const filed = (key: string): string => `${group}.${name}.${version ?? ''}:${key}`;
  return {
    find(keys) {
      const found = new Map(keys.map((key) => [key, cache.get<Value>(filed(key))]));
      const missing = [...found.keys()].filter((key) => found.get(key) === undefined);
      (disk?.read(missing.map(filed)) as (Value | undefined)[] | undefined)?.forEach((value, index) => {
        if (value === undefined) return;
        found.set(missing[index], value);
        cache.set(filed(missing[index]), value, bytes(value));
      });
      return found;
    },
    add(key, value) {
      cache.set(filed(key), value, bytes(value));
      disk?.write(filed(key), value);
    },
  };
}

/**
 * As `context.map`, but inputs whose key has been seen are not run again: in this call, in an earlier
 * one or, if the task has a version, in an earlier run. A key must cover the whole input.
 */
export async function mapCached<Input, Output>(
  context: Context,
  task: Task<Input, Output>,
  work: { key: string; input: Input }[],
  { message, bytes }: { message: string; bytes?(output: Output): number },
): Promise<Output[]> {
  const shelf = shelfFor(context, task, bytes);
  const outputs = shelf.find(work.map(({ key }) => key));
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
      shelf.add(missing[index].key, output);
      context.progress(++done / missing.length, message);
    },
  );
  if (missing.length === 0) context.progress(1, message);
  return work.map(({ key }) => outputs.get(key) as Output);
}

/** As `mapCached`, for the small result of several tasks whose own outputs are too large to keep. */
export async function cached<Value>(
  context: Context,
  { key, message, bytes, ...kind }: Shelf & { key: string; message: string; bytes?: number },
  work: () => Promise<Value>,
): Promise<Value> {
  const shelf = shelfFor<Value>(context, kind, () => bytes ?? USUAL_BYTES);
  let value = shelf.find([key]).get(key);
  if (value === undefined) shelf.add(key, (value = await work()));
  context.progress(1, message);
  return value;
}
