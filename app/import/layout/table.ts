import type { Day } from '../../series/dates.ts';
import { isMeasure } from '../../series/measures.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { isMissing, wholeNumber } from '../cells/numbers.ts';
import { COLUMN_ROLES } from '../choices.ts';
import { filledCount, textAt, type Cell, type Row } from '../files/sheet.ts';
import { roleByContent } from './column-content.ts';
import { dayOfTable, statedIn, titlesIn } from './context.ts';
import { isPartOfYear } from './date-column.ts';
import { firmColumns, WEAK_KEYS } from './firm-columns.ts';
import { columnKinds, type Header } from './header.ts';
import { meaningOf, namesMainMeasure } from './labels.ts';
import { present, type Layout, type Source } from './layout.ts';
import { onlyQualifiers, type Qualifiers } from './qualifiers.ts';
import { columnHeaded, headingOf, type Heading, type Scheme } from './vocabulary.ts';

/** A table with its columns sorted out, before its shape is decided. */
export interface Table {
  source: Source;
  labels: Row;
  above: Row[];
  /** The lines of words above the table, nearest first. */
  titles: string[];
  /** The words around the table, the most telling first: its sheet's name, its titles, its file's name. */
  texts: string[];
  /** The columns that say whose a row is, the best first. */
  entityColumns: number[];
  /** The columns that may hold values. */
  numeric: number[];
  /** Columns that start with text, under a heading that says nothing. */
  unheaded: number[];
  /** The columns of dates, where blocks lie side by side. */
  dateColumns: number[];
  base: Pick<Layout, 'sheet' | 'labels' | 'firstRow' | 'date' | 'stated' | 'inferred'>;
  find(heading: Heading | Scheme): number | undefined;
  /** What a row of units says about a column. */
  qualifiersOf(column: number): Qualifiers;
}

/** Joins a year and a quarter or month that stand in separate columns. */
function dateOf({ labels, dateColumn }: Header, sample: Row[]): Layout['date'] {
  const year = columnHeaded(labels, 'year');
  const part = sample.some((row) => isPartOfYear(row[dateColumn] ?? ''))
    ? 'quarter'
    : headingOf(labels[dateColumn] ?? '')?.name;
  if (year === undefined || (part !== 'quarter' && part !== 'month')) return { column: dateColumn };
  const prefix = part === 'quarter' && /^(fiscal|financial|fy)/i.test(textAt(labels, year)) ? 'FY' : '';
  const cell = (row: Row): Cell => {
    const own = textAt(row, dateColumn);
    if (/^fy$/i.test(own)) return `FY${textAt(row, year)}`;
    if (/^q?\d\d?$/i.test(own))
      return `${prefix}${textAt(row, year)}${part === 'quarter' ? 'Q' : 'M'}${own.replace(/q/i, '')}`;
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

/** One column called Cash may be a firm or an asset class, but not most of them. */
export function mostlyMeasures(names: string[]): boolean {
  return 2 * names.filter((name) => meaningOf(name)).length > names.length;
}

/** Headings of columns that say something about a row's figures. */
const DESCRIPTIONS = [
  'name',
  'group',
  'currency',
  'unit',
  'multiplier',
  'measure',
  'horizon',
  'confidence',
  'year',
  'quarter',
  'month',
  'months',
  'start',
  'filed',
] as const;

/** `header.dateColumn` is -1 for a table with no column of dates. Its `day` is then found or asked for, unless given. */
export function tableOf(source: Source, header: Header, day?: Day): Table {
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
  const namesMeasures =
    labels.some(
      (label, column) =>
        isMeasure(uses[column] ?? '') ||
        namesMainMeasure(String(label)) ||
        (headingOf(label)?.name === 'value' && label !== 'VAL'),
    ) ||
    mostlyMeasures(
      labels.filter((_, column) => kinds[column] === 'number' && column !== dateColumn).map(String),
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
        /^(rssd|permno|gvkey|fdic|cik)$/.test(headingOf(label)?.name ?? ''));
    const isTicker =
      !namesMeasures &&
      kinds[column] !== 'text' &&
      !couldBeCodes &&
      (/^F[PY]$/.test(String(label)) ||
        !/^(year|quarter|month|months|multiplier)$/.test(headingOf(label)?.name ?? ''));
    const isAssets = kinds[column] === 'number' && /^asset$/i.test(String(label));
    return uses[column] ||
      isTicker ||
      isAssets ||
      column === dateColumn ||
      (counters[column] && kinds.includes('text'))
      ? ''
      : label;
  });
  const found = new Map<string, number | undefined>();
  const body = sheet.head.slice(firstRow).filter((row) => filledCount(row) > 1);
  const hasValues =
    columnHeaded(headings, 'value') !== undefined ||
    kinds.filter((kind, column) => kind === 'number' && column !== dateColumn).length === 1;
  const contents = kinds.map((kind, column) =>
    kind === 'text' && column !== dateColumn && !uses[column]
      ? roleByContent(
          textAt(labels, column),
          body.map((row) => textAt(row, column)),
          hasValues,
        )
      : undefined,
  );
  for (const role of ['measure', 'currency'] as const)
    if (contents.includes(role) && !uses.includes(role) && columnHeaded(headings, role) === undefined)
      found.set(role, contents.indexOf(role));
  contents.forEach((role, column) => {
    if (role && column === found.get(role)) headings[column] = '';
  });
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
  const findFilled: typeof find = (heading) =>
    kinds[find(heading) ?? -1] === 'empty' ? undefined : find(heading);
  let entityColumns = firmColumns(source, firstRow, findFilled, isCoded);
  const unheaded = all.filter(
    (column) =>
      kinds[column] === 'text' &&
      !isDates(column) &&
      !uses[column] &&
      !contents[column] &&
      !headingOf(headings[column] ?? ''),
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
  const taken = new Set(present(...entityColumns, ...[...DESCRIPTIONS, ...WEAK_KEYS].map(find)));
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
  // A heading that stands over no figures may give the unit of all, as "Particulars (Rs crore)" does.
  const corner = all.flatMap((column) => {
    const label = textAt(labels, column);
    if (column === dateColumn && !headingOf(label)) return [[label]];
    const words = kinds[column] === 'empty' && label.includes(' ') ? label : /[([].*/s.exec(label)?.[0];
    const found =
      words &&
      (column === dateColumn ||
        kinds[column] === 'empty' ||
        (kinds[column] === 'text' && !numeric.includes(column)))
        ? onlyQualifiers(words)
        : undefined;
    return found?.unit || found?.currency ? [[words ?? '']] : [];
  });
  const titles = titlesIn([
    ...corner,
    ...above.filter((row) => !unitRows.includes(row) || filledCount(row) === 1),
  ]);
  const texts = [sheet.name, ...titles, source.fileStem].filter(Boolean);
  const date = dateColumn < 0 ? { day: day ?? dayOfTable(source, texts) } : dateOf(header, sample);
  return {
    source,
    labels,
    above: above.filter((row) => !unitRows.includes(row)),
    titles,
    texts,
    entityColumns: [...new Set(entityColumns)],
    numeric,
    unheaded,
    dateColumns: all.filter(isDates),
    base: {
      sheet,
      labels,
      firstRow,
      date,
      stated: statedIn(
        texts,
        titles.filter((line) => line.includes(' ') || line !== labels[dateColumn]),
      ),
      inferred: true,
    },
    find,
    qualifiersOf: (column) =>
      Object.assign({}, ...unitRows.map((row) => onlyQualifiers(textAt(row, column)))),
  };
}
