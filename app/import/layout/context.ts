import type { EntityFacts } from '../../series/batch.ts';
import { isoDate, parseIsoDate, type Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { cleanName } from '../cells/text.ts';
import { filledCount, type Row } from '../files/sheet.ts';
import { dateInName, entityInName } from './file-names.ts';
import { isIndexName } from './known-series.ts';
import { measureIn, measureLike } from './labels.ts';
import type { Source } from './layout.ts';
import { namesUnknownUnit, qualifiersIn, type Qualifiers } from './qualifiers.ts';
import { headingOf, SCHEMES } from './vocabulary.ts';

/** A row above a table as one line. Two cells are a label and its value. */
export function lineOf(row: Row): string {
  const cells = row.filter((cell) => cell !== '').map(String);
  const isPair = cells.length === 2 && !/[:：]/.test(cells[0]) && !!headingOf(cells[0]);
  return cells.join(isPair ? ': ' : ' ').slice(0, 300);
}

/** The titles among the rows above a table. Of a full row, only a first cell that gives a unit is one. */
export function titlesIn(rows: readonly Row[]): string[] {
  return rows
    .map((row) =>
      filledCount(row) <= 4
        ? lineOf(row)
        : String(row[0]).includes(' ') && qualifiersIn(String(row[0])).unit
          ? String(row[0])
          : '',
    )
    .filter(Boolean);
}

/** What these texts say of all values, the first the most telling. `lines` are those that stand in the file. */
export function statedIn(texts: string[], lines = texts): Qualifiers {
  const stated: Qualifiers = Object.assign({}, ...texts.map(qualifiersIn).reverse());
  const worded = lines.filter((line) => /\p{L}{2}/u.test(line));
  const unreadLine =
    worded.find(namesUnknownUnit) ??
    worded.find((line) => qualifiersIn(line).currency) ??
    worded.slice(0, 3).join(' / ');
  return unreadLine ? { ...stated, unreadLine } : stated;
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
  const like = named ? undefined : measureLike(fileStem);
  return log.settle('measure', {
    guess: named ? [named, `from the words "${telling?.slice(0, 60)}"`] : fallback,
    ask: [
      like ?? 'price',
      `does not say what its numbers measure${like ? `, though its name is close to ${like}` : ''}`,
    ],
  });
}

/** The firm that a table's titles name: `Bank name: Zed`, `Ticker: ZZB` or `Zed Bancorp (NYSE:ZZB)`. */
export function firmInTitles(titles: string[]): Omit<EntityFacts, 'key'> {
  const identifiers: Record<string, string> = {};
  let name: string | undefined;
  for (const title of titles) {
    const [, company, ticker] =
      /^(.{2,80}?) \([A-Z][A-Za-z]{1,9}: ?([A-Z\d][A-Z\d.]{0,9})\)/.exec(title) ?? [];
    if (ticker) [name, identifiers.ticker] = [cleanName(company), ticker];
    const [, label = '', value] = /^([^:：]{1,30})[:：]\s*([^:：]{1,80})$/.exec(title) ?? [];
    const heading = headingOf(label);
    const scheme = SCHEMES.find((own) => own === heading?.name);
    if (scheme) identifiers[scheme] = cleanName(value);
    else if (
      heading?.name === 'name' ||
      (heading?.name === 'entity' && /\p{L}{2}/u.test(value) && !/code|id$|key/i.test(label))
    )
      name ??= cleanName(value);
  }
  return { name, identifiers: Object.keys(identifiers).length ? identifiers : undefined };
}

/** The entity of a table that holds one, and has no column for it. */
export function entityOfTable(
  { sheet, log, alone, fileStem }: Source,
  titled: Omit<EntityFacts, 'key'> = {},
): string {
  const inSheet = entityInName(sheet.name);
  const inFile = entityInName(fileStem);
  const [named, place] = inSheet && (!alone || !inFile) ? [inSheet, 'sheet name'] : [inFile, 'file name'];
  // A ticker is kept, since other files will use it too.
  const inTitle =
    named && /^[A-Z][A-Z\d.]{0,6}$/.test(named) ? undefined : (titled.identifiers?.ticker ?? titled.name);
  const [name, where] = inTitle ? [inTitle, 'title'] : [named, place];
  const { market, entity } = log.chosen;
  // A file named after a firm's ticker is not taken for the index that the user means.
  const isMarket =
    market && alone && !entity && (!name || isIndexName(name) || !/^[A-Z\d.]{1,6}$/.test(name));
  const guess: [string | undefined, string] = isMarket
    ? [market, 'the file holds one series, and this is the market']
    : [name && cleanName(name), `from the ${where}`];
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
