import { Command, CommanderError } from 'commander';
import { errorCode, reportOf } from '../../errors.ts';
import { VERSION } from '../../version.ts';
import { tell } from './terminal.ts';
import { expandWildcards } from './wildcards.ts';

/** In the order of the help. An `own` command starts without loading the others, and so without the importer. */
const COMMANDS: { own?: string; load(): Promise<(program: Command) => void> }[] = [
  { load: async () => (await import('./data.ts')).addDataCommands },
  { load: async () => (await import('./banks.ts')).addBankCommands },
  { own: 'run', load: async () => (await import('./run.ts')).addRunCommand },
  { own: 'brief', load: async () => (await import('./brief.ts')).addBriefCommands },
  { load: async () => (await import('./saved-runs.ts')).addSavedRunCommands },
  { load: async () => (await import('./sample.ts')).addSampleCommand },
  { load: async () => (await import('./open.ts')).addServeCommand },
];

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
// A Windows shell leaves wildcards to the program.
if (process.platform === 'win32')
  program.hook('preAction', (_program, command) => {
    if (command.name() === 'import') command.processedArgs[0] = expandWildcards(command.processedArgs[0]);
  });

async function start(): Promise<void> {
  const asked = COMMANDS.find(({ own }) => own && own === process.argv[2]);
  for (const { load } of asked ? [asked] : COMMANDS) (await load())(program);
  await program.parseAsync();
}

start().catch(fail);
