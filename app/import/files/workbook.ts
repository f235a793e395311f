import { fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { isoDate, MS_PER_DAY } from '../../series/dates.ts';
import type { ImportLog } from '../import-log.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { sheetOf, type Cell, type Sheet } from './sheet.ts';
import type { ZipEntry } from './zip.ts';

export const WORKBOOK_PART = 'xl/workbook.xml';

/** The XLSX library pads a sheet to a full rectangle, so one stray cell far away could fill the memory. */
function checkExtent(name: string, xml: Buffer): void {
  const lastCell = xml.lastIndexOf('<c r="', Math.max(0, xml.lastIndexOf('</c>')));
  const rows = Number(/\d+/.exec(xml.toString('latin1', lastCell + 6, lastCell + 20))?.[0] ?? 0);
  if (lastCell < 0) return;
  let columns = 26;
  for (let start = 0; start < xml.length; start += 2 ** 24) {
    const part = xml.toString('latin1', start, start + 2 ** 24 + 200);
    for (const [, letters] of part.matchAll(/<c r="([A-Z]{2,3})\d[^>]*[^/]>/g))
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
  }
  if (rows * columns > LIMITS.sheetCells)
    throw pastLimit(`A sheet of ${name} spans ${fixed(rows * columns, 0)} cells`, LIMITS.sheetCells);
}

function plainCell(cell: unknown): Cell {
  if (typeof cell === 'number' || typeof cell === 'string') return cell;
  if (!(cell instanceof Date)) return String(cell ?? '');
  // A serial that is a hair short of midnight means that midnight.
  const day = Math.floor((cell.getTime() + 500) / MS_PER_DAY);
  return Number.isFinite(day) ? isoDate(day) : '#####';
}

const UNCALCULATED = /<c r="(\w+)"(?: s="\d+")?(?: t="n")?><f[ >][^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/;

/** The XLSX library reads a date that is stored as text in the machine's time zone, so such cells are passed to it as plain text. */
async function withDatesAsText(entries: ZipEntry[]): Promise<Buffer> {
  const { zipSync } = await import('fflate');
  const parts = entries.map((entry) => [
    entry.name,
    Buffer.from(entry.read().toString('latin1').replaceAll(' t="d"', ' t="str"'), 'latin1'),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }));
}

/** `unneeded` picks, by name, the sheets not worth parsing: they come last, with no rows. */
export async function workbookSheets(
  name: string,
  bytes: Buffer,
  entries: ZipEntry[],
  log: ImportLog,
  unneeded: (names: string[]) => string[],
): Promise<Sheet[]> {
  let dateSystem: Sheet['dateSystem'] = '1900';
  let hasTextDates = false;
  let names: string[] = [];
  for (const entry of entries.filter((each) => each.name.endsWith('.xml'))) {
    const xml = entry.read();
    if (entry.name === WORKBOOK_PART)
      names = Array.from(
        xml.toString().matchAll(/<(?:\w+:)?sheet [^>]*?name="([^"]*)"/g),
        (match) => match[1],
      );
    if (entry.name === WORKBOOK_PART && /date1904="(1|true)"/.test(xml.toString())) dateSystem = '1904';
    if (!entry.name.includes('worksheets/')) continue;
    checkExtent(name, xml);
    hasTextDates ||= xml.includes(' t="d"');
    const formula = xml.includes('</f>') && UNCALCULATED.exec(xml.toString('latin1', 0, 2 ** 28))?.[1];
    if (formula)
      log.bad(
        `cell ${formula}`,
        'is a formula that was saved without its value, which a spreadsheet will add when it saves the file',
      );
  }
  const unread = unneeded(names);
  // The library documents this option only through `readSheet`, which would unpack the file again for each sheet.
  const wanted: object = unread.length
    ? { sheets: names.flatMap((own, at) => (unread.includes(own) ? [] : [at + 1])) }
    : {};
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(hasTextDates ? await withDatesAsText(entries) : bytes, wanted).catch(
    () => {
      throw dataProblem(
        `${name} cannot be read as a workbook: open it in a spreadsheet, and save it again as XLSX.`,
      );
    },
  );
  return [...sheets, ...unread.map((sheet) => ({ sheet, data: [] }))].map(({ sheet, data }) => ({
    ...sheetOf(
      sheet,
      data.map((row) => row.map(plainCell)),
    ),
    dateSystem,
  }));
}
