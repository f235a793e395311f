import { Menu, type MenuItemConstructorOptions } from 'electron';
import { DESTINATIONS } from '../app/display/destinations.ts';
import type { Command } from './bridge.ts';

export interface MenuActions {
  command(command: Command): void;
  newWorkspace(): void;
  openWorkspace(): void;
  openPath(path: string): void;
  saveCopy(): void;
}

export function setMenu(actions: MenuActions, recent: string[], hasWorkspace: boolean): void {
  const separator = { type: 'separator' } as const;
  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: 'New workspace…', accelerator: 'CmdOrCtrl+N', click: actions.newWorkspace },
        { label: 'Open workspace…', accelerator: 'CmdOrCtrl+O', click: actions.openWorkspace },
        {
          label: 'Open recent',
          enabled: recent.length > 0,
          submenu: recent.map((path) => ({
            label: path.replaceAll('&', '&&'),
            click: () => actions.openPath(path),
          })),
        },
        { label: 'Open the sample', click: () => actions.command('sample') },
        {
          label: 'Save a copy as…',
          accelerator: 'CmdOrCtrl+Shift+S',
          enabled: hasWorkspace,
          click: actions.saveCopy,
        },
        separator,
        { label: 'Import files…', accelerator: 'CmdOrCtrl+I', click: () => actions.command('import') },
        {
          label: 'Make a briefing…',
          accelerator: 'CmdOrCtrl+P',
          enabled: hasWorkspace,
          click: () => actions.command('go:briefings'),
        },
        separator,
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...DESTINATIONS.map(({ screen, label }, index) => ({
          label,
          accelerator: `CmdOrCtrl+${index + 1}`,
          click: () => actions.command(`go:${screen}`),
        })),
        separator,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    {
      role: 'help',
      submenu: [
        { label: 'Manual', accelerator: 'F1', click: () => actions.command('go:manual') },
        { label: 'About Plimsoll', click: () => actions.command('about') },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
