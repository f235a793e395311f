import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { dataProblem, errorCode } from '../../errors.ts';
import { serveWindow } from '../../service/connection.ts';
import type { Engine } from '../../service/engine.ts';
import { rendererAsset } from '../assets.ts';
import { decodeFrame, encodeFrame } from './frames.ts';

const LOOPBACK = '127.0.0.1';
const LARGEST_MESSAGE = 2 ** 30;

export interface BrowserHost {
  /** Holds the token, so whoever has it can use the workstation. */
  url: string;
  close(): Promise<void>;
}

/**
 * Serves the renderer on the loopback address. The token is the first part of every path: unlike
 * a cookie, it is not sent to other programs that listen on this machine.
 */
export async function startBrowserHost(
  engine: Engine,
  rendererFolder: string,
  port = 0,
): Promise<BrowserHost> {
  const prefix = Buffer.from(`/${randomBytes(24).toString('base64url')}/`);
  const server = createServer();
  server.listen(port, LOOPBACK);
  await once(server, 'listening').catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE'
      ? dataProblem(`Port ${port} is in use: choose another, or leave out --port.`)
      : error;
  });
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;

  /** The path after the token, or undefined for a request that must be refused. */
  const admit = ({ url = '', headers }: IncomingMessage): string | undefined => {
    const given = Buffer.from(url).subarray(0, prefix.length);
    const hasToken = given.length === prefix.length && timingSafeEqual(given, prefix);
    const ours = headers.host === host && (headers.origin ?? origin) === origin;
    return hasToken && ours ? url.slice(prefix.length).split('?')[0] : undefined;
  };

  server.on('request', async (request, response) => {
    const path = admit(request);
    if (path === undefined)
      return void response.writeHead(403).end('Open the address that Plimsoll printed when it started.');
    const asset =
      request.method === 'GET' ? await rendererAsset(rendererFolder, path, `ws://${host}`) : undefined;
    response.writeHead(asset ? 200 : 404, asset?.headers).end(asset?.body);
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  server.on('upgrade', (request, connection, head) => {
    connection.on('error', () => connection.destroy());
    if (admit(request) !== 'engine' || request.headers.origin !== origin)
      return void connection.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    sockets.handleUpgrade(request, connection, head, (socket) => {
      const stop = serveWindow(engine, {
        post: (message) => socket.send(encodeFrame(message)),
        on: (receive) =>
          void socket.on('message', (frame: Buffer) => {
            try {
              receive(decodeFrame(frame));
            } catch {
              socket.close(1003, 'Not a Plimsoll message.');
            }
          }),
      });
      socket.on('close', stop).on('error', () => socket.terminate());
    });
  });

  return {
    url: origin + prefix.toString(),
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
