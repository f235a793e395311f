import { parentPort, workerData } from 'node:worker_threads';
import type { RunnableTask } from '../compute/task.ts';
import { reportOf, type ProblemReport } from '../errors.ts';

export interface WorkerRequest {
  group: string;
  name: string;
  input: unknown;
}

export type WorkerReply = { output: unknown } | { problem: ProblemReport };

/** A worker loads only the code that it is asked to run, so that it starts quickly. */
function loadTasks(group: string): Promise<Record<string, RunnableTask<unknown, unknown>>> {
  if (group === 'import' || group === 'report') return import(`../${group}/tasks.ts`);
  const [layer, name] = group.split('/');
  return layer === 'analyses'
    ? import(`../analyses/${name}/tasks.ts`)
    : import(`../models/${group}/tasks.ts`);
}

async function answer({ group, name, input }: WorkerRequest): Promise<WorkerReply> {
  try {
    return { output: await (await loadTasks(group))[name].run(input) };
  } catch (error) {
    return { problem: reportOf(error) };
  }
}

parentPort?.on('message', async (request: WorkerRequest) => parentPort?.postMessage(await answer(request)));
if (workerData) void loadTasks(workerData);
