import { Worker } from 'node:worker_threads';
import type { Task } from '../compute/task.ts';
import { cancelled, problemFrom } from '../errors.ts';
import type { WorkerReply, WorkerRequest } from './worker.ts';

/** Further threads start only when there is work for them. */
const MOST_WARMED = 8;

/** Quick tasks travel together, about this much work to a message, since a message costs as much as one of them. */
const MESSAGE_MS = 30;
const MOST_IN_MESSAGE = 20;

/** Tasks keep few of the objects that they make. A small space for new ones is used again, and stays in the processor's cache. */
const YOUNG_MEGABYTES = 24;

type Deliver = (reply: Extract<WorkerReply, { outputs: unknown }>) => void;

/** One call of `map`, while it runs. */
interface Assignment {
  hasNext(): boolean;
  /** The next request, and what to do with its outputs. */
  next(): { request: WorkerRequest; deliver: Deliver };
  fail(error: unknown): void;
}

/** The worker sits beside this file: as source in a checkout, and as a bundle in a build. */
function workerFile(): URL {
  const name = import.meta.url.endsWith('.ts') ? 'worker.ts' : 'worker.cjs';
  return new URL(name, import.meta.url);
}

/** Worker threads, started as needed. The newest work goes first, so a long run never blocks a quick one. */
export class WorkerPool {
  /** The most threads that work at once. A change holds from the next task on. */
  size: number;
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, { assignment: Assignment; deliver: Deliver }>();
  readonly #assignments: Assignment[] = [];
  /** How long each kind of task took when it last ran, in milliseconds. */
  readonly #lastTook = new Map<string, number>();

  constructor(size: number) {
    this.size = size;
  }

  /** Aborting stops the threads at once, however long their tasks would have taken. */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    signal: AbortSignal,
    onOutput?: (output: Output, index: number) => void,
  ): Promise<Output[]> {
    if (signal.aborted) return Promise.reject(cancelled());
    if (inputs.length === 0) return Promise.resolve([]);
    return new Promise((resolve, reject) => {
      const outputs = new Array<Output>(inputs.length);
      const kind = `${task.group}.${task.name}`;
      let started = 0;
      let finished = 0;
      const abort = (): void => assignment.fail(cancelled());
      const end = (): void => {
        signal.removeEventListener('abort', abort);
        this.#withdraw(assignment);
      };
      const assignment: Assignment = {
        hasNext: () => started < inputs.length,
        next: () => {
          const quick = Math.min(MOST_IN_MESSAGE, MESSAGE_MS / (this.#lastTook.get(kind) ?? Infinity));
          const first = started;
          // The last of the work is shared out, unless the other threads have work of their own waiting.
          const sharers = this.#assignments.some((other) => other !== assignment && other.hasNext())
            ? 1
            : this.size;
          started += Math.ceil(Math.min(Math.max(1, quick), (inputs.length - first) / sharers));
          const deliver: Deliver = (reply) => {
            this.#lastTook.set(kind, reply.milliseconds / reply.outputs.length);
            reply.outputs.forEach((output, place) => {
              outputs[first + place] = output as Output;
              onOutput?.(output as Output, first + place);
            });
            if ((finished += reply.outputs.length) < inputs.length) return;
            end();
            resolve(outputs);
          };
          const request = { group: task.group, name: task.name, inputs: inputs.slice(first, started) };
          return { request, deliver };
        },
        fail: (error) => {
          end();
          reject(error);
        },
      };
      signal.addEventListener('abort', abort);
      this.#assignments.unshift(assignment);
      this.#dispatch();
    });
  }

  /** Starts the threads and loads a group's tasks in them, ahead of the work. */
  warmUp(group: string): void {
    while (this.#idle.length + this.#busy.size < Math.min(this.size, MOST_WARMED)) {
      const worker = this.#spawn(group);
      worker.unref();
      this.#idle.push(worker);
    }
  }

  async close(): Promise<void> {
    for (const assignment of this.#assignments.splice(0)) assignment.fail(cancelled());
    await Promise.all(this.#idle.splice(0).map((worker) => worker.terminate()));
  }

  #withdraw(assignment: Assignment): void {
    const position = this.#assignments.indexOf(assignment);
    if (position >= 0) this.#assignments.splice(position, 1);
    for (const [worker, work] of this.#busy) {
      if (work.assignment !== assignment) continue;
      this.#busy.delete(worker);
      void worker.terminate();
    }
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#busy.size < this.size) {
      const assignment = this.#assignments.find((each) => each.hasNext());
      if (!assignment) return;
      const worker = this.#idle.pop() ?? this.#spawn();
      const { request, deliver } = assignment.next();
      this.#busy.set(worker, { assignment, deliver });
      worker.ref();
      try {
        worker.postMessage(request);
      } catch (error) {
        assignment.fail(error);
      }
    }
  }

  #spawn(firstGroup?: string): Worker {
    const worker = new Worker(workerFile(), {
      execArgv: [],
      workerData: firstGroup,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    worker.on('error', (error) => {
      if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
      this.#busy.get(worker)?.assignment.fail(error);
    });
    worker.on('message', (reply: WorkerReply) => {
      const work = this.#busy.get(worker);
      if (!work) return;
      this.#busy.delete(worker);
      this.#idle.push(worker);
      worker.unref();
      if ('problem' in reply) return work.assignment.fail(problemFrom(reply.problem));
      this.#dispatch();
      try {
        work.deliver(reply);
      } catch (error) {
        work.assignment.fail(error);
      }
    });
    return worker;
  }
}
