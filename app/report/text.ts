import { alignsRight, columnHeading, formatCell } from '../display/format.ts';
import type { Table } from '../results/result.ts';
import type { Run } from '../results/run.ts';

/** Control characters in a name must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Aligned and rounded, for reading in a terminal. */
export function tableAsText(
  table: Pick<Table, 'columns' | 'rows'>,
  { currency, names }: Pick<Run, 'currency' | 'names'>,
): string {
  const columns = table.columns.filter(({ detail }) => !detail);
  const lines = [
    columns.map((column) => columnHeading(column, currency)),
    ...table.rows.map((row) =>
      columns.map((column) => printable(formatCell(row[column.key], column, names))),
    ),
  ];
  const widths = columns.map((_, c) => lines.reduce((widest, line) => Math.max(widest, line[c].length), 0));
  lines.splice(
    1,
    0,
    widths.map((width) => '─'.repeat(width)),
  );
  const pad = (text: string, c: number): string =>
    alignsRight(columns[c]) ? text.padStart(widths[c]) : text.padEnd(widths[c]);
  return lines.map((line) => `${line.map(pad).join('  ').trimEnd()}\n`).join('');
}

export function runAsText(run: Run, table: Table): string {
  const heading = [run.title, run.asOf && `as of ${run.asOf}`, run.synthetic && '(synthetic data)']
    .filter(Boolean)
    .join(' ');
  const findings = run.result.findings.map(({ text }) => `• ${printable(text)}\n`).join('');
  return `${heading}\n\n${findings}\n${table.title}\n${tableAsText(table, run)}${table.note ? `\n${table.note}\n` : ''}`;
}
