import type { Run } from '../analyses/run.ts';

export interface Progress {
  fraction: number;
  message: string;
}

/** A call's line back to whoever made it. */
export interface Job {
  signal: AbortSignal;
  progress(progress: Progress): void;
  /** Absent where nobody watches a result fill in. */
  preview?(run: Run): void;
}

export function silentJob(): Job {
  return { signal: new AbortController().signal, progress: () => undefined };
}

/** Step `index` of `count`, as a job of its own whose progress counts towards the whole. */
export function stepOf(job: Job, index: number, count: number): Job {
  return {
    signal: job.signal,
    progress: ({ fraction, message }) => job.progress({ fraction: (index + fraction) / count, message }),
  };
}

/** Passes a call on at most once in each interval, and drops the rest. */
export function throttled<Value>(milliseconds: number, send: (value: Value) => void): (value: Value) => void {
  let last = -Infinity;
  return (value) => {
    if (performance.now() - last < milliseconds) return;
    send(value);
    last = performance.now();
  };
}
