import { createStore } from './store.ts';

export interface Notice {
  id: number;
  text: string;
  tone: 'good' | 'alert';
}

const GOOD_NEWS_MS = 4000;

export const notices = createStore<Notice[]>([]);
let lastId = 0;

export function dismiss(id: number): void {
  notices.update((shown) => shown.filter((notice) => notice.id !== id));
}

/** Good news fades; bad news stays until it is dismissed. */
export function notify(text: string, tone: Notice['tone'] = 'good'): void {
  const id = ++lastId;
  notices.update((shown) => [...shown.filter((notice) => notice.text !== text), { id, text, tone }]);
  if (tone === 'good') setTimeout(() => dismiss(id), GOOD_NEWS_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For what a click starts: a failure becomes a notice. */
export function attempt(action: () => Promise<unknown>): void {
  action().catch((error: unknown) => notify(messageOf(error), 'alert'));
}
