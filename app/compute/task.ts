/**
 * Work for a worker thread. `group` is the folder whose `tasks.ts` exports it under `name`: a
 * model's name, `analyses/NAME`, `import` or `report`. Input and output are cloned between threads; a typed array is
 * cloned with all of its buffer, unless that is a SharedArrayBuffer, which is not copied at all.
 */
export interface Task<Input, Output> {
  group: string;
  name: string;
  /**
   * With a version, what `mapCached` gets from the task is also kept on disk, between runs. Raise it
   * with any change that alters an output. Outputs must be plain data, and in no shared memory.
   */
  version?: number;
  /** Absent where a caller names a task without loading its code. */
  run?(input: Input): Output | Promise<Output>;
}

export type RunnableTask<Input, Output> = Task<Input, Output> & Required<Pick<Task<Input, Output>, 'run'>>;

export function defineTask<Input, Output>(
  group: string,
  name: string,
  run: (input: Input) => Output | Promise<Output>,
  { version }: Pick<Task<Input, Output>, 'version'> = {},
): RunnableTask<Input, Output> {
  return { group, name, version, run };
}
