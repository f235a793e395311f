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

export const damagedWorkspace = (name: string): Problem =>
  dataProblem(`${name} is damaged, and was left untouched: restore it from a backup.`);

/** What a user can do about a failure of the disk, the network or SQLite. Undefined for any other. */
function storageAdvice(error: Error, workspace: string): string | undefined {
  const code = errorCode(error) ?? '';
  if (/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/.test(code))
    return 'The disk is full, so nothing was saved: free some space and try again.';
  if (code.startsWith('SQLITE_BUSY'))
    return 'Another program is writing to the workspace: try again when it is done.';
  if (code === 'SQLITE_READONLY_DBMOVED')
    return `${workspace} was moved or replaced while it was open, perhaps by a program that syncs its folder, so this change was not saved: open the workspace again, and repeat the change.`;
  // SQLite cannot write without making a journal beside the workspace.
  if (/^SQLITE_(READONLY_DIRECTORY|CANTOPEN)/.test(code))
    return `${workspace} is in a folder that is read-only or out of reach: reconnect its drive, or copy it to a folder that you can write to.`;
  if (code.startsWith('SQLITE_READONLY'))
    return `${workspace} is read-only: copy it to a folder that you can write to.`;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damagedWorkspace(workspace).message;
  if (code.startsWith('SQLITE_IOERR'))
    return 'The disk could not be read or written, so nothing was saved: check its free space, and that a network drive is still connected.';

  const path = 'path' in error && typeof error.path === 'string' ? error.path : undefined;
  if (path && /^(EACCES|EPERM|EROFS|EBUSY)$/.test(code))
    return `${path} cannot be used: close it in other programs, and check that you may read and write there.`;
  // Node has no name but UNKNOWN for most of Windows' network errors.
  if ('syscall' in error && /^(EIO|ESTALE|ENODEV|ETIMEDOUT|EHOST.*|ENET.*|UNKNOWN)$/.test(code))
    return `${path ?? 'The drive'} cannot be reached: check that it is connected, and try again.`;
  return undefined;
}

/** SQLite's errors do not say which file they are about, so a caller that knows gives its name. */
export function reportOf(error: unknown, workspace = 'The workspace'): ProblemReport {
  if (error instanceof Problem) return { kind: error.kind, message: error.message, stack: error.stack };
  const cause = error instanceof Error ? error : new Error(String(error));
  const advice = storageAdvice(cause, workspace);
  if (advice) return { kind: 'data', message: advice };
  return {
    kind: 'internal',
    message: `Plimsoll met an unexpected fault: ${cause.message}`,
    stack: cause.stack,
  };
}

/** A failure to write the file at `path`, in terms of that file and not of the hidden one that stood in for it. */
export function explainWriteFailure(error: unknown, path: string): unknown {
  const code = errorCode(error) ?? '';
  // Windows reports a name that it does not allow as not found.
  if (code === 'ENOENT' && /[<>"|?*][^\\/]*$/.test(path))
    return dataProblem(
      `${path} cannot be written: check its folder, and choose a name without < > " | ? or *.`,
    );
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return dataProblem(
      `The folder of ${path} does not exist or is out of reach: create it, reconnect its drive, or choose another.`,
    );
  if (/^(EACCES|EPERM|EROFS|EISDIR|EBUSY|EINVAL|ENAMETOOLONG|SQLITE_CANTOPEN.*)$/.test(code))
    return dataProblem(
      `${path} cannot be written: close it in other programs, check that you may write to its folder, or choose another name.`,
    );
  return error;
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
