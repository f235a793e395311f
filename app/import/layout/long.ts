import { counted, listed } from '../../display/format.ts';
import { isMeasure } from '../../series/measures.ts';
import { bareNumber, looksLikeNumber } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import { textAt, type Row } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import { entityOfTable, measureOfTable } from './context.ts';
import { isIndexName, quotedMeasure } from './known-series.ts';
import { meaningOf, onlyQualifiers, qualifiersIn, type Meaning } from './labels.ts';
import { present, type Layout, type ValueColumn } from './layout.ts';
import type { Table } from './table.ts';
import { SCHEMES } from './vocabulary.ts';

const MOST_NAMED = 50;

/** The columns that name a measure. Of two for one measure, such as Close and Adj Close, the better is kept. */
export function measureColumns(
  table: Table,
  log: ImportLog,
  columns = table.numeric,
): (ValueColumn & { meaning: Meaning })[] {
  const named = columns.flatMap((column) => {
    const label = textAt(table.labels, column);
    const use = log.useOf('columns', label);
    const meaning =
      use && isMeasure(use) ? { ...qualifiersIn(label), measure: use, rank: -1 } : meaningOf(label);
    return meaning ? [{ column, meaning: { ...table.qualifiersOf(column), ...meaning } }] : [];
  });
  // One VaR is stored, so 99% is preferred to what must be scaled, and one day to ten.
  const cost = ({ rank = 0, confidence = 0.99, horizon = 1 }: Meaning): number =>
    rank + Math.abs(confidence - 0.99) + horizon / 1e5;
  return named.filter(
    (own) =>
      !named.some(
        ({ meaning }) => meaning.measure === own.meaning.measure && cost(meaning) < cost(own.meaning),
      ),
  );
}

/** Lets a row's own cells, such as its unit, add to a column's meaning. */
function byRow(
  table: Table,
  base: (row: Row) => Meaning | undefined,
  keyColumns: number[],
): (row: Row) => Meaning | undefined {
  const [unit, horizon, confidence] = [table.find('unit'), table.find('horizon'), table.find('confidence')];
  const columns = present(...keyColumns, unit, horizon, confidence);
  const known = new Map<string, Meaning | undefined>();
  const build = (row: Row): Meaning | undefined => {
    const meaning = base(row);
    if (!meaning) return undefined;
    const level = bareNumber(textAt(row, confidence).replace(',', '.'), 'point');
    const days = parseInt(textAt(row, horizon));
    return {
      ...meaning,
      ...(onlyQualifiers(textAt(row, unit)) ?? qualifiersIn(textAt(row, unit))),
      ...(days > 0 && { horizon: days }),
      ...(level > 0.5 && { confidence: level > 1 ? level / 100 : level }),
    };
  };
  return (row) => {
    const key =
      columns.length === 1 ? textAt(row, columns[0]) : columns.map((column) => row[column]).join('\n');
    if (!known.has(key)) known.set(key, build(row));
    return known.get(key);
  };
}

/** One column names the measure, and another holds the value. */
function itemised(table: Table, item: number, value: number): ValueColumn {
  const { log } = table.source;
  const own = { ...qualifiersIn(textAt(table.labels, value)), ...table.qualifiersOf(value) };
  let unknown = 0;
  const meaning = (row: Row): Meaning | undefined => {
    const label = textAt(row, item);
    const use = log.useOf('columns', label);
    const named = use ? isMeasure(use) && { measure: use } : meaningOf(label);
    if (!named && label && label !== table.labels[item] && unknown++ < MOST_NAMED)
      log.note(`Rows of "${label}" were left out, as it is not one of Plimsoll's measures.`);
    return named ? { ...own, ...named } : undefined;
  };
  return { column: value, meaning: byRow(table, meaning, [item]) };
}

function chosenAmong(values: (ValueColumn & { meaning: Meaning })[], table: Table): typeof values {
  const { log, alone } = table.source;
  const { measure } = log.chosen;
  if (!measure || !alone) return values;
  const wanted = values.filter(({ meaning }) => meaning.measure === measure);
  if (wanted.length === 0 && values.length > 1)
    log.refuse(
      `has ${counted(values.length, 'measure')} of its own, and none is ${measure}: choose no measure, or name the column that holds it.`,
    );
  const [only] = wanted.length ? wanted : values;
  log.settle('measure', { stated: only.meaning.measure });
  return [{ ...only, meaning: { ...only.meaning, measure } }];
}

/**
 * Beside assets and equity, "Debt" is borrowing unless it makes up the difference. And the total of
 * the liabilities side, as in "Total passif", includes equity where it equals the assets.
 */
function withoutFalseLiabilities(
  values: (ValueColumn & { meaning: Meaning })[],
  table: Table,
): typeof values {
  const { labels, base, source } = table;
  const [assets, liabilities, equity] = ['total_assets', 'total_liabilities', 'book_equity'].map((measure) =>
    values.find(({ meaning }) => meaning.measure === measure),
  );
  if (!assets || !liabilities || liabilities.meaning.rank === -1) return values;
  const rows = base.sheet.head
    .slice(base.firstRow)
    .filter((row) => [assets, liabilities].every(({ column }) => looksLikeNumber(row[column] ?? '')));
  const balances = (row: Row, own: ValueColumn): boolean =>
    (['point', 'comma'] as const).some((mark) => {
      const [whole, owed, owned] = [assets, liabilities, own].map(({ column }) =>
        bareNumber(row[column] ?? '', mark),
      );
      return Math.abs(whole - owed - owned) <= 0.05 * whole;
    });
  const label = textAt(labels, liabilities.column);
  const includesEquity =
    /pass?i[fv]/.test(compact(label)) && rows.every((row) => row[assets.column] === row[liabilities.column]);
  const isBorrowing =
    /^debt/.test(compact(label)) &&
    equity &&
    [liabilities, equity].every(({ meaning }) => meaning.unit === assets.meaning.unit) &&
    !rows.some((row) => balances(row, equity));
  if (rows.length === 0 || !(includesEquity || isBorrowing)) return values;
  source.log.note(
    `"${label}" is not read as total liabilities, since it ${includesEquity ? 'equals the assets and so includes equity' : 'is not assets less equity'}.`,
  );
  return values.filter((own) => own !== liabilities);
}

function valuesOf(table: Table): ValueColumn[] {
  const { source, labels, numeric } = table;
  const [item, value] = [
    table.find('measure'),
    table.find('value') ?? (numeric.length === 1 ? numeric[0] : undefined),
  ];
  const named = measureColumns(table, source.log);
  if (item !== undefined && value !== undefined && !named.some(({ column }) => column === value))
    return [itemised(table, item, value)];
  let fixed = named.length ? chosenAmong(withoutFalseLiabilities(named, table), table) : [];
  if (fixed.length === 0 && value !== undefined) {
    const label = textAt(labels, value);
    const measure = measureOfTable(source, [label, ...table.texts]);
    fixed = measure ? [{ column: value, meaning: { ...qualifiersIn(label), measure } }] : [];
  } else if (fixed.length === 0 && numeric.length && source.alone) {
    const headings = listed(
      numeric.map((column) => `"${textAt(labels, column)}"`),
      4,
    );
    source.log.ask({ setting: 'columns', text: `has no column that names a measure among ${headings}` });
  }
  const varies = present(table.find('unit'), table.find('horizon'), table.find('confidence')).length > 0;
  return fixed.map((own) => (varies ? { ...own, meaning: byRow(table, () => own.meaning, []) } : own));
}

/** The market's own column, repeated beside each firm's prices or returns. */
function indexColumns({ numeric, labels }: Table, values: ValueColumn[]): ValueColumn[] {
  const quotes = values.flatMap(({ meaning }) =>
    typeof meaning === 'object' && /^(price|return)$/.test(meaning.measure) ? [meaning] : [],
  );
  return numeric.flatMap((column) => {
    const [, entity, field] =
      /^(.*?)(?:[ _.]((?:log[ _]?)?ret(?:urns?)?|price|close|level))?$/i.exec(textAt(labels, column)) ?? [];
    const meaning = field ? meaningOf(field) : quotes.length === 1 ? quotes[0] : undefined;
    const isFree = !values.some((own) => own.column === column);
    return meaning && isFree && isIndexName(entity ?? '') ? [{ column, entity, meaning }] : [];
  });
}

/** A row for each date and firm, or for each date of the one firm that the file is about. */
export function longLayout(table: Table): Layout {
  const { source, base, entityColumns } = table;
  const { log } = source;
  const facts = {
    nameColumn: table.find('name'),
    groupColumn: table.find('group'),
    currencyColumn: table.find('currency'),
    identifierColumns: Object.fromEntries(SCHEMES.map((scheme) => [scheme, table.find(scheme)])),
  };
  const values = valuesOf(table);
  if (entityColumns.length)
    return {
      ...base,
      ...facts,
      format: 'Long table',
      entityColumns,
      values: [...values, ...indexColumns(table, values)],
    };
  const entity = values.length ? entityOfTable(source) : '';
  const quoted = quotedMeasure(entity);
  const reread = ({ meaning }: ValueColumn): ValueColumn['meaning'] =>
    quoted && typeof meaning === 'object' && meaning.measure === 'price'
      ? {
          ...meaning,
          measure: log.settle('measure', { guess: [quoted, `${entity} is not a share price`] }) ?? quoted,
        }
      : meaning;
  return {
    ...base,
    ...facts,
    format: 'One firm',
    values: values.map((own) => ({ ...own, entity, meaning: reread(own) })),
  };
}
