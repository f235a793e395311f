// The utility process: it owns the database and the worker threads.
import { copyDatabase } from '../db/connection.ts';
import { reportOf } from '../app/errors.ts';
import { serveWindow } from '../app/service/connection.ts';
import { Engine } from '../app/service/engine.ts';
import { headStart } from '../app/service/head-start.ts';
import { openAndRemember, recentPaths } from '../app/service/home.ts';

/** From the main process, which alone may name paths. */
export type EngineOrder = { type: 'connect' } | { type: 'open' | 'create' | 'copy'; path: string };
export type EngineNews =
  { type: 'workspace'; path?: string; recent: string[] } | { type: 'problem'; message: string };

const engine = new Engine();
const report = (news: EngineNews): void => process.parentPort.postMessage(news);
const reportWorkspace = (): void =>
  report({ type: 'workspace', path: engine.current?.path, recent: recentPaths(engine.home) });

let hasWindow = false;

function connect(port: Electron.MessagePortMain): void {
  hasWindow = true;
  const stop = serveWindow(engine, {
    post: (message) => port.postMessage(message),
    on: (receive) => void port.on('message', ({ data }) => receive(data)),
  });
  port.on('close', stop).start();
}

// The list of recent workspaces is written just after the change is announced.
engine.events.on('changed', () => setImmediate(reportWorkspace));
process.parentPort.on('message', ({ data, ports }) => {
  const order: EngineOrder = data;
  try {
    if (order.type === 'connect') connect(ports[0]);
    else if (order.type === 'copy') copyDatabase(engine.workspace.db, order.path, engine.workspace.path);
    else {
      openAndRemember(engine, order.path, order.type === 'create');
      if (!hasWindow) headStart(engine).catch(() => undefined);
    }
  } catch (error) {
    report({ type: 'problem', message: reportOf(error).message });
  }
});
reportWorkspace();
