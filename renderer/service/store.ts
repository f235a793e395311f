import { useSyncExternalStore } from 'react';

/** State that outlives a screen, such as its options or a run in progress. */
export interface Store<State> {
  get(): State;
  set(state: State): void;
  update(change: (state: State) => State): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<State>(initial: State): Store<State> {
  let state = initial;
  const listeners = new Set<() => void>();
  const set = (next: State): void => {
    state = next;
    for (const listener of listeners) listener();
  };
  return {
    get: () => state,
    set,
    update: (change) => set(change(state)),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

export function useStore<State>(store: Store<State>): State {
  return useSyncExternalStore(store.subscribe, store.get);
}

const resets: (() => void)[] = [];

/** A store that goes back to its first state when another workspace is opened. */
export function createWorkspaceStore<State>(initial: State): Store<State> {
  const store = createStore(initial);
  resets.push(() => store.set(initial));
  return store;
}

export function resetWorkspaceStores(): void {
  for (const reset of resets) reset();
}
