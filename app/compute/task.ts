/**
 * Work for a worker thread. `group` is the folder whose `tasks.ts` exports it under `name`: a
 * model's name, `analyses/NAME`, `import` or `report`. Input and output are cloned between threads; a typed array is
 * cloned with all of its buffer, unless that is a SharedArrayBuffer, which is not copied at all.
 */
export interface Task<Input, Output> {
  group: string;
  name: string;
  /** Absent where a caller names a task without loading its code. */
  run?(input: Input): Output | Promise<Output>;
}

export function defineTask<Input, Output>(
  group: string,
  name: string,
  run: (input: Input) => Output | Promise<Output>,
): Required<Task<Input, Output>> {
  return { group, name, run };
}
