import { createBirpc, type BirpcReturn } from 'birpc';
import { cancelled, dataProblem, problemFrom } from '../../app/errors.ts';
import type { Run } from '../../app/results/run.ts';
import type { InputOf, MethodName, OutputOf } from '../../app/service/api.ts';
import type { EngineSide, WindowSide } from '../../app/service/connection.ts';
import type { Progress } from '../../app/service/job.ts';
import { openChannel } from './host.ts';
import { notify } from './notices.ts';
import { createStore } from './store.ts';

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onPreview?(run: Run): void;
}

/** Counts the engine's announcements that the workspace has changed. */
export const changes = createStore(0);

const listeners = new Map<number, CallOptions>();
let lastJob = 0;

async function connect(): Promise<BirpcReturn<EngineSide, WindowSide>> {
  const channel = await openChannel(() => {
    const message = 'Plimsoll has stopped. Your workspace is safe: start it again, and open the new address.';
    notify(message, 'alert');
    void connection.then((engine) => engine.$close(dataProblem(message)));
  });
  const windowSide: WindowSide = {
    progress: (job, progress) => listeners.get(job)?.onProgress?.(progress),
    preview: (job, run) => listeners.get(job)?.onPreview?.(run),
    changed: () => changes.update((count) => count + 1),
  };
  return createBirpc<EngineSide, WindowSide>(windowSide, { ...channel, timeout: -1, eventNames: ['cancel'] });
}

let connection = connect();

/** After the engine has been restarted: what was running has failed, and the next call finds the new one. */
export function reconnect(): void {
  void connection.then((engine) =>
    engine.$close(dataProblem('The engine stopped during this work: run it again.')),
  );
  connection = connect();
  changes.update((count) => count + 1);
}

/** Calls the engine. A failure is thrown as a `Problem`, whose message is fit to show. */
export async function call<Name extends MethodName>(
  name: Name,
  input: InputOf<Name>,
  options: CallOptions = {},
): Promise<OutputOf<Name>> {
  const engine = await connection;
  if (options.signal?.aborted) throw cancelled();
  const job = ++lastJob;
  const cancel = (): void => void engine.cancel(job);
  listeners.set(job, options);
  options.signal?.addEventListener('abort', cancel);
  try {
    const reply = await engine.call(job, name, input);
    if ('problem' in reply) throw problemFrom(reply.problem);
    return reply.value as OutputOf<Name>;
  } finally {
    listeners.delete(job);
    options.signal?.removeEventListener('abort', cancel);
  }
}
