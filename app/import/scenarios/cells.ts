import { quarterLabel, quarterNumber, type Day } from '../../series/dates.ts';
import { quarterAfter } from '../../series/documents-projection.ts';
import { readNumber } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import { quoted, type Row } from '../files/sheet.ts';
import { entityInName } from '../layout/file-names.ts';
import type { Headings, Source } from '../layout/layout.ts';
import { bodyOf, spellingOf } from '../lists/list.ts';

export const SCENARIOS = ['scenarioname', 'scenario', 'szenario', 'escenario'];
export const PERIODS = ['date', 'quarter', 'period', 'year', 'obs', 'datum', 'jahr', 'annee', 'ano', 'anno'];

export interface Reading {
  value: number;
  /** Whether the cell has a percent sign. */
  isPercent: boolean;
}

/** A filled row under the headings. Its methods report a cell that they cannot read. */
export interface Line {
  cells: Row;
  /** Undefined for a blank. */
  number(column: number): Reading | undefined;
  day(column: number): Day | undefined;
  bad(column: number | undefined, text: string): void;
}

export function linesOf(source: Source, headings: Headings, numbers: number[], dates: number[] = []): Line[] {
  const { sheet, log } = source;
  const { markOf, dayOf } = spellingOf(source, headings, numbers, dates);
  return bodyOf(source, headings).flatMap(([cells, index]): Line[] => {
    const bad: Line['bad'] = (column, text) =>
      log.bad(
        sheet.place(index, column),
        column === undefined ? text : `${quoted(cells[column] ?? '')} ${text}`,
      );
    const isHeadings = headings.labels.every((label, column) => label === (cells[column] ?? ''));
    // A line of text alone is a note or a source.
    const isNote = cells.slice(1).every((cell) => cell === '') && /\p{L}{3}.*\s/u.test(String(cells[0]));
    if (isHeadings || isNote) return [];
    if (cells.slice(headings.labels.length).some(Boolean)) {
      bad(undefined, 'has more cells than there are headings');
      return [];
    }
    const number: Line['number'] = (column) => {
      const read = readNumber(cells[column] ?? '', markOf(column));
      const { value, unit } = typeof read === 'object' ? read : { value: read, unit: undefined };
      if (value === undefined || (unit && unit !== 'percent')) bad(column, 'is not a plain number');
      else if (!Number.isNaN(value)) return { value, isPercent: !!unit };
      return undefined;
    };
    const day: Line['day'] = (column) => {
      const found = dayOf(column, cells[column] ?? '');
      if (found === undefined) bad(column, 'is not a date, a quarter or a year');
      return found;
    };
    return [{ cells, number, day, bad }];
  });
}

/** For a scenario that no column names. */
export function nameOfSheet({ sheet, alone, fileStem }: Source): string {
  return (alone ? '' : entityInName(sheet.name)) || fileStem;
}

/** Names that differ only in case or punctuation are one, under the spelling that comes first. */
export function firstSpellings(): (name: string) => string {
  const spellings = new Map<string, string>();
  return (name) => {
    const key = compact(name.replace(/(?<=\d)[.,](?=\d)/g, 'point').replace(/[-−](?=\d)/g, 'minus'));
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key) ?? name;
  };
}

/** The columns to read as dates: none where the periods are counted. */
export function datedColumns(source: Source, headings: Headings, column: number | undefined): number[] {
  if (column === undefined) return [];
  const cells = bodyOf(source, headings).map(([row]) => String(row[column] ?? ''));
  return 2 * cells.filter((cell) => countIn(cell) !== undefined).length > cells.length ? [] : [column];
}

/** "2", "Q2", "PQ2" or "Year 2". */
export function countIn(text: string): number | undefined {
  const digits = /^(?:p?q|y|year|quarter)? ?(\d\d?)(?:[.,]0+)?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A line's period: its count, or where periods are dated, the number of its last quarter. */
export function periodOf(line: Line, column: number, isDated: boolean): number | undefined {
  if (isDated) {
    const day = line.day(column);
    return day === undefined ? undefined : quarterNumber(day);
  }
  const count = countIn(String(line.cells[column] ?? ''));
  if (count === undefined) line.bad(column, 'is not the number of a period, as the others are');
  return count;
}

export const endOfQuarter = (number: number): Day => quarterAfter(0, number - quarterNumber(0));

export const periodLabel = (period: number, isDated: boolean): string =>
  isDated ? quarterLabel(endOfQuarter(period)) : `period ${period}`;
