import type { Dataset } from '../series/dataset.ts';
import type { ReportProgress } from './progress.ts';
import type { Task } from './task.ts';

/** Results of slow, pure steps, kept while the engine runs. A key must cover every input. */
export interface Cache {
  get<Value>(key: string): Value | undefined;
  /** `bytes` is a rough size, for evicting the least recently used. */
  set(key: string, value: unknown, bytes: number): void;
}

/** Results kept between runs. It may forget any of them. */
export interface Store {
  /** Undefined for each key that it does not hold. */
  read(keys: readonly string[]): unknown[];
  write(key: string, value: unknown): void;
}

/** What the engine lends to a model: the data of one day, the threads and the cache. */
export interface Context {
  data: Dataset;
  cache: Cache;
  /** Absent where all must be worked out afresh. */
  store?: Store;
  /** How many tasks run at once. It may shape the chunks of work, never the numbers. */
  threads: number;
  /** Runs a task on each input on the worker threads. Outputs keep the inputs' order. */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onOutput?: (output: Output, index: number) => void,
  ): Promise<Output[]>;
  progress: ReportProgress;
}
