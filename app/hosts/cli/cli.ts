import { Command, CommanderError } from 'commander';
import { errorCode, reportOf } from '../../errors.ts';
import { VERSION } from '../../version.ts';
import { addBankCommands } from './banks.ts';
import { addBriefCommands } from './brief.ts';
import { addDataCommands } from './data.ts';
import { addServeCommand } from './open.ts';
import { addRunCommand } from './run.ts';
import { addSampleCommand } from './sample.ts';
import { addSavedRunCommands } from './saved-runs.ts';
import { tell } from './terminal.ts';
import { expandWildcards } from './wildcards.ts';

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { kind, message, stack } = reportOf(error);
  tell(message);
  if (kind === 'internal' && process.env.PLIMSOLL_DEBUG) process.stderr.write(`${stack}\n`);
  process.exitCode = kind === 'usage' ? 2 : 1;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error) => (errorCode(error) === 'EPIPE' ? process.exit() : fail(error)));

const program = new Command('plimsoll')
  .description('An offline workstation for bank supervisors. With no command, opens the workstation.')
  .version(VERSION)
  .exitOverride();
addDataCommands(program);
addBankCommands(program);
addRunCommand(program);
addBriefCommands(program);
addSavedRunCommands(program);
addSampleCommand(program);
addServeCommand(program);
// A Windows shell leaves wildcards to the program.
if (process.platform === 'win32')
  program.hook('preAction', (_program, command) => {
    if (command.name() === 'import') command.processedArgs[0] = expandWildcards(command.processedArgs[0]);
  });
program.parseAsync().catch(fail);
