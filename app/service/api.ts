import { z } from 'zod';
import { usageProblem } from '../errors.ts';
import type { Engine } from './engine.ts';
import type { Job } from './job.ts';
import type { Method } from './method.ts';
import * as analyses from './methods/analyses.ts';
import * as assumptions from './methods/assumptions.ts';
import * as briefings from './methods/briefings.ts';
import type * as DataMethods from './methods/data.ts';
import * as documents from './methods/documents.ts';
import * as grids from './methods/grids.ts';
import * as reviews from './methods/reviews.ts';
import * as workspaces from './methods/workspaces.ts';

const METHODS = {
  ...analyses,
  ...assumptions,
  ...briefings,
  ...documents,
  ...grids,
  ...reviews,
  ...workspaces,
};

type Methods = typeof METHODS & typeof DataMethods;

export type MethodName = keyof Methods;
export type InputOf<Name extends MethodName> = z.input<Methods[Name]['input']>;
export type OutputOf<Name extends MethodName> = Awaited<ReturnType<Methods[Name]['handle']>>;

/** The one door through which a window's messages reach the engine. */
export async function callMethod(engine: Engine, name: string, input: unknown, job: Job): Promise<unknown> {
  // The methods on data bring the importer, which the first screen need not wait for.
  const methods: Record<string, Method> = Object.hasOwn(METHODS, name)
    ? METHODS
    : { ...(await import('./methods/data.ts')) };
  if (!Object.hasOwn(methods, name)) throw usageProblem(`The engine has no method "${name}".`);
  const target = methods[name];
  // JSON turns a missing argument into null.
  const checked = target.input.safeParse(input ?? undefined);
  if (!checked.success)
    throw usageProblem(`The request ${name} is not valid: ${z.prettifyError(checked.error)}`);
  return target.handle(engine, checked.data, job);
}
