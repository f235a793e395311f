import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import WebSocket from 'ws';
import { decodeFrame, encodeFrame } from '../../app/hosts/browser/frames.ts';
import { startBrowserHost } from '../../app/hosts/browser/server.ts';
import { engineOn } from '../support/engine.ts';
import { ROOT } from '../support/shared.ts';

let host, url;
beforeAll(async () => {
  host = await startBrowserHost(engineOn(), join(ROOT, 'out/renderer'));
  url = new URL(host.url);
});
afterAll(() => host.close());

/** Every request goes to the test's own server; only its headers claim otherwise. */
async function request(path, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), 'response');
  return response.resume();
}

async function connect(path, origin) {
  const socket = new WebSocket(`ws://${url.host}${path}`, { origin });
  await once(socket, 'open');
  return socket;
}

describe('the browser host', () => {
  it('serves the page on the loopback address, under a strict policy', async () => {
    const { statusCode, headers } = await request(url.pathname);
    expect([url.hostname, statusCode]).toEqual(['127.0.0.1', 200]);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  });

  it('makes a new token at each start', async () => {
    const other = await startBrowserHost(engineOn(), join(ROOT, 'out/renderer'));
    expect(new URL(other.url).pathname).not.toBe(url.pathname);
    await other.close();
  });

  it('refuses a request without the token, for another host or from another origin', async () => {
    const refused = [
      await request('/'),
      await request('/index.html'),
      await request(`/${'A'.repeat(32)}/`),
      await request(url.pathname, { host: `elsewhere.invalid:${url.port}` }),
      await request(url.pathname, { origin: 'http://elsewhere.invalid' }),
    ];
    expect(refused.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403, 403, 403]);
    for (const [path, origin] of [
      ['/engine', url.origin],
      [`${url.pathname}engine`, 'http://elsewhere.invalid'],
      [`${url.pathname}engine`, undefined],
    ])
      await expect(connect(path, origin)).rejects.toThrow(/403/);
  });

  it('serves nothing outside the renderer’s folder', async () => {
    expect((await request(`${url.pathname}../../eslint.config.js`)).statusCode).toBe(404);
  });

  it('checks each message against its schema, and survives one that is no message', async () => {
    const broken = await connect(`${url.pathname}engine`, url.origin);
    broken.send('nonsense');
    await once(broken, 'close');
    const socket = await connect(`${url.pathname}engine`, url.origin);
    const ask = async (name, input) => {
      socket.send(encodeFrame({ t: 'q', i: name, m: 'call', a: [1, name, input] }));
      return decodeFrame((await once(socket, 'message'))[0]).r;
    };
    expect((await ask('openKnownWorkspace', { path: 'other.plimsoll' })).problem.message).toMatch(
      /not valid/,
    );
    expect((await ask('constructor')).problem.message).toMatch(/no method/);
    expect((await ask('state')).value.workspace).toBeNull();
    socket.close();
  });

  it('carries any message with files in it unchanged', async () => {
    await fc.assert(
      fc.property(
        fc.record(
          { text: fc.string({ unit: 'grapheme' }), files: fc.array(fc.uint8Array()) },
          { noNullPrototype: true },
        ),
        (message) => {
          expect(decodeFrame(encodeFrame(message))).toEqual(message);
        },
      ),
    );
  });
});
