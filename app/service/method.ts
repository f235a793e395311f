import type { z } from 'zod';
import type { Engine } from './engine.ts';
import type { Job } from './job.ts';

/** One call of the API that the window uses. Its input is checked before it runs. */
export interface Method<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  handle(engine: Engine, input: z.output<Schema>, job: Job): Output | Promise<Output>;
}

export function method<Schema extends z.ZodType, Output>(
  input: Schema,
  handle: (engine: Engine, input: z.output<Schema>, job: Job) => Output | Promise<Output>,
): Method<Schema, Output> {
  return { input, handle };
}

/** Content for the host to save where the user picks. The service never takes a path from the window. */
export interface FileContent {
  name: string;
  bytes: Uint8Array;
}
