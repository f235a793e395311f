import { createHash } from 'node:crypto';
import type { Context } from './context.ts';
import type { Task } from './task.ts';

/** A cache key that stands for the content of some arrays. */
export function contentKey(...arrays: (Int32Array | Float64Array)[]): string {
  return arrays.reduce((hash, array) => hash.update(array), createHash('sha256')).digest('base64');
}

/** What a result is filed under, beside its key. */
type Kind = Pick<Task<unknown, unknown>, 'group' | 'name' | 'version'>;

const USUAL_BYTES = 1000;
/** From this many, the outputs of one call are also kept as one row, which is read much faster than each on its own. */
const FEWEST_TOGETHER = 8;

/** The results of one call: in memory, and with a version on disk too. */
class Shelf<Value> {
  /** By key; undefined until found or added. */
  readonly values: Map<string, Value | undefined>;
  readonly #cache: Context['cache'];
  readonly #disk: Context['store'];
  readonly #prefix: string;
  readonly #bytes: (value: Value) => number;
  /** The key of the row that should hold them all, and is not on disk. */
  #together: string | undefined;

  constructor(
    context: Context,
    kind: Kind,
    keys: string[],
    bytes: (value: Value) => number = () => USUAL_BYTES,
  ) {
    this.#cache = context.cache;
    this.#disk = kind.version === undefined ? undefined : context.store;
    this.#prefix = `${kind.group}.${kind.name}.${kind.version ?? ''}`;
    this.#bytes = bytes;
    this.values = new Map(keys.map((key) => [key, this.#cache.get<Value>(this.#filed(key))]));
    this.#readMissing();
  }

  add(key: string, value: Value): void {
    this.#hold(key, value);
    this.#disk?.write(this.#filed(key), value);
  }

  /** Call it once every value is there. */
  close(): void {
    if (this.#together) this.#disk?.write(this.#together, [...this.values.values()]);
  }

  #readMissing(): void {
    const keys = [...this.values.keys()];
    const missing = keys.filter((key) => this.values.get(key) === undefined);
    if (!this.#disk || missing.length === 0) return;
    if (keys.length >= FEWEST_TOGETHER) {
      const together = `${this.#prefix}${JSON.stringify(keys)}`;
      const [all] = this.#disk.read([together]) as (Value[] | undefined)[];
      if (all) return keys.forEach((key, index) => this.#hold(key, all[index]));
      this.#together = together;
    }
    const found = this.#disk.read(missing.map((key) => this.#filed(key))) as (Value | undefined)[];
    found.forEach((value, index) => value === undefined || this.#hold(missing[index], value));
  }

  #hold(key: string, value: Value): void {
    this.values.set(key, value);
    this.#cache.set(this.#filed(key), value, this.#bytes(value));
  }

  #filed(key: string): string {
    return `${this.#prefix}:${key}`;
  }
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
  const inputs = new Map(work.map(({ key, input }) => [key, input]));
  const shelf = new Shelf(context, task, [...inputs.keys()], bytes);
  const missing = [...inputs].filter(([key]) => shelf.values.get(key) === undefined);
  let done = 0;
  await context.map(
    task,
    missing.map(([, input]) => input),
    (output, index) => {
      shelf.add(missing[index][0], output);
      context.progress(++done / missing.length, message);
    },
  );
  shelf.close();
  if (missing.length === 0) context.progress(1, message);
  return work.map(({ key }) => shelf.values.get(key) as Output);
}

/** As `mapCached`, for the small result of several tasks whose own outputs are too large to keep. */
export async function cached<Value>(
  context: Context,
  { key, message, bytes, ...kind }: Kind & { key: string; message: string; bytes?: number },
  work: () => Promise<Value>,
): Promise<Value> {
  const shelf = new Shelf<Value>(context, kind, [key], () => bytes ?? USUAL_BYTES);
  let value = shelf.values.get(key);
  if (value === undefined) shelf.add(key, (value = await work()));
  context.progress(1, message);
  return value;
}
