import type { EntityFacts, Role } from '../../series/batch.ts';
import type { Day } from '../../series/dates.ts';
import type { DecimalMark } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import type { Cell, Row, Sheet } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import type { Header } from './header.ts';
import type { Meaning } from './labels.ts';
import type { Qualifiers } from './qualifiers.ts';

export interface ValueColumn {
  column: number;
  /** Fixed, or told by each row; undefined for a row that holds nothing wanted. */
  meaning: Meaning | ((row: Row) => Meaning | undefined);
  /** Whose values these are, where no column says. */
  entity?: string;
  /** Where blocks side by side each have their own dates. */
  dateColumn?: number;
  /** Where the heading gives the date, as in "Total assets 2023". */
  day?: Day;
  /** The other columns that `derive` adds in. */
  parts?: number[];
  /** Works the stored value out from the cell's, which is NaN if missing. NaN stores nothing. */
  derive?(value: number, numberAt: (column: number | undefined) => number): number;
}

/** Where a sheet keeps what. Every shape and publisher comes down to one of these. */
export interface Layout {
  /** What the sheet was recognised as, in words. */
  format: string;
  sheet: Sheet;
  labels: readonly Cell[];
  firstRow: number;
  /** A column, with a way to build the date where it takes several; or one day for the whole sheet. */
  date: { column: number; cell?(row: Row): Cell } | { day: Day };
  values: ValueColumn[];
  /** The first of these columns that is filled gives a row's entity. */
  entityColumns?: number[];
  /** Builds a row's entity, where no one cell is its key. */
  entityOf?(row: Row): string;
  /** What a row says about its entity, beyond the columns named here. */
  factsOf?(row: Row): Partial<EntityFacts>;
  nameColumn?: number;
  groupColumn?: number;
  identifierColumns?: Record<string, number | undefined>;
  currencyColumn?: number;
  /** What the titles, the publisher or the file's name say about all values. */
  stated?: Qualifiers;
  likelyCurrency?: [code: string | undefined, why: string];
  /** Facts about entities that the layout itself knows. */
  entities?: EntityFacts[];
  /** The role of every entity, where it is not that of a firm. */
  role?: Role;
  /** Rows to pass over, which a note of the layout explains. */
  skip?(row: Row): boolean;
  /** The publisher's own codes for a missing value. */
  missing?: RegExp;
  /** The publisher's decimal mark, for numbers that prove neither. */
  decimal?: DecimalMark;
  /** Whether the measures were told from everyday words, rather than from a publisher's codes. */
  inferred?: boolean;
  /** A list of institutions, with no figures. */
  namesOnly?: boolean;
  /** For stacked tables, of which the first is wanted. */
  firstTableOnly?: boolean;
  /** The publisher dates a month or quarter by its first day. */
  datesStartPeriods?: boolean;
}

/** A sheet, and what is known about it before its layout is. */
export interface Source {
  sheet: Sheet;
  /** Without its folder and extension. */
  fileStem: string;
  /** Whether the file has no other sheet with content. */
  alone: boolean;
  /** Undefined where no column of dates was found. */
  header: Header | undefined;
  log: ImportLog;
}

/** Knows its own files by content, and gives undefined for all others. */
export type Publisher = (source: Source) => Layout | undefined;

/** A row of headings, in which columns are found by their compact names. */
export interface Headings {
  row: number;
  labels: Row;
  at(...names: string[]): number | undefined;
}

/** The first row that has, for each list, one of its headings. */
export function findHeadings(sheet: Sheet, ...required: string[][]): Headings | undefined {
  for (const [row, labels] of sheet.head.slice(0, 30).entries()) {
    const keys = keysOf(labels);
    if (!required.every((names) => names.some((name) => keys.has(name)))) continue;
    return {
      row,
      labels,
      at: (...names) => names.map((name) => keys.get(name)).find((column) => column !== undefined),
    };
  }
  return undefined;
}

const KEYS = new WeakMap<Row, Map<string, number>>();

function keysOf(labels: Row): Map<string, number> {
  const keys =
    KEYS.get(labels) ??
    new Map(
      labels
        .flatMap((label, column) =>
          typeof label === 'string' && label ? [[compact(label), column] as const] : [],
        )
        .reverse(),
    );
  KEYS.set(labels, keys);
  return keys;
}

/** A value column for each of these headings that is present, the earlier preferred. */
export function ranked(headings: Headings, names: string[], meaning: Meaning): ValueColumn[] {
  return names.flatMap((name, rank) => {
    const column = headings.at(name);
    return column === undefined ? [] : [{ column, meaning: { ...meaning, rank } }];
  });
}

export function present(...columns: (number | undefined)[]): number[] {
  return columns.filter((column) => column !== undefined);
}
