import type { ChannelOptions } from 'birpc';
import { decodeFrame, encodeFrame } from '../../app/hosts/browser/frames.ts';
import type { FileContent } from '../../app/service/method.ts';
import { PORT_MESSAGE, type DesktopBridge } from '../../electron/bridge.ts';
import { notify } from './notices.ts';

/** Undefined in the browser host. This file holds all that differs between the two. */
export const desktop = (window as { desktop?: DesktopBridge }).desktop;

function portChannel(bridge: DesktopBridge): Promise<ChannelOptions> {
  return new Promise((resolve) => {
    window.addEventListener('message', function receivePort({ source, data, ports: [port] }) {
      if (source !== window || data !== PORT_MESSAGE) return;
      window.removeEventListener('message', receivePort);
      resolve({
        post: (message) => port.postMessage(message),
        on: (receive) => void (port.onmessage = (event) => receive(event.data)),
      });
    });
    bridge.connect();
  });
}

function socketChannel(onLost: () => void): Promise<ChannelOptions> {
  const socket = new WebSocket(new URL('engine', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  socket.onclose = onLost;
  return new Promise((resolve) => {
    socket.onopen = () =>
      resolve({
        post: (message) => {
          if (socket.readyState !== WebSocket.OPEN) throw new Error('Plimsoll has stopped: start it again.');
          socket.send(encodeFrame(message));
        },
        on: (receive) =>
          void (socket.onmessage = (event) => receive(decodeFrame(new Uint8Array(event.data)))),
      });
  });
}

export function openChannel(onLost: () => void): Promise<ChannelOptions> {
  return desktop ? portChannel(desktop) : socketChannel(onLost);
}

/** Resolves to false if the user cancelled. */
export async function saveFile({ name, bytes }: FileContent): Promise<boolean> {
  if (desktop) {
    const saved = await desktop.saveFile(name, bytes);
    if (saved) notify('Saved.');
    return saved;
  }
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([new Uint8Array(bytes)])),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return true;
}

/** The system's file dialog, in either host. Empty if the user cancelled. */
export function pickFiles({ accept = '', multiple = true } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(Array.from(input.files ?? []));
    input.click();
  });
}

export async function contentOf(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
