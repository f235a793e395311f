import { contextBridge, ipcRenderer } from 'electron';
import { PORT_MESSAGE, type DesktopBridge } from './bridge.ts';

declare const window: { postMessage(message: string, origin: string, ports: unknown[]): void };

// A port cannot cross the context bridge, so it goes as a window message.
ipcRenderer.on('engine-port', ({ ports }) => window.postMessage(PORT_MESSAGE, '*', ports));

const bridge: DesktopBridge = {
  connect: () => void ipcRenderer.invoke('connect'),
  saveFile: (name, bytes) => ipcRenderer.invoke('save-file', { name, bytes }),
  openWorkspace: () => ipcRenderer.invoke('open-workspace'),
  newWorkspace: () => ipcRenderer.invoke('new-workspace'),
  onCommand: (listener) => void ipcRenderer.on('command', (_event, command) => listener(command)),
};
contextBridge.exposeInMainWorld('desktop', bridge);
