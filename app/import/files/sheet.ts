/** Trimmed text, or a spreadsheet's number. A blank is '', and a spreadsheet's date is ISO text. */
export type Cell = string | number;
export type Row = readonly Cell[];

/** A grid of cells: one sheet of a workbook, or a whole text file. */
export interface Sheet {
  /** Empty for a text file. */
  name: string;
  /** The first rows, from which the layout is found. */
  head: Row[];
  /** Every row from the first, blank ones too. It may be called again. */
  rows(): Iterable<Row>;
  /** A position as the user's spreadsheet shows it. Both indices run from 0. */
  place(row: number, column?: number): string;
  delimiter?: string;
  /** A text file whose last line has no line end may have been cut off. */
  endsMidLine?: boolean;
  dateSystem?: '1900' | '1904';
}

export const HEAD_ROWS = 200;

function columnLetters(column: number): string {
  return (
    (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
  );
}

export function placeIn(sheet: string, row: number | undefined, column: number | undefined): string {
  return [
    sheet && `sheet ${sheet}`,
    row !== undefined && `row ${row + 1}`,
    column !== undefined && `column ${columnLetters(column)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function sheetOf(name: string, rows: Row[]): Sheet {
  return {
    name,
    head: rows.slice(0, HEAD_ROWS),
    rows: () => rows,
    place: (row, column) => placeIn(name, row, column),
  };
}

/** For tables whose dates or items run the other way. Places still refer to the original. */
export function transposed(sheet: Sheet, fromRow: number): Sheet {
  const rows = [...sheet.rows()].slice(fromRow);
  const turned = Array.from({ length: widthOf(rows) }, (_, column) => rows.map((row) => row[column] ?? ''));
  return {
    ...sheet,
    ...sheetOf(sheet.name, turned),
    endsMidLine: false,
    place: (row, column) =>
      column === undefined ? placeIn(sheet.name, undefined, row) : sheet.place(column + fromRow, row),
  };
}

/** Without the blank columns on its left. Places still refer to the original. */
export function withoutMargin(sheet: Sheet): Sheet {
  const starts = sheet.head.map((row) => row.findIndex((cell) => cell !== '')).filter((start) => start >= 0);
  const margin = starts.length ? Math.min(...starts) : 0;
  if (margin === 0) return sheet;
  return {
    ...sheet,
    head: sheet.head.map((row) => row.slice(margin)),
    rows: () => Array.from(sheet.rows(), (row) => row.slice(margin)),
    place: (row, column) => sheet.place(row, column === undefined ? undefined : column + margin),
  };
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

export function textAt(row: Row | undefined, column: number | undefined): string {
  return column === undefined ? '' : String(row?.[column] ?? '');
}

export function filledCount(row: Row): number {
  return row.reduce<number>((count, cell) => count + Number(cell !== ''), 0);
}

/** A cell's text for a message. */
export function quoted(cell: Cell): string {
  const text = String(cell);
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
