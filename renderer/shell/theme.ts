import { createStore } from '../service/store.ts';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice if they have made one, else the system's. */
function preferred(): Theme {
  const stored = localStorage.getItem(STORAGE_KEY);
  if (stored === 'light' || stored === 'dark') return stored;
  return system.matches ? 'dark' : 'light';
}

export const theme = createStore<Theme>(preferred());

function apply(): void {
  document.documentElement.dataset.theme = preferred();
  theme.set(preferred());
}

export function toggleTheme(): void {
  localStorage.setItem(STORAGE_KEY, theme.get() === 'dark' ? 'light' : 'dark');
  apply();
}

system.addEventListener('change', apply);
apply();
