import { splitProgress } from '../compute/progress.ts';
import type { Run } from '../results/run.ts';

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

/** A job for each of several steps, which may run at once. Their progress counts equally towards the whole. */
export function stepsOf(job: Job, count: number): Job[] {
  const weights = new Array<number>(count).fill(1);
  return splitProgress((fraction, message) => job.progress({ fraction, message }), weights).map((report) => ({
    signal: job.signal,
    progress: ({ fraction, message }) => report(fraction, message),
  }));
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
