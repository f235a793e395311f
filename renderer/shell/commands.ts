import { DESTINATIONS } from '../../app/display/destinations.ts';
import type { Command } from '../../electron/bridge.ts';
import { openManual } from '../manual/ManualDialog.tsx';
import { droppedFiles, startImport } from '../screens/data/start-import.ts';
import { call, reconnect } from '../service/client.ts';
import { contentOf, desktop, pickFiles } from '../service/host.ts';
import { attempt, notify } from '../service/notices.ts';
import { aboutIsOpen } from './AboutDialog.tsx';
import { goTo } from './navigation.ts';

export function openSample(): void {
  attempt(() => call('openSample', undefined).then(() => goTo('overview')));
}

export function chooseFilesToImport(): void {
  attempt(async () => takeFiles(await pickFiles()));
}

export function chooseWorkspace(): void {
  attempt(async () =>
    desktop ? desktop.openWorkspace() : takeFiles(await pickFiles({ accept: '.plimsoll', multiple: false })),
  );
}

/** A page is never told where a picked or dropped file is, so a workspace given that way opens as a copy. */
async function takeFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (files.length > 1 || !/\.plimsoll$/i.test(files[0].name)) return startImport(files);
  await call('openWorkspaceCopy', await contentOf(files[0]));
  notify(`Opened a copy of ${files[0].name}, kept in your Plimsoll folder.`);
}

function obey(command: Command): void {
  if (command === 'import') chooseFilesToImport();
  else if (command === 'sample') openSample();
  else if (command === 'about') aboutIsOpen.set(true);
  else if (command === 'go:manual') openManual();
  else if (command === 'engine-restarted') {
    reconnect();
    notify('The engine stopped unexpectedly and has been restarted. Your workspace is safe.', 'alert');
  } else if (command.startsWith('problem:')) notify(command.slice('problem:'.length), 'alert');
  else goTo(DESTINATIONS.find(({ screen }) => command === `go:${screen}`)?.screen ?? 'overview');
}

/** The native menu's commands, F1, and files dropped anywhere on the window. */
export function listenForCommands(): void {
  desktop?.onCommand(obey);
  window.addEventListener('keydown', (event) => {
    if (event.key !== 'F1') return;
    event.preventDefault();
    openManual();
  });
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    event.preventDefault();
    const files = droppedFiles(event.dataTransfer);
    attempt(async () => takeFiles(await files));
  });
}
