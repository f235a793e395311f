import { isAmount, type Measure } from '../../series/measures.ts';
import { bareNumber, looksLikeNumber } from '../cells/numbers.ts';
import { cleanName } from '../cells/text.ts';
import { filledCount, textAt, type Row } from '../files/sheet.ts';
import { isCurrencyCode } from './column-content.ts';
import { measureOfTable } from './context.ts';
import { isIndexName, isSecurity, quotedMeasure } from './known-series.ts';
import { meaningOf, type Meaning } from './labels.ts';
import type { Layout, ValueColumn } from './layout.ts';
import { doubtsAmong } from './lookalikes.ts';
import { nameAndQualifiers } from './qualifiers.ts';
import type { Table } from './table.ts';
import { headingOf } from './vocabulary.ts';

const isField = (label: string): boolean => !!meaningOf(label) || headingOf(label)?.name === 'quote';

function dateColumnOf({ dateColumns }: Table, column: number): number | undefined {
  return dateColumns.length > 1 ? dateColumns.filter((dates) => dates < column).pop() : undefined;
}

/** An index's levels and its returns cannot be mistaken for one another. */
function evidentMeasure({ labels, numeric, base }: Table): [Measure, string] | undefined {
  const names = numeric.map((column) => textAt(labels, column));
  const quoted = new Set(names.map(quotedMeasure));
  const [measure] = quoted;
  if (quoted.size === 1 && measure) return [measure, `from the heading "${names[0]}"`];
  if (names.length === 0 || !names.every(isIndexName)) return undefined;
  const values = base.sheet.head
    .slice(base.firstRow)
    .map((row) => bareNumber(textAt(row, numeric[0]).replace(/[., ]\d*/g, ''), 'point'))
    .filter(Number.isFinite);
  return [values.every((value) => value >= 1) ? 'price' : 'return', 'from the size of the index values'];
}

/** Columns that start with words such as "unlisted" but go on to numbers, so that the words are reported and the firm is not lost. */
function lateNumbers({ unheaded, base }: Table): number[] {
  const found = new Set<number>();
  let index = 0;
  for (const row of unheaded.length ? base.sheet.rows() : [])
    if (index++ >= base.firstRow)
      for (const column of unheaded) if (looksLikeNumber(row[column] ?? '')) found.add(column);
  return [...found];
}

/** Totals and averages stand after the firms. Elsewhere only a longer heading is one, since Total is also a share. */
function totalColumns({ numeric, labels, source }: Table): number[] {
  const isTotal = (column: number): boolean => headingOf(textAt(labels, column))?.name === 'total';
  if (numeric.every(isTotal)) return [];
  return numeric.filter(
    (column, at) =>
      isTotal(column) &&
      (textAt(labels, column).includes(' ') || numeric.slice(at).every(isTotal)) &&
      !source.log.useOf('columns', textAt(labels, column)),
  );
}

/** A column for each firm, all of one measure. */
export function wideLayout(table: Table, fallback = evidentMeasure(table)): Layout {
  const { source, labels, base } = table;
  const late = lateNumbers(table);
  const measure =
    table.numeric.length + late.length > 0 ? measureOfTable(source, table.texts, fallback) : undefined;
  const totals = totalColumns(table);
  const firms = [...table.numeric, ...late].filter((column) => {
    const label = textAt(labels, column);
    if (label === '' && measure)
      source.log.bad(
        base.sheet.place(base.firstRow, column),
        'starts a column of numbers that has no heading',
      );
    return label !== '' && !totals.includes(column);
  });
  if (
    measure &&
    isAmount(measure) &&
    firms.length > 0 &&
    firms.every((column) => isCurrencyCode(textAt(labels, column)))
  )
    source.log.refuse(
      'has a column for each currency, and a currency is not a firm: keep one of them, or name each firm in a column of its own.',
    );
  const values = firms.flatMap((column): ValueColumn[] => {
    if (!measure) return [];
    const { name, found } = nameAndQualifiers(cleanName(labels[column]));
    const own = (measure === 'price' && quotedMeasure(name)) || measure;
    return [
      {
        column,
        entity: name,
        dateColumn: dateColumnOf(table, column),
        meaning: { ...table.qualifiersOf(column), ...found, measure: own },
      },
    ];
  });
  return { ...base, format: 'Wide table', values };
}

type Pair = [entity: string, field: string];

/** A firm's name stands over the first of its columns, or over its column of dates. */
function pairsFromRows(table: Table, fields: Row, firms: Row): Pair[] {
  return table.numeric.map((column) => {
    let at = column;
    while (at > 0 && !textAt(firms, at)) at--;
    let from = column;
    while (from > 0 && !textAt(fields, from)) from--;
    return [textAt(firms, at), textAt(fields, from)];
  });
}

/** `JPM.Close`, `Close_JPM`, `JPM total assets` or `('Close', 'JPM')`. */
function pairInLabel(label: string): Pair | undefined {
  if (isSecurity(label)) return undefined;
  const text = label.replace(/^\(|\)$|'/g, '');
  for (const { index, 0: gap } of text.matchAll(/[-_.,:| ]+/g)) {
    const [left, right] = [text.slice(0, index), text.slice(index + gap.length)];
    if (isField(right) && !/^equity$/i.test(right)) return [left, right];
    if (isField(left) && !isField(text) && /^[A-Z^][A-Z\d.]*$/.test(right)) return [right, left];
  }
  return undefined;
}

function pairsOf(table: Table): Pair[] | undefined {
  const { labels, numeric, above, dateColumns } = table;
  const rows = [labels, ...above.slice(0, 4)];
  const cellsOf = (row: Row): string[] => numeric.map((column) => textAt(row, column)).filter(Boolean);
  const namesFields = (row: Row): boolean => {
    const [cells, known] = [cellsOf(row), cellsOf(row).filter(isField)];
    return 2 * known.length > cells.length || new Set(known).size < known.length;
  };
  const fields = rows.find((row) => namesFields(row) && (row === labels || cellsOf(row).length > 1));
  const firms = rows.find((row) => {
    if (!fields || namesFields(row)) return false;
    const corner = textAt(row, dateColumns[0]);
    // "Bank code: 90001" is a title.
    if (corner.endsWith(':') && filledCount(row) === 2 && row !== labels && headingOf(corner)) return false;
    const overEachBlock = dateColumns.length > 1 && dateColumns.every((column) => textAt(row, column));
    const isNames =
      !corner || row === labels || /^(ticker|entity|name|date|isin)$/.test(headingOf(corner)?.name ?? '');
    return (
      overEachBlock ||
      / (equity|index|curncy)$/i.test(corner) ||
      (isNames &&
        !!textAt(row, numeric[0]) &&
        (cellsOf(row).length > 1 || !!corner || textAt(row, numeric[0]).length < 25))
    );
  });
  if (fields && firms) return pairsFromRows(table, fields, firms);
  const names = numeric.map((column) => textAt(labels, column));
  const pairs = names.map((name) => (isField(name) ? undefined : pairInLabel(name)));
  if (!pairs.every((pair) => pair !== undefined)) return undefined;
  // "Average assets" is no firm called Average.
  const areTickers = pairs.every(([entity]) => /^[A-Z^][A-Z\d.&-]*$/.test(entity) && !isCurrencyCode(entity));
  return areTickers ||
    (pairs.length > 1 && pairs.every(([, field]) => /price|return/.test(meaningOf(field)?.measure ?? '')))
    ? pairs
    : undefined;
}

/** Headings that give both a firm and a measure for each column, in one row or two. */
export function pairedLayout(table: Table): Layout | undefined {
  const pairs = pairsOf(table);
  const doubtOf = doubtsAmong([...new Set(pairs?.map(([, field]) => field))]);
  const values = (pairs ?? []).flatMap(([name, field], index) => {
    const [column, meaning, entity] = [table.numeric[index], meaningOf(field), cleanName(name)];
    if (!meaning || !entity || doubtOf(field, meaning.measure)) return [];
    const measure = (meaning.measure === 'price' && quotedMeasure(entity)) || meaning.measure;
    return [
      {
        column,
        entity,
        dateColumn: dateColumnOf(table, column),
        meaning: { ...table.qualifiersOf(column), ...meaning, measure },
      },
    ];
  });
  const keyOf = ({ entity, meaning }: { entity: string; meaning: Meaning }): string =>
    `${entity}\n${meaning.measure}`;
  const best = new Map<string, number>();
  for (const own of values)
    best.set(keyOf(own), Math.min(best.get(keyOf(own)) ?? Infinity, own.meaning.rank ?? 0));
  if (!pairs || values.length === 0) return undefined;
  const labels = [...table.labels];
  pairs.forEach(
    (pair, index) =>
      (labels[table.numeric[index]] = pairInLabel(textAt(labels, table.numeric[index]))
        ? labels[table.numeric[index]]
        : pair.join(' ')),
  );
  return {
    ...table.base,
    labels: Array.from(labels, (label) => label ?? ''),
    format: 'Wide table',
    values: values.filter((own) => own.meaning.rank === best.get(keyOf(own))),
  };
}
