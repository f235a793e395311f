import { z } from 'zod';
import { usageProblem } from '../errors.ts';
import type { Engine } from './engine.ts';
import type { Job } from './job.ts';
import type { Method } from './method.ts';
import * as analyses from './methods/analyses.ts';
import * as banks from './methods/banks.ts';
import * as briefings from './methods/briefings.ts';
import * as data from './methods/data.ts';
import * as documents from './methods/documents.ts';
import * as grids from './methods/grids.ts';
import * as reviews from './methods/reviews.ts';
import * as workspaces from './methods/workspaces.ts';

const METHODS = {
  ...analyses,
  ...banks,
  ...briefings,
  ...data,
  ...documents,
  ...grids,
  ...reviews,
  ...workspaces,
};

export type MethodName = keyof typeof METHODS;
export type InputOf<Name extends MethodName> = z.input<(typeof METHODS)[Name]['input']>;
export type OutputOf<Name extends MethodName> = Awaited<ReturnType<(typeof METHODS)[Name]['handle']>>;

/** The one door through which a window's messages reach the engine. */
export async function callMethod(engine: Engine, name: string, input: unknown, job: Job): Promise<unknown> {
  if (!Object.hasOwn(METHODS, name)) throw usageProblem(`The engine has no method "${name}".`);
  const target: Method = METHODS[name as MethodName];
  // JSON turns a missing argument into null.
  const checked = target.input.safeParse(input ?? undefined);
  if (!checked.success)
    throw usageProblem(`The request ${name} is not valid: ${z.prettifyError(checked.error)}`);
  return target.handle(engine, checked.data, job);
}
