import { inertText } from '../display/format.ts';
import type { Cell, Table } from '../results/result.ts';

/** Without it, Excel reads a CSV file in the system's own code page, and garbles names. */
export const BYTE_ORDER_MARK = '\uFEFF';

function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = inertText(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvField).join(',')}\n`;
}

/** Every column, under its key, with numbers unrounded. */
export function tableAsCsv({ columns, rows }: Pick<Table, 'columns' | 'rows'>): string {
  const keys = columns.map(({ key }) => key);
  return csvLine(keys) + rows.map((row) => csvLine(keys.map((key) => row[key]))).join('');
}
