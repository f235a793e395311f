import { isoDate, parseIsoDate, type Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { cleanName } from '../cells/text.ts';
import { filledCount, type Row } from '../files/sheet.ts';
import { dateInName, entityInName } from './file-names.ts';
import { isIndexName } from './known-series.ts';
import { measureIn, qualifiersIn, type Qualifiers } from './labels.ts';
import type { Source } from './layout.ts';

/** The words around a table, the most telling first: its sheet's name, its titles, its file's name. */
export function surroundings({ sheet, fileStem }: Source, titles: readonly Row[]): string[] {
  const sparse = titles.filter((row) => filledCount(row) <= 4);
  return [sheet.name, ...sparse.map((row) => row.join(' ').slice(0, 300)), fileStem].filter(Boolean);
}

export function statedIn(texts: string[]): Qualifiers {
  return Object.assign({}, ...texts.map(qualifiersIn).reverse());
}

/**
 * The measure of a table whose columns name none. Undefined for a sheet that is to be left out,
 * since a workbook often holds more than is wanted.
 */
export function measureOfTable(
  source: Source,
  texts: string[],
  fallback?: [Measure, why: string],
): Measure | undefined {
  const { sheet, log, alone, fileStem } = source;
  const use = log.useOf('sheets', sheet.name);
  if (use) return use === 'ignore' ? undefined : use;
  // A workbook's name cannot speak for each of its sheets.
  const telling = texts.filter((text) => alone || text !== fileStem).find(measureIn);
  const named = telling === undefined ? undefined : measureIn(telling);
  if (!alone)
    return named ?? (log.chosen.measure || fallback ? log.settle('measure', { guess: fallback }) : undefined);
  return log.settle('measure', {
    guess: named ? [named, `from the words "${telling?.slice(0, 60)}"`] : fallback,
    ask: ['price', 'does not say what its numbers measure'],
  });
}

/** The entity of a table that holds one, and does not name it. */
export function entityOfTable({ sheet, log, alone, fileStem }: Source): string {
  const inSheet = entityInName(sheet.name);
  const inFile = entityInName(fileStem);
  const [name, where] = inSheet && (!alone || !inFile) ? [inSheet, 'sheet'] : [inFile, 'file'];
  const { market, entity } = log.chosen;
  // A file named after a firm's ticker is not taken for the index that the user means.
  const isMarket =
    market && alone && !entity && (!name || isIndexName(name) || !/^[A-Z\d.]{1,6}$/.test(name));
  const guess: [string | undefined, string] = isMarket
    ? [market, 'the file holds one series, and this is the market']
    : [name && cleanName(name), `from the ${where} name`];
  return log.settle('entity', { guess, ask: [fileStem, 'does not say whose figures it holds'] }) ?? fileStem;
}

/** The date of a table that has no column of dates. */
export function dayOfTable({ log }: Source, texts: string[]): Day {
  const named = texts.map(dateInName).find((day) => day !== undefined);
  const date = log.settle('date', {
    guess: [
      named === undefined ? undefined : isoDate(named),
      'from the name or title, as the table has no dates',
    ],
    ask: ['2000-01-01', 'has no column of dates, and no date in its name'],
  });
  return parseIsoDate(date ?? '') ?? 0;
}
