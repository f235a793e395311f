import { createBirpc, type ChannelOptions } from 'birpc';
import { dataVersion } from '../../db/connection.ts';
import { reportOf, type ProblemReport } from '../errors.ts';
import type { Run } from '../results/run.ts';
import { callMethod } from './api.ts';
import type { Engine } from './engine.ts';
import { throttled, type Progress } from './job.ts';

/** What a window may ask. It numbers its own jobs, so that it can cancel one before any reply. */
export interface EngineSide {
  call(job: number, name: string, input: unknown): Promise<{ value: unknown } | { problem: ProblemReport }>;
  cancel(job: number): void;
}

/** What the engine tells a window. */
export interface WindowSide {
  progress(job: number, progress: Progress): void;
  preview(job: number, run: Run): void;
  changed(): void;
}

/** The first screen usually finds its fits kept, so the threads start after it, in time for another date. */
const WARM_UP_AFTER_MS = 3000;

/** Notices writes by other processes, such as an import on the command line. */
function watchOtherWriters(engine: Engine, onChange: () => void): NodeJS.Timeout {
  const current = (): number | undefined => engine.current && dataVersion(engine.current.db);
  let seen = current();
  return setInterval(() => {
    const version = current();
    if (version === undefined || version === seen) return;
    seen = version;
    onChange();
  }, 1000).unref();
}

/** Serves one window over any transport. Returns the function to call when the transport closes. */
export function serveWindow(engine: Engine, channel: ChannelOptions): () => void {
  const warming = setTimeout(() => engine.pool.warmUp('srisk'), WARM_UP_AFTER_MS).unref();
  const jobs = new Map<number, AbortController>();
  const window = createBirpc<WindowSide, EngineSide>(
    {
      async call(id, name, input) {
        const controller = new AbortController();
        jobs.set(id, controller);
        try {
          const value = await callMethod(engine, name, input, {
            signal: controller.signal,
            progress: throttled(100, (progress): void => void window.progress(id, progress)),
            preview: (run): void => void window.preview(id, run),
          });
          return { value };
        } catch (error) {
          return { problem: reportOf(error, engine.current?.path) };
        } finally {
          jobs.delete(id);
        }
      },
      cancel: (id) => jobs.get(id)?.abort(),
    },
    { ...channel, eventNames: ['progress', 'preview', 'changed'], onGeneralError: () => true },
  );
  const announce = (): void => void window.changed();
  engine.events.on('changed', announce);
  const watch = watchOtherWriters(engine, announce);
  return () => {
    clearTimeout(warming);
    clearInterval(watch);
    engine.events.off('changed', announce);
    for (const job of jobs.values()) job.abort();
  };
}
