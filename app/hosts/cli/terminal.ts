import { InvalidArgumentError, Option } from 'commander';
import { problemFrom, reportOf } from '../../errors.ts';
import { printable } from '../../report/text.ts';
import { Engine } from '../../service/engine.ts';
import { throttled, type Job, type Progress } from '../../service/job.ts';

const CLEAR_LINE = '\r\x1b[K';

/** A line on standard error, which is where all but results go. */
export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(message)}\n`);
}

/** Progress rewrites one line in a terminal; in a log it is a line every few seconds, once the work proves long. */
function terminalJob(): Job {
  const started = performance.now();
  const line = ({ fraction, message }: Progress): string => `${Math.floor(100 * fraction)}% ${message}`;
  const progress = process.stderr.isTTY
    ? throttled(100, (now: Progress) => process.stderr.write(CLEAR_LINE + line(now)))
    : throttled(5000, (now: Progress) => performance.now() - started > 4000 && tell(line(now)));
  return { signal: new AbortController().signal, progress };
}

/** Lends an engine to one command. */
export async function withEngine<T>(
  flags: { threads?: number },
  work: (engine: Engine, job: Job) => T | Promise<T>,
): Promise<T> {
  const engine = new Engine({ threads: flags.threads });
  try {
    return await work(engine, terminalJob());
  } catch (error) {
    throw problemFrom(reportOf(error, engine.current?.path));
  } finally {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    await engine.close();
  }
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

export const workspaceOption = (): Option => new Option('-w, --workspace <file>', 'the workspace file');
export const asOfOption = (): Option =>
  new Option('--as-of <date>', 'YYYY-MM-DD (default: the last day of the data)');
export const threadsOption = (): Option =>
  new Option('--threads <count>', 'worker threads (default: one a core)').argParser(positiveInteger);

/** For an option that may be given many times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
