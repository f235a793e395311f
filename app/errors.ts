/** `data` and `usage` map to exit codes 1 and 2 on the command line. */
export type ProblemKind = 'data' | 'usage' | 'cancelled' | 'internal';

/** A failure that is shown to the user as it is: its message names the cause and the cure. */
export class Problem extends Error {
  readonly kind: ProblemKind;

  constructor(kind: ProblemKind, message: string) {
    super(message);
    this.name = 'Problem';
    this.kind = kind;
  }
}

export const dataProblem = (message: string): Problem => new Problem('data', message);
export const usageProblem = (message: string): Problem => new Problem('usage', message);
export const cancelled = (): Problem => new Problem('cancelled', 'Cancelled.');

/** The one shape in which a failure crosses a thread or process border. */
export interface ProblemReport {
  kind: ProblemKind;
  message: string;
  stack?: string;
}

export function reportOf(error: unknown): ProblemReport {
  if (error instanceof Problem) return { kind: error.kind, message: error.message, stack: error.stack };
  const cause = error instanceof Error ? error : new Error(String(error));
  const code = errorCode(error) ?? '';
  if (['ENOSPC', 'EDQUOT', 'EFBIG', 'SQLITE_FULL'].includes(code))
    return {
      kind: 'data',
      message: 'The disk is full, so nothing was saved: free some space and try again.',
    };
  if (code.startsWith('SQLITE_BUSY'))
    return {
      kind: 'data',
      message: 'Another program is writing to the workspace: try again when it is done.',
    };
  if (code.startsWith('SQLITE_READONLY'))
    return {
      kind: 'data',
      message: 'The workspace is read-only: copy it to a folder that you can write to.',
    };
  if (code.startsWith('SQLITE_CORRUPT'))
    return { kind: 'data', message: 'The workspace file is damaged: restore it from a backup.' };
  if (code.startsWith('SQLITE_IOERR'))
    return {
      kind: 'data',
      message: 'The disk could not be read or written, so nothing was saved: check its free space.',
    };
  return {
    kind: 'internal',
    message: `Plimsoll met an unexpected fault: ${cause.message}`,
    stack: cause.stack,
  };
}

export function problemFrom(report: ProblemReport): Problem {
  const problem = new Problem(report.kind, report.message);
  if (report.stack) problem.stack = report.stack;
  return problem;
}

/** The `code` of a system or SQLite error. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
