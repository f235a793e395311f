import { fixed } from '../display/format.ts';
import { dataProblem, type Problem } from '../errors.ts';

const MEGABYTE = 2 ** 20;

/** Each is well above real use, and is checked before the memory that it guards is taken. */
export const LIMITS = {
  fileBytes: 1024 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  archivedFiles: 5000,
  rows: 30_000_000,
  columns: 20_000,
  /** Rows times columns, since a sheet is held whole. */
  sheetCells: 40_000_000,
  cellLength: 32_767,
  lineLength: 8 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${fixed(Math.ceil(bytes / MEGABYTE), 0)} MB`;
}

export function pastLimit(what: string, limit: string | number): Problem {
  const most = typeof limit === 'number' ? fixed(limit, 0) : limit;
  return dataProblem(`${what}, and the limit is ${most}: split the file, or remove what is not data.`);
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw pastLimit(`${name} has ${megabytes(bytes)}`, megabytes(LIMITS.fileBytes));
}
