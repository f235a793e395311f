import { isMeasure } from '../../series/measures.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { isMissing, wholeNumber } from '../cells/numbers.ts';
import { COLUMN_ROLES } from '../choices.ts';
import { filledCount, textAt, type Cell, type Row } from '../files/sheet.ts';
import { dayOfTable, statedIn, surroundings } from './context.ts';
import { columnKinds, type Header } from './header.ts';
import { meaningOf, onlyQualifiers, type Qualifiers } from './labels.ts';
import { present, type Layout, type Source } from './layout.ts';
import { columnHeaded, headingOf, SCHEMES, type Heading, type Scheme } from './vocabulary.ts';

/** A table with its columns sorted out, before its shape is decided. */
export interface Table {
  source: Source;
  labels: Row;
  above: Row[];
  /** See `surroundings`. */
  texts: string[];
  /** The columns that say whose a row is, the best first. */
  entityColumns: number[];
  /** The columns that may hold values. */
  numeric: number[];
  /** Columns that start with text, under a heading that says nothing. */
  unheaded: number[];
  /** The columns of dates, where blocks lie side by side. */
  dateColumns: number[];
  base: Pick<Layout, 'sheet' | 'labels' | 'firstRow' | 'date' | 'stated'>;
  find(heading: Heading | Scheme): number | undefined;
  /** What a row of units says about a column. */
  qualifiersOf(column: number): Qualifiers;
}

/** Joins a year and a quarter or month that stand in separate columns. */
function dateOf({ labels, dateColumn }: Header): Layout['date'] {
  const year = columnHeaded(labels, 'year');
  const part = headingOf(labels[dateColumn] ?? '')?.name;
  if (year === undefined || (part !== 'quarter' && part !== 'month')) return { column: dateColumn };
  const cell = (row: Row): Cell => {
    const own = textAt(row, dateColumn);
    if (/^q?\d\d?$/i.test(own))
      return `${textAt(row, year)}${part === 'quarter' ? 'Q' : 'M'}${own.replace(/q/i, '')}`;
    return /^\p{L}+$/u.test(own) ? `${own} ${textAt(row, year)}` : own;
  };
  return { column: dateColumn, cell };
}

/** A column that only numbers the rows. */
function isCounter(rows: Row[], column: number): boolean {
  const start = Number(rows[0]?.[column] || NaN);
  return (
    rows.length > 1 &&
    (start === 1 || textAt(rows[0], column) === '0') &&
    rows.every((row, index) => Number(row[column]) === (start || 0) + index)
  );
}

/** `header.dateColumn` is -1 for a table of one date. */
export function tableOf(source: Source, header: Header): Table {
  const { sheet, log } = source;
  const { labels, above, firstRow, dateColumn } = header;
  const kinds = columnKinds(sheet, header);
  const sample = sheet.head.slice(firstRow, firstRow + 10).filter((row) => filledCount(row) > 1);
  const datesRepeat = new Set(sample.map((row) => row[dateColumn])).size < sample.length;
  const uses = kinds.map((_, column) => log.useOf('columns', textAt(labels, column)));
  const counters = kinds.map(
    (_, column) =>
      /^(|#|no\.?|nr\.?|row|index|id|unnamed.*)$/i.test(textAt(labels, column)) &&
      isCounter(sample, column) &&
      !(datesRepeat && /^id$/i.test(textAt(labels, column))),
  );
  // A firm such as KEY or Bank is no heading when numbers stand under it, and its neighbours name no measure.
  const namesMeasures = labels.some(
    (label, column) =>
      isMeasure(uses[column] ?? '') || !!meaningOf(String(label)) || headingOf(label)?.name === 'value',
  );
  const hasRuns = (column: number): boolean =>
    sample.length === 1 ||
    sample.some((row, at) => at > 0 && row[column] !== '' && row[column] === sample[at - 1][column]);
  // Quarterly figures carried forward day by day repeat in every column, whereas codes do in theirs alone.
  const allRepeat =
    sample.length > 1 &&
    kinds.every((kind, column) => kind !== 'number' || column === dateColumn || hasRuns(column));
  const headings = labels.map((label, column) => {
    const cells = sample.map((row) => row[column] ?? '');
    const couldBeCodes =
      cells.every((cell) => cell === '' || wholeNumber(cell)) &&
      (datesRepeat ||
        (hasRuns(column) && !allRepeat) ||
        /^(rssd|permno|gvkey)$/.test(headingOf(label)?.name ?? ''));
    const isTicker =
      !namesMeasures &&
      kinds[column] !== 'text' &&
      !couldBeCodes &&
      !/^(year|quarter|month)$/.test(headingOf(label)?.name ?? '');
    return uses[column] || isTicker || column === dateColumn || (counters[column] && kinds.includes('text'))
      ? ''
      : label;
  });
  const found = new Map<string, number | undefined>();
  const find = (heading: Heading | Scheme): number | undefined => {
    const chosen = COLUMN_ROLES.some((role) => role === heading)
      ? uses.findIndex((use) => use === heading)
      : -1;
    if (!found.has(heading)) found.set(heading, chosen >= 0 ? chosen : columnHeaded(headings, heading));
    return found.get(heading);
  };
  const isDates = (column: number): boolean =>
    column === dateColumn ||
    (kinds[column] === 'text' && looksLikeDate(sample[0]?.[column] ?? '')) ||
    (dateColumn >= 0 && !!labels[column] && labels[column] === labels[dateColumn]);
  const all = kinds.map((_, column) => column);
  const isCoded = headingOf(headings[find('entity') ?? -1] ?? '')?.rank !== 1;
  let entityColumns = present(
    ...(isCoded ? [find('entity')] : []),
    ...SCHEMES.map(find),
    find('entity'),
    find('name'),
  ).filter((column) => kinds[column] !== 'empty');
  const unheaded = all.filter(
    (column) =>
      kinds[column] === 'text' && !isDates(column) && !uses[column] && !headingOf(headings[column] ?? ''),
  );

  // With no telling heading, a column of text says whose a row is if dates repeat, or if it stands first.
  if (
    entityColumns.length === 0 &&
    unheaded.length &&
    (datesRepeat ||
      (unheaded[0] <= dateColumn + 1 && hasRuns(unheaded[0]) && (namesMeasures || kinds.length === 3)))
  ) {
    entityColumns = [unheaded[0]];
    log.note(`Column "${textAt(labels, unheaded[0])}" is taken to name the firms.`);
  }
  const taken = new Set(
    present(
      ...entityColumns,
      ...(
        [
          'name',
          'group',
          'currency',
          'unit',
          'measure',
          'horizon',
          'confidence',
          'year',
          'quarter',
          'month',
        ] as const
      ).map(find),
    ),
  );
  const numeric = all.filter((column) => {
    if (uses[column]) return uses[column] === 'value' || isMeasure(uses[column]);
    const readable =
      kinds[column] !== 'text' || !!meaningOf(textAt(labels, column)) || column === find('value');
    return (
      readable &&
      !isDates(column) &&
      !taken.has(column) &&
      !counters[column] &&
      (kinds[column] !== 'empty' || textAt(labels, column) !== '')
    );
  });
  const isUnits = (row: Row): boolean =>
    numeric.some((column) => textAt(row, column)) &&
    numeric.every((column) => isMissing(textAt(row, column)) || onlyQualifiers(textAt(row, column)));
  // Whatever else stands between the headings and the data is a caption, unless it names fields or tickers.
  const captions = sheet.head
    .slice(header.row + 1, firstRow)
    .filter((row) => !headingOf(row[dateColumn] ?? '') && !row.some((cell) => meaningOf(String(cell))));
  const unitRows = above.filter(
    (row) => isUnits(row) || (captions.includes(row) && labels.some((label) => meaningOf(String(label)))),
  );
  const corner = headingOf(labels[dateColumn] ?? '') ? [] : [[textAt(labels, dateColumn)]];
  const texts = surroundings(source, [
    ...corner,
    ...above.filter((row) => !unitRows.includes(row) || filledCount(row) === 1),
  ]);
  const date = dateColumn < 0 ? { day: dayOfTable(source, texts) } : dateOf(header);
  return {
    source,
    labels,
    above: above.filter((row) => !unitRows.includes(row)),
    texts,
    entityColumns: [...new Set(entityColumns)],
    numeric,
    unheaded,
    dateColumns: all.filter(isDates),
    base: { sheet, labels, firstRow, date, stated: statedIn(texts) },
    find,
    qualifiersOf: (column) =>
      Object.assign({}, ...unitRows.map((row) => onlyQualifiers(textAt(row, column)))),
  };
}
