import type { EntityFacts, StoredDocument } from '../../series/batch.ts';
import { filledCount, type Row } from '../files/sheet.ts';
import type { Headings, Source } from '../layout/layout.ts';
import { survey, type Spelling } from '../reader/survey.ts';

/** A table that is no dated series. */
export interface List {
  format: string;
  entities?: EntityFacts[];
  documents?: StoredDocument[];
}

export const EVENTS = [
  'event',
  'events',
  'stressevent',
  'scenario',
  'ereignis',
  'szenario',
  'evenement',
  'evento',
  'escenario',
];
export const STARTS = ['startdate', 'start', 'from', 'begin', 'beginn', 'von', 'debut', 'inicio', 'inizio'];
export const ENDS = ['enddate', 'end', 'to', 'ende', 'bis', 'fin', 'fine'];
export const TOTAL = /^(total|sum|summe)$/i;

/** The filled rows under the headings, each with its index. */
export function bodyOf({ sheet }: Source, { row: top }: Pick<Headings, 'row'>): [Row, number][] {
  return [...sheet.rows()]
    .map((row, index): [Row, number] => [row, index])
    .filter(([row, index]) => index > top && filledCount(row) > 0);
}

export function spellingOf(
  { sheet, log }: Source,
  { labels, row }: Headings,
  numbers: number[],
  dates: number[] = [],
): Spelling {
  const meaning = { measure: 'return' } as const;
  const values = [
    ...numbers.map((column) => ({ column, meaning })),
    ...dates.map((dateColumn) => ({ column: -1, dateColumn, meaning })),
  ];
  return survey(
    {
      format: '',
      sheet,
      labels,
      firstRow: row + 1,
      date: dates.length ? { column: dates[0] } : { day: 0 },
      values,
    },
    log,
  );
}
