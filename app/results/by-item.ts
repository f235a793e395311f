import { columnHeading, listed } from '../display/format.ts';
import type { Table } from './result.ts';

/** Older filings are shown on request. */
const FILINGS_IN_SIGHT = 6;

/** A statement with a row for each filing, turned as accounts are read: a row an item, the latest filing first. */
export function byItem(table: Table, currency: string | null): Table {
  const dates = table.rows.map(({ date }) => String(date));
  const items = table.columns.filter(
    ({ key, format }) => format === 'amount' && table.rows.some((row) => row[key] !== null),
  );
  const remarks = [...new Set(table.rows.flatMap((row) => row.remarks ?? []))].map((remark) => {
    const days = dates.filter((_, at) => table.rows[at].remarks === remark);
    return days.length === dates.length ? remark : `${listed(days, 3)}: ${remark}`;
  });
  // A small bank earns fractions of a million.
  const digits = table.rows.some((row) => items.some(({ key }) => Math.abs(Number(row[key])) >= 1000))
    ? 0
    : 2;
  return {
    ...table,
    note: [table.note, ...remarks].filter(Boolean).join(' '),
    columns: [
      {
        key: 'item',
        label: columnHeading({ key: 'item', label: 'Item', format: 'amount' }, currency),
        format: 'text',
      },
      ...dates.map((date, at) => ({
        key: date,
        label: date,
        format: 'number' as const,
        digits: digits,
        detail: at >= FILINGS_IN_SIGHT,
      })),
    ],
    rows: items.map(({ key, label }) => ({
      item: label,
      ...Object.fromEntries(table.rows.map((row) => [row.date, row[key]])),
    })),
  };
}
