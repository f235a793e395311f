import type { Destination } from '../../app/display/destinations.ts';
import { createStore, createWorkspaceStore } from '../service/store.ts';

/** `start` is the page of three choices. */
export const screen = createStore<Destination | 'start'>('overview');

/** The institution whose page is open, or null for the list. */
export const institution = createWorkspaceStore<string | null>(null);

/** Each screen's chosen tab. */
export const tabs = createStore<Record<string, string>>({});

export function goTo(destination: Destination | 'start', tab?: string): void {
  if (destination === 'institutions') institution.set(null);
  if (tab) tabs.update((all) => ({ ...all, [destination]: tab }));
  screen.set(destination);
}

/** The screen from which the institution's page was opened. */
export const cameFrom = createStore<Destination | 'start'>('institutions');

export function showInstitution(key: string): void {
  if (screen.get() !== 'institutions' || institution.get() === null) cameFrom.set(screen.get());
  institution.set(key);
  screen.set('institutions');
}
