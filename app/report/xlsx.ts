import writeWorkbook, { type Cell as SheetCell, type SheetData } from 'write-excel-file/node';
import { exclusionsTable } from '../display/exclusions.ts';
import { columnHeading, nameOf, ordinaryText } from '../display/format.ts';
import type { Cell, Column, Table } from '../results/result.ts';
import type { Run } from '../results/run.ts';
import { MS_PER_DAY, parseIsoDate } from '../series/dates.ts';

const HEADING = {
  fontWeight: 'bold',
  backgroundColor: '#E6ECF2',
  wrap: true,
  alignVertical: 'center',
} as const;

function numberFormat({ format, digits }: Column): string {
  const decimals = (usual: number): string => ((digits ?? usual) ? `.${'0'.repeat(digits ?? usual)}` : '');
  if (format === 'percent') return `0${decimals(1)}%`;
  if (format === 'scientific') return '0.00E+00';
  return `#,##0${decimals(format === 'amount' || format === 'integer' ? 0 : 2)}`;
}

/** Text is typed as text, so a name such as =SUM(A1) is never a formula. */
function text(value: string): SheetCell {
  return { type: String, value: ordinaryText(value) };
}

function sheetCell(value: Cell, column: Column): SheetCell {
  if (value === null) return null;
  if (typeof value === 'number') return { type: Number, value, format: numberFormat(column) };
  if (typeof value === 'boolean') return { type: Boolean, value };
  const day = column.format === 'date' ? parseIsoDate(value) : undefined;
  return day === undefined
    ? text(value)
    : { type: Date, value: new Date(day * MS_PER_DAY), format: 'yyyy-mm-dd' };
}

interface Sheet {
  sheet: string;
  data: SheetData;
  columns: { width: number }[];
  stickyRowsCount?: number;
}

/** An entity column becomes two, key and name, where any of its entities has a name. */
function tableSheet(
  table: Pick<Table, 'columns' | 'rows'>,
  run: Pick<Run, 'currency' | 'names'>,
): Omit<Sheet, 'sheet'> {
  const fields = table.columns.flatMap((column) => {
    const own = {
      heading: columnHeading(column, run.currency),
      width: column.format === 'text' ? 30 : 15,
      cell: (value: Cell) => sheetCell(value, column),
      key: column.key,
    };
    if (
      column.format !== 'entity' ||
      !table.rows.some((row) => Object.hasOwn(run.names, String(row[column.key])))
    )
      return [own];
    return [
      own,
      {
        ...own,
        heading: 'Name',
        width: 34,
        cell: (value: Cell) => (value === null ? null : text(nameOf(String(value), run.names))),
      },
    ];
  });
  return {
    data: [
      fields.map(({ heading }) => ({ type: String, value: heading, ...HEADING })),
      ...table.rows.map((row) => fields.map(({ key, cell }) => cell(row[key]))),
    ],
    columns: fields.map(({ width }) => ({ width })),
    stickyRowsCount: 1,
  };
}

function aboutRows(run: Run): [string, string][] {
  return [
    ['Analysis', run.title],
    ['As of', run.asOf ?? 'uses no data'],
    ['Made by', `Plimsoll ${run.version}`],
    ...(run.synthetic ? [['Data', 'Synthetic: every bank and figure is invented.'] as [string, string]] : []),
    ...run.result.findings.map(({ text }): [string, string] => ['Finding', text]),
    ...run.result.tables.flatMap(({ name, note }): [string, string][] =>
      note ? [[`Note on ${name}`, note]] : [],
    ),
    ...Object.entries(run.options).map(([name, value]): [string, string] => [
      `Option ${name}`,
      JSON.stringify(value),
    ]),
    ...run.sources.map(({ fileName, sha256 }): [string, string] => [
      'Source',
      `${fileName} (SHA-256 ${sha256})`,
    ]),
    ['', ''],
  ];
}

/** One sheet for each table, with all its rows and columns, and a last sheet of findings and sources. */
export async function runsAsXlsx(runs: Run[], only?: Table): Promise<Uint8Array> {
  const sheets: Sheet[] = [];
  for (const run of runs) {
    const tables = only
      ? [only]
      : [...run.result.tables, ...(run.result.exclusions.length ? [exclusionsTable(run)] : [])];
    for (const table of tables) {
      const name = (runs.length > 1 ? `${run.analysis} ${table.name}` : table.name).slice(0, 31);
      const taken = sheets.some(({ sheet }) => sheet === name);
      sheets.push({
        sheet: taken ? `${name.slice(0, 27)} ${sheets.length}` : name,
        ...tableSheet(table, run),
      });
    }
  }
  const about = runs
    .flatMap(aboutRows)
    .map(([label, value]) => [{ type: String, value: label, fontWeight: 'bold' as const }, text(value)]);
  sheets.push({ sheet: 'about', data: about, columns: [{ width: 24 }, { width: 140 }] });
  return writeWorkbook(sheets).toBuffer();
}

export function tableAsXlsx(
  table: Pick<Table, 'columns' | 'rows'>,
  run: Pick<Run, 'currency' | 'names'>,
): Promise<Uint8Array> {
  return writeWorkbook([{ sheet: 'table', ...tableSheet(table, run) }]).toBuffer();
}
