import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dataProblem } from '../../errors.ts';
import { Engine } from '../../service/engine.ts';
import { openAndRemember } from '../../service/home.ts';
import { tell } from '../cli/terminal.ts';
import { startBrowserHost } from './server.ts';

function rendererFolder(): string {
  const relative = import.meta.url.endsWith('.ts') ? '../../../out/renderer' : '../renderer';
  const folder = fileURLToPath(new URL(relative, import.meta.url));
  if (!existsSync(folder)) throw dataProblem('The screens have not been built: run npm run build.');
  return folder;
}

/** If no browser starts, the printed address still serves. */
function openInBrowser(url: string): void {
  const command = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(command, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

/** Serves until the process is stopped. The address alone goes to standard output. */
export async function serveInTerminal(flags: {
  workspace?: string;
  port?: number;
  open?: boolean;
}): Promise<void> {
  const engine = new Engine();
  if (flags.workspace) openAndRemember(engine, flags.workspace);
  const { url } = await startBrowserHost(engine, rendererFolder(), flags.port);
  tell('Plimsoll is serving this machine only. Open this address in a browser; press Ctrl+C to stop.');
  process.stdout.write(`${url}\n`);
  if (flags.open) openInBrowser(url);
}
