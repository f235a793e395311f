import { dataProblem } from '../../errors.ts';
import type { ImportLog } from '../import-log.ts';
import { checkFileSize } from '../limits.ts';
import { delimitedSheet } from './delimited.ts';
import { encodingOf } from './encoding.ts';
import type { Sheet } from './sheet.ts';
import { WORKBOOK_PART, workbookSheets } from './workbook.ts';
import { zipEntries, type ZipEntry } from './zip.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** The files of a folder, which has no bytes of its own, and is read as an archive is. */
  members?: InputFile[];
}

/** What people pick by mistake, by its first bytes. */
const OTHER_TYPES: [signature: string, advice: string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'an old Excel file (XLS), or has a password: open it in Excel, and save it as XLSX with no password',
  ],
  ['%PDF', 'a PDF, not a table: import the data as CSV or XLSX'],
  ['\x89PNG', 'a picture, not a table: import the data as CSV or XLSX'],
  ['\xff\xd8\xff', 'a picture, not a table: import the data as CSV or XLSX'],
  ['SQLite format', 'a workspace or other database, not a table: open a workspace instead of importing it'],
  ...['\x1f\x8b', '7z\xbc\xaf', 'Rar!'].map((signature): [string, string] => [
    signature,
    'an archive other than ZIP: unpack it, and import its files',
  ]),
];

const TABLE_NAME = /\.(csv|tsv|tab|txt|dat|psv|xls[xm]?|zip)$/i;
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
  if (!entries || isWorkbook(entries)) return undefined;
  if (entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype'))
    throw dataProblem(`${file.name} is an office document other than XLSX: save its table as XLSX or CSV.`);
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
  const start = bytes.toString('latin1', 0, 16);
  const other = OTHER_TYPES.find(([signature]) => start.startsWith(signature));
  if (other) throw dataProblem(`${file.name} is ${other[1]}.`);
  const entries = zipOf(file);
  if (!entries) return [delimitedSheet(file.name, bytes, await encodingOf(file.name, bytes, log))];
  if (isWorkbook(entries)) return workbookSheets(file.name, bytes, entries, log, unneeded);
  throw dataProblem(
    `${file.name} is an archive inside an archive: unpack the outer one, and import its files.`,
  );
}
