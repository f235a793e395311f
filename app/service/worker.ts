import { parentPort, workerData } from 'node:worker_threads';
import type { RunnableTask } from '../compute/task.ts';
import { reportOf, type ProblemReport } from '../errors.ts';

export interface WorkerRequest {
  group: string;
  name: string;
  inputs: unknown[];
}

export type WorkerReply = { outputs: unknown[]; milliseconds: number } | { problem: ProblemReport };

/** A worker loads only the code that it is asked to run, so that it starts quickly. */
function loadTasks(group: string): Promise<Record<string, RunnableTask<unknown, unknown>>> {
  if (group === 'import' || group === 'report') return import(`../${group}/tasks.ts`);
  const [layer, name] = group.split('/');
  return layer === 'analyses'
    ? import(`../analyses/${name}/tasks.ts`)
    : import(`../models/${group}/tasks.ts`);
}

async function answer({ group, name, inputs }: WorkerRequest): Promise<WorkerReply> {
  try {
    const task = (await loadTasks(group))[name];
    const started = performance.now();
    const outputs: unknown[] = [];
    for (const input of inputs) outputs.push(await task.run(input));
    return { outputs, milliseconds: performance.now() - started };
  } catch (error) {
    return { problem: reportOf(error) };
  }
}

parentPort?.on('message', async (request: WorkerRequest) => parentPort?.postMessage(await answer(request)));
if (workerData) void loadTasks(workerData);
