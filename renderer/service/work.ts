import { useEffect, useEffectEvent } from 'react';
import { Problem, type ProblemKind } from '../../app/errors.ts';
import type { Run } from '../../app/results/run.ts';
import type { Measure } from '../../app/series/measures.ts';
import type { Progress } from '../../app/service/job.ts';
import type { CallOptions } from './client.ts';
import { messageOf } from './notices.ts';
import { createWorkspaceStore, useStore } from './store.ts';

const TYPING_PAUSE_MS = 150;

export interface Running extends Progress {
  startedAt: number;
}

interface Slot {
  /** The last question asked, and the one that `value` answers. */
  asked?: string;
  answered?: string;
  value?: unknown;
  error?: string;
  errorKind?: ProblemKind;
  running?: Running & { controller: AbortController };
  preview?: Run;
}

/** Work is kept by name, so that it goes on while the user looks at another screen. */
const slots = createWorkspaceStore<Record<string, Slot>>({});

function begin(name: string, question: string, perform: (options: CallOptions) => Promise<unknown>): void {
  const controller = new AbortController();
  const isCurrent = (): boolean => slots.get()[name]?.running?.controller === controller;
  const set = (change: Slot): void =>
    slots.update((all) => ({ ...all, [name]: { ...all[name], ...change } }));
  const report = (change: Slot): void => (isCurrent() ? set(change) : controller.abort());
  const running = { controller, startedAt: Date.now(), fraction: 0, message: 'Starting' };
  const finished = { running: undefined, preview: undefined };

  slots.get()[name]?.running?.controller.abort();
  set({ asked: question, running, error: undefined, preview: undefined });
  perform({
    signal: controller.signal,
    onProgress: (progress) => report({ running: { ...running, ...progress } }),
    onPreview: (preview) => report({ preview }),
  }).then(
    (value) => report({ ...finished, value, answered: question }),
    (error: unknown) =>
      report(
        error instanceof Problem && error.kind === 'cancelled'
          ? finished
          : {
              ...finished,
              value: undefined,
              error: messageOf(error),
              errorKind: error instanceof Problem ? error.kind : 'internal',
            },
      ),
  );
}

export interface Work<Value> {
  value?: Value;
  /** The value answers an earlier question: the options or the data have changed since. */
  stale: boolean;
  error?: string;
  errorKind?: ProblemKind;
  /** The data that an analysis is made from. */
  needs?: Measure[][];
  /** The needs of an analysis that the workspace does not meet. Then nothing runs. */
  unmet?: Measure[][];
  running?: Running;
  /** A result that is still filling in. */
  preview?: Run;
  start(): void;
  cancel(): void;
}

/** Long work on the engine. With `auto`, it starts whenever the question changes. */
export function useWork<Value>(
  name: string,
  question: unknown,
  auto: boolean,
  perform: (options: CallOptions) => Promise<Value>,
  typingPause = TYPING_PAUSE_MS,
): Work<Value> {
  const slot: Slot = useStore(slots)[name] ?? {};
  const asking = JSON.stringify(question);
  const start = (): void => begin(name, asking, perform);
  const startLatest = useEffectEvent(start);
  const due = auto && slot.asked !== asking;
  const pause = slot.asked ? typingPause : 0;
  useEffect(() => {
    if (!due) return;
    const timer = setTimeout(startLatest, pause);
    return () => clearTimeout(timer);
  }, [due, asking, pause]);
  return {
    value: slot.value as Value | undefined,
    stale: slot.value !== undefined && slot.answered !== asking,
    error: slot.asked === asking ? slot.error : undefined,
    errorKind: slot.errorKind,
    running: slot.running,
    preview: slot.preview,
    start,
    cancel: () => slot.running?.controller.abort(),
  };
}
