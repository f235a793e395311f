import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { app, BrowserWindow, ipcMain } from 'electron';
import { z } from 'zod';
import { reportOf } from '../app/errors.ts';
import { writeWhole } from '../app/service/files.ts';
import { hasWorkspaceName, WORKSPACE_EXTENSION } from '../app/workspace-file.ts';
import type { Command } from './bridge.ts';
import { FileDialogs } from './dialogs.ts';
import { EngineProcess } from './engine-process.ts';
import { isOnlyInstance, workspaceIn } from './instance.ts';
import { setMenu, type MenuActions } from './menu.ts';
import { createWindow, lockDownSession, PAGE_URL, registerScheme } from './window.ts';

const WORKSPACES = { name: 'Plimsoll workspace', extensions: ['plimsoll'] };
const FILE = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

/** A workspace that the system asked us to open, before there was an engine to open it. */
let requested = workspaceIn(process.argv, process.cwd());
let openPath = (path: string): void => void (requested = path);

/** Answers our own page only. */
function answer(window: BrowserWindow, channel: string, handle: (input: unknown) => unknown): void {
  ipcMain.handle(channel, ({ sender, senderFrame }, input: unknown) => {
    if (sender !== window.webContents || senderFrame?.url !== PAGE_URL) throw new Error('Unknown sender.');
    return handle(input);
  });
}

function start(): void {
  lockDownSession();
  let connected = false;
  const waiting: Command[] = [];
  const command = (order: Command): void =>
    connected ? window.webContents.send('command', order) : void waiting.push(order);
  const engine = new EngineProcess({
    news(news) {
      if (news.type === 'problem') return command(`problem:${news.message}`);
      setMenu(actions, news.recent, !!news.path);
      dialogs.workspace = news.path;
    },
    restarted: () => command('engine-restarted'),
    gaveUp: () =>
      command(
        'problem:The engine keeps stopping. Your workspace is safe: restart Plimsoll, or install it again.',
      ),
  });
  openPath = (path) => engine.send({ type: 'open', path });
  if (requested) openPath(requested);
  const window = createWindow();
  const dialogs = new FileDialogs(window);

  const chooseTarget = async (type: 'create' | 'copy'): Promise<void> => {
    const picked = await dialogs.save(`Workspace${WORKSPACE_EXTENSION}`, WORKSPACES);
    if (!picked) return;
    const filePath = hasWorkspaceName(picked) ? picked : picked + WORKSPACE_EXTENSION;
    if (existsSync(filePath))
      command(
        `problem:${basename(filePath)} exists, and a workspace never replaces a file: choose a new name.`,
      );
    else engine.send({ type, path: filePath });
  };
  const actions: MenuActions = {
    // A page may open its file dialog only after a gesture, which a click on a menu is.
    command: (order) => void window.webContents.executeJavaScript('0', true).then(() => command(order)),
    openPath,
    newWorkspace: () => chooseTarget('create'),
    saveCopy: () => chooseTarget('copy'),
    async openWorkspace() {
      const path = await dialogs.open(WORKSPACES);
      if (path) openPath(path);
    },
  };
  setMenu(actions, [], false);

  answer(window, 'connect', () => {
    engine.connect(window.webContents);
    connected = true;
    waiting.splice(0).forEach(command);
  });
  answer(window, 'open-workspace', actions.openWorkspace);
  answer(window, 'new-workspace', actions.newWorkspace);
  answer(window, 'save-file', async (input) => {
    const { name, bytes } = FILE.parse(input);
    const extension = extname(name).slice(1);
    const filePath = await dialogs.save(basename(name), {
      name: extension.toUpperCase(),
      extensions: [extension],
    });
    if (!filePath) return false;
    try {
      writeWhole(filePath, bytes);
      return true;
    } catch (error) {
      command(`problem:${reportOf(error).message}`);
      return false;
    }
  });
  window.on('closed', () => {
    connected = false;
    app.quit();
  });
  app.on('before-quit', () => engine.stop());
}

registerScheme();
app.on('open-file', (event, path) => {
  event.preventDefault();
  openPath(path);
});
app.on('second-instance', (_event, words, folder) => {
  const path = workspaceIn(words, folder);
  if (path) openPath(path);
  const [window] = BrowserWindow.getAllWindows();
  if (window?.isMinimized()) window.restore();
  window?.focus();
});
if (isOnlyInstance()) void app.whenReady().then(start);
else app.quit();
