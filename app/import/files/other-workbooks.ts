import type { CellObject, WorkBook } from '@e965/xlsx';
import { fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { dayOf, isoDate } from '../../series/dates.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { sheetOf, type Cell, type Sheet } from './sheet.ts';
import type { ZipEntry } from './zip.ts';

/** An XLS file, or the XML of Excel 2003, which many sites call XLS. */
export function isOldWorkbook(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 2000);
  return start.startsWith('\xd0\xcf\x11\xe0') || /<(\w+:)?Workbook[^>]*office:spreadsheet/.test(start);
}

/** An ODS or XLSB file. */
export function isOtherWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(
    (entry) =>
      entry.name === 'xl/workbook.bin' ||
      (entry.name === 'mimetype' && entry.read().includes('opendocument.spreadsheet')),
  );
}

type Library = typeof import('@e965/xlsx');

/** Dates are worked out from their serial numbers, so that the machine's time zone plays no part. */
function plainCell(cell: CellObject | undefined, epoch: number, { SSF }: Library): Cell {
  if (cell?.v === undefined || cell.t === 'e') return '';
  if (typeof cell.v !== 'number') return String(cell.v).trim();
  const isDate = typeof cell.z === 'string' && SSF.is_date(cell.z) && cell.v >= 1 && cell.v < 2e5;
  return isDate ? isoDate(epoch + Math.floor(cell.v + 1e-5)) : cell.v;
}

/** An ODS file may repeat one filled cell over a whole sheet, which the library would write out. */
function checkRepeats(name: string, entries: ZipEntry[]): void {
  const xml =
    entries
      .find((entry) => entry.name === 'content.xml')
      ?.read()
      .toString('latin1') ?? '';
  let cells = 0;
  for (const row of xml.split('<table:table-row')) {
    const filled = Array.from(row.matchAll(/<table:table-cell([^>]*value-type[^>]*)>/g), ([, own]) =>
      Number(/columns-repeated="(\d+)"/.exec(own)?.[1] ?? 1),
    );
    cells +=
      Number(/^[^>]*rows-repeated="(\d+)"/.exec(row)?.[1] ?? 1) *
      filled.reduce((total, count) => total + count, 0);
  }
  if (cells > LIMITS.sheetCells) throw pastLimit(`${name} has ${fixed(cells, 0)} cells`, LIMITS.sheetCells);
}

/** The sheets of an XLS, ODS or XLSB file. The library is large, so only such a file loads it. */
export async function otherWorkbookSheets(
  name: string,
  bytes: Buffer,
  entries: ZipEntry[] = [],
): Promise<Sheet[]> {
  checkRepeats(name, entries);
  const [library, codePages] = await Promise.all([
    import('@e965/xlsx'),
    import('@e965/xlsx/dist/cpexcel.full.mjs'),
  ]);
  library.set_cptable(codePages);
  let workbook: WorkBook;
  try {
    workbook = library.read(bytes, {
      dense: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
      UTC: true,
    });
  } catch (error) {
    throw dataProblem(
      /password|encrypt/i.test(String(error))
        ? `${name} has a password: open it in a spreadsheet, and save it again with none.`
        : `${name} is damaged, or is an office document other than a workbook: open it in a spreadsheet, and save it again as XLSX.`,
    );
  }
  const dateSystem = workbook.Workbook?.WBProps?.date1904 ? '1904' : '1900';
  const epoch = dateSystem === '1904' ? dayOf(1904, 1, 1) : dayOf(1899, 12, 30);
  return workbook.SheetNames.map((sheetName) => {
    const rows = Array.from(workbook.Sheets[sheetName]?.['!data'] ?? [], (row: CellObject[] = []) =>
      Array.from(row, (cell) => plainCell(cell, epoch, library)),
    );
    return { ...sheetOf(sheetName, rows), dateSystem };
  });
}
