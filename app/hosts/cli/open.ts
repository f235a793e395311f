import type { Command } from 'commander';
import { positiveInteger, workspaceOption } from './terminal.ts';

/** The browser host alone. With no command at all, the launcher tries the desktop app first. */
export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the workstation to a browser on this machine')
    .addOption(workspaceOption())
    .option('--port <number>', 'default: any free port', positiveInteger)
    .option('--open', 'open the address in the default browser')
    .action(async (flags: { workspace?: string; port?: number; open?: boolean }) => {
      const { serveInTerminal } = await import('../browser/serve.ts');
      await serveInTerminal(flags);
    });
}
