import { exclusionsTable } from '../display/exclusions.ts';
import { usageProblem } from '../errors.ts';
import type { Table } from '../results/result.ts';
import type { Run } from '../results/run.ts';
import { withReleasedSpellings } from '../results/spelling.ts';
import { BYTE_ORDER_MARK, tableAsCsv } from './csv.ts';
import { runAsText } from './text.ts';

export const EXPORT_FORMATS = ['table', 'csv', 'json', 'xlsx'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The named table, or the main one. */
function pickTable(run: Run, name?: string): Table {
  const tables = [...run.result.tables, exclusionsTable(run)];
  const table = name ? tables.find((each) => each.name === name) : tables[0];
  if (table) return table;
  throw usageProblem(
    `This run has no table "${name}": its tables are ${tables.map((each) => each.name).join(', ')}.`,
  );
}

function runAsJson(run: Run, tableName?: string): string {
  const { analysis, asOf, options, version, currency, synthetic, sources, result } = run;
  const tables = (tableName ? [pickTable(run, tableName)] : result.tables).map(({ name, columns, rows }) => [
    name,
    rows.map((row) => Object.fromEntries(columns.map(({ key }) => [key, row[key]]))),
  ]);
  const content = {
    analysis,
    as_of: asOf,
    options: withReleasedSpellings(options),
    version,
    currency,
    synthetic,
    findings: result.findings.map(({ text }) => text),
    tables: Object.fromEntries(tables),
    exclusions: pickTable(run, 'exclusions').rows,
    sources: sources.map(({ fileName, sha256 }) => ({ file: fileName, sha256 })),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

/**
 * `table` and `csv` hold one table, by default the main one; `json` and `xlsx` by default hold all.
 * `bom` starts a CSV file with a byte-order mark, and changes no other format.
 */
export async function exportRun(
  run: Run,
  format: ExportFormat,
  tableName?: string,
  { bom = false } = {},
): Promise<Uint8Array> {
  const table = pickTable(run, tableName);
  if (format === 'xlsx') return (await import('./xlsx.ts')).runsAsXlsx([run], tableName ? table : undefined);
  if (format === 'json') return Buffer.from(runAsJson(run, tableName));
  if (format === 'csv') return Buffer.from((bom ? BYTE_ORDER_MARK : '') + tableAsCsv(table));
  return Buffer.from(runAsText(run, table));
}
