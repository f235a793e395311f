import { fixed, listed } from '../../display/format.ts';
import { addsUp, BOOK, STRESS_EVENT } from '../../series/documents.ts';
import { isMissing, readNumber } from '../cells/numbers.ts';
import { cleanName, compact } from '../cells/text.ts';
import { filledCount, quoted, textAt, type Row } from '../files/sheet.ts';
import { entityInName } from '../layout/file-names.ts';
import { columnKinds } from '../layout/header.ts';
import { qualifiersIn } from '../layout/qualifiers.ts';
import { findHeadings, type Headings, type Source } from '../layout/layout.ts';
import { columnHeaded, SCHEMES } from '../layout/vocabulary.ts';
import { amountPlaces } from '../reader/amounts.ts';
import { returnPlaces } from '../reader/convert.ts';
import { shifted, sizeOf } from '../reader/scaling.ts';
import { bodyOf, ENDS, EVENTS, spellingOf, STARTS, TOTAL, type List } from './list.ts';

const ASSETS = [
  'asset',
  'assets',
  'assetclass',
  'instrument',
  'position',
  'holding',
  'security',
  'anlage',
  'actif',
  'activo',
];
const WEIGHTS = /^(weights?|share|gewicht|anteil|poids|peso)/;
const AMOUNTS = /^(amounts?|value|marketvalue|exposure|betrag|montant|importe|importo)/;

interface Entry {
  list: string;
  asset: string;
  value: number;
  /** Whether the cell has a percent sign. */
  isPercent: boolean;
}

/** Each number in these columns, under the list and asset that `namesOf` gives it. */
function entriesOf(
  source: Source,
  headings: Headings,
  columns: number[],
  namesOf: (row: Row, column: number) => [list: string, asset: string],
): Entry[] {
  const { sheet, log } = source;
  const { markOf } = spellingOf(source, headings, columns);
  const seen = new Set<string>();
  return bodyOf(source, headings).flatMap(([row, index]) =>
    columns.flatMap((column): Entry[] => {
      const cell = row[column] ?? '';
      const [list, asset] = namesOf(row, column).map(cleanName);
      if (isMissing(cell) || [list, asset].some((name) => TOTAL.test(name))) return [];
      const read = readNumber(cell, markOf(column));
      const { value, unit } = typeof read === 'object' ? read : { value: read, unit: undefined };
      const fault =
        value === undefined || (unit && unit !== 'percent')
          ? 'is not a plain number'
          : row.slice(headings.labels.length).some(Boolean)
            ? 'is in a row with more cells than headings'
            : !list || !asset
              ? 'has no name'
              : seen.has(`${list}\n${asset}`) && `is a second value for ${asset}`;
      seen.add(`${list}\n${asset}`);
      if (fault) log.bad(sheet.place(index, column), `${quoted(cell)} ${fault}`);
      return fault || value === undefined ? [] : [{ list, asset, value, isPercent: !!unit }];
    }),
  );
}

function byList(entries: Entry[], places: number): [name: string, values: Record<string, number>][] {
  return [...new Set(entries.map(({ list }) => list))].map((name) => [
    name,
    Object.fromEntries(
      entries
        .filter(({ list }) => list === name)
        .map(({ asset, value, isPercent }) => [asset, shifted(value, isPercent ? -2 : places)]),
    ),
  ]);
}

/** A row for each event and a column for each asset, or a row for each event and asset. */
export function stressEvents(source: Source): List | undefined {
  const headings = findHeadings(source.sheet, EVENTS);
  if (
    !headings ||
    filledCount(headings.labels) < 2 ||
    columnHeaded(
      headings.labels.filter((label) => !ASSETS.includes(compact(label))),
      'entity',
      ...SCHEMES,
    ) !== undefined
  )
    return undefined;
  const { labels } = headings;
  const [event, asset] = [headings.at(...EVENTS), headings.at(...ASSETS)];
  if (event !== labels.findIndex(Boolean) && source.header) return undefined;
  const kinds = columnKinds(source.sheet, { labels, firstRow: headings.row + 1 });
  const descriptive = [
    event,
    asset,
    headings.at(...STARTS),
    headings.at(...ENDS),
    headings.at('date'),
    headings.at('description', 'note', 'source'),
  ];
  const columns = labels.flatMap((label, column) =>
    label === '' || descriptive.includes(column) || kinds[column] === 'text' ? [] : [column],
  );
  const entries = entriesOf(source, headings, columns, (row, column) => [
    textAt(row, event),
    asset === undefined ? textAt(labels, column) : textAt(row, asset),
  ]);
  const plain = entries.filter(({ isPercent }) => !isPercent).map(({ value }) => value);
  const stated = asset === undefined ? undefined : qualifiersIn(textAt(labels, columns[0])).unit;
  const places = plain.length ? returnPlaces(source.log, stated, sizeOf([plain]), 0.7) : 0;
  const documents = byList(entries, places).map(([name, returns]) => ({
    kind: STRESS_EVENT.kind,
    name,
    body: { returns },
  }));
  return { format: 'Stress events', documents };
}

export function books(source: Source): List | undefined {
  const { sheet, log, fileStem } = source;
  const headings = findHeadings(sheet, ASSETS);
  if (!headings || source.header) return undefined;
  const [weights, amounts] = [WEIGHTS, AMOUNTS].map((pattern) =>
    headings.labels.findIndex((label) => pattern.test(compact(label))),
  );
  if (weights < 0 && amounts < 0) return undefined;
  const [asset, book] = [
    headings.at(...ASSETS),
    headings.at('book', 'portfolio', 'desk', 'bank', 'firm', 'entity'),
  ];
  const name =
    book === undefined
      ? log.settle('entity', {
          guess: [
            (source.alone ? '' : entityInName(sheet.name)) || fileStem,
            'a book is named after its file or sheet',
          ],
        })
      : '';
  const column = amounts < 0 ? weights : amounts;
  const entries = entriesOf(source, headings, [column], (row) => [
    name || textAt(row, book),
    textAt(row, asset),
  ]);
  const blank = bodyOf(source, headings)
    .filter(([row]) => isMissing(row[column] ?? ''))
    .map(([row]) => cleanName(textAt(row, asset)))
    .filter((held) => held && !TOTAL.test(held));
  const lacking = blank.length
    ? `No ${amounts < 0 ? 'weight' : 'amount'} is given for ${listed([...new Set(blank)], 10)}`
    : '';
  if (lacking) log.note(`${lacking}: fill in any that is held, or the book leaves it out.`);
  const plain = entries.filter(({ isPercent }) => !isPercent);
  const { unit } = qualifiersIn(textAt(headings.labels, column));
  const total =
    plain.reduce((sum, { value }) => sum + value, 0) / new Set(plain.map(({ list }) => list)).size;
  const isPercent = (): boolean =>
    log.settle('rateUnit', {
      stated: unit === 'percent' ? unit : undefined,
      guess: [total > 10 ? 'percent' : 'fraction', 'from the sum of the weights'],
    }) === 'percent';
  const places =
    amounts >= 0
      ? amountPlaces(log, unit, () => sizeOf([plain.map(({ value }) => value)]))
      : plain.length && isPercent()
        ? -2
        : 0;
  const documents = byList(entries, places).map(([own, positions]) => {
    const sum = Object.values(positions).reduce((a, b) => a + b, 0);
    if (amounts < 0 && !addsUp('weights', sum))
      log.refuse(
        `has weights for ${own} that sum to ${fixed(100 * sum, 1)}%: make them sum to 100%, or give amounts.${lacking && ` ${lacking}.`}`,
      );
    return { kind: BOOK.kind, name: own, body: { basis: amounts < 0 ? 'weights' : 'amounts', positions } };
  });
  return { format: 'Trading book', documents };
}
