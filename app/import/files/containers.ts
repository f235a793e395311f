import { dataProblem } from '../../errors.ts';
import type { ImportLog } from '../import-log.ts';
import { checkFileSize } from '../limits.ts';
import { delimitedSheet } from './delimited.ts';
import { encodingOf } from './encoding.ts';
import { otherTypeOf } from './other-types.ts';
import { isOldWorkbook, isOtherWorkbook, otherWorkbookSheets } from './other-workbooks.ts';
import type { Sheet } from './sheet.ts';
import { WORKBOOK_PART, workbookSheets } from './workbook.ts';
import { zipEntries, type ZipEntry } from './zip.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** The files of a folder, which has no bytes of its own, and is read as an archive is. */
  members?: InputFile[];
}

const TABLE_NAME = /\.(csv|tsv|tab|txt|dat|psv|xls[xmb]?|ods|zip)$/i;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\.|~\$)/;

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function zipOf({ name, bytes }: InputFile): ZipEntry[] | undefined {
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
  return isZip ? zipEntries(name, bufferOf(bytes)) : undefined;
}

const isWorkbook = (entries: ZipEntry[]): boolean => entries.some(({ name }) => name === WORKBOOK_PART);

/** The files of an archive that may be tables, and the names of the rest. Undefined for any other file. */
export function archiveOf(file: InputFile): { tables: ZipEntry[]; others: string[] } | undefined {
  checkFileSize(file.name, file.bytes.length);
  const entries =
    file.members?.map(({ name, bytes }) => ({ name, size: bytes.length, read: () => bufferOf(bytes) })) ??
    zipOf(file);
  if (!entries || isWorkbook(entries) || (!file.members && isOtherWorkbook(entries))) return undefined;
  if (entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype'))
    throw dataProblem(
      `${file.name} is an office document other than a workbook: save its table as XLSX or CSV.`,
    );
  const files = entries.filter(({ name }) => !name.endsWith('/') && !SYSTEM_FILE.test(name));
  const tables = files.filter(({ name }) => TABLE_NAME.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (tables.length === 0)
    throw dataProblem(`${file.name} holds no CSV, text or XLSX file: check that it is the right archive.`);
  return { tables, others: files.filter((entry) => !tables.includes(entry)).map(({ name }) => name) };
}

/** A file's sheets. Its type is told by its content, never by its name. */
export async function sheetsOf(
  file: InputFile,
  log: ImportLog,
  unneeded: (names: string[]) => string[],
): Promise<Sheet[]> {
  const bytes = bufferOf(file.bytes);
  if (bytes.length === 0)
    throw dataProblem(`${file.name} is empty: check that it was saved or downloaded in full.`);
  const other = otherTypeOf(bytes);
  if (other) throw dataProblem(`${file.name} is ${other}.`);
  if (isOldWorkbook(bytes)) return otherWorkbookSheets(file.name, bytes);
  const entries = zipOf(file);
  if (!entries) return [delimitedSheet(file.name, bytes, await encodingOf(file.name, bytes, log))];
  if (isWorkbook(entries)) return workbookSheets(file.name, bytes, entries, log, unneeded);
  if (isOtherWorkbook(entries)) return otherWorkbookSheets(file.name, bytes, entries);
  throw dataProblem(
    `${file.name} is an archive inside an archive: unpack the outer one, and import its files.`,
  );
}
