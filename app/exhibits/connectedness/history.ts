import { counted } from '../../display/format.ts';
import { MOST_FIRMS_IN_USUAL_HISTORY, type Dated } from '../../models/return-panel/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart, Panel, Trace } from '../../results/chart.ts';
import { hidingEmpty } from '../../results/columns.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Column, Finding, Row, Table } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { FIRM_COLUMNS } from './firm-columns.ts';

/** A row of a history table. */
export type DatedRow = Row & { date: string };

/** With fewer dates there is no course to draw or to tell. */
export const FEWEST_DATES = 3;

export const dayOfRow = ({ date }: DatedRow): number => parseIsoDate(date) as number;

/** One column of a history as a line, or none if it is empty. */
export function lineOf(rows: readonly DatedRow[], key: string, name: string): Trace[] {
  const y = rows.map((row) => (typeof row[key] === 'number' ? row[key] : null));
  return y.some((value) => value !== null) ? [{ name, style: 'line', x: rows.map(dayOfRow), y }] : [];
}

/** Panels above one another, with the crises shaded. Those with nothing to draw are left out. */
export function historyChart(
  rows: readonly DatedRow[],
  data: Dataset,
  labels: Pick<Chart, 'name' | 'title' | 'note' | 'briefing'>,
  panels: Panel[],
): Chart[] {
  const drawn = panels.filter(({ traces }) => traces.length);
  if (rows.length < FEWEST_DATES || drawn.length === 0) return [];
  const x = { title: 'Date', format: 'date', max: data.asOf } as const;
  return [
    { ...labels, kind: 'xy', wide: true, x, spans: crisisSpans(data, dayOfRow(rows[0])), panels: drawn },
  ];
}

/** Where the last row's value stands: "the highest of 27 dates since 2002". Undefined without a history. */
export function placeInHistory(rows: readonly DatedRow[], key: string): string | undefined {
  const known = rows.filter((row) => typeof row[key] === 'number');
  const latest = rows[rows.length - 1][key];
  if (known.length < FEWEST_DATES || typeof latest !== 'number') return undefined;
  const [lower, higher] = [-1, 1].map(
    (sign) => known.filter((row) => sign * (Number(row[key]) - latest) > 0).length,
  );
  const dates = `${counted(known.length, 'date')} since ${known[0].date.slice(0, 4)}`;
  if (lower === 0 && higher === 0) return `the same on all ${dates}`;
  if (higher === 0) return `the highest of ${dates}`;
  if (lower === 0) return `the lowest of ${dates}`;
  return lower >= higher ? `higher than on ${lower} of ${dates}` : `lower than on ${higher} of ${dates}`;
}

export function historyNotTraced(history: string, firms: number): Finding[] {
  if (history !== 'auto' || firms <= MOST_FIRMS_IN_USUAL_HISTORY) return [];
  const text = `With more than ${MOST_FIRMS_IN_USUAL_HISTORY} firms a history is slow, and is traced only when its frequency is chosen.`;
  return [{ tone: 'neutral', text }];
}

/** One date of a history, without the returns and matrices that would fill the memory. */
export interface Point {
  system: Row;
  firms: Row[];
}

const DATE: Column = { key: 'date', label: 'Date', format: 'date' };

/** One row a date. A date that could not be measured keeps its row, with the reason. */
export function historyTable(
  points: readonly Dated<Point>[],
  columns: Column[],
): Table & { rows: DatedRow[] } {
  const blank = Object.fromEntries(columns.map(({ key }) => [key, null]));
  const rows = points.map(({ day, outcome }) => ({
    ...blank,
    note: null,
    ...(failed(outcome) ? { note: outcome.cause } : outcome.system),
    date: isoDate(day),
  }));
  const note: Column = { key: 'note', label: 'Note', format: 'text' };
  return { name: 'history', title: 'History', columns: hidingEmpty([DATE, ...columns, note], rows), rows };
}

export function firmHistoryTable(
  points: readonly Dated<Point>[],
  columns: Column[],
): Table & { rows: DatedRow[] } {
  const rows = points.flatMap(({ day, outcome }) =>
    failed(outcome) ? [] : outcome.firms.map((row) => ({ ...row, date: isoDate(day) })),
  );
  return {
    name: 'firm-history',
    title: 'History by firm',
    columns: hidingEmpty([DATE, FIRM_COLUMNS[0], ...columns], rows),
    rows,
  };
}

/** A line for each of these firms, from the table by firm. It breaks on the `dates` on which a firm has no value. */
export function firmLines(
  dates: readonly DatedRow[],
  byFirm: readonly DatedRow[],
  firms: readonly Entity[],
  key: string,
): Trace[] {
  return firms.flatMap((entity) => {
    const own = new Map(byFirm.filter(({ firm }) => firm === entity.key).map((row) => [row.date, row]));
    return lineOf(
      dates.map(({ date }) => own.get(date) ?? { date }),
      key,
      entity.name,
    );
  });
}
