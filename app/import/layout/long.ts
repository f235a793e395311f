import { counted, listed } from '../../display/format.ts';
import { isFlow, isMeasure, MEASURES } from '../../series/measures.ts';
import { HEAD_ROWS, textAt } from '../files/sheet.ts';
import { identifierIn } from '../reader/roster.ts';
import { entityOfTable, firmInTitles, measureOfTable } from './context.ts';
import { WEAK_KEYS } from './firm-columns.ts';
import { isIndexName, quotedMeasure } from './known-series.ts';
import { meaningOf } from './labels.ts';
import type { Layout, ValueColumn } from './layout.ts';
import {
  checkedBalanceSheet,
  doubtsAmong,
  firstSize,
  noteLooseReadings,
  notRead,
  type NamedColumn,
} from './lookalikes.ts';
import { isDetail } from './measure-words.ts';
import { qualifiersIn } from './qualifiers.ts';
import { byRow, itemised } from './row-meaning.ts';
import type { Table } from './table.ts';
import { SCHEMES } from './vocabulary.ts';

/** The columns whose headings name a measure, or that the user has named. */
export function namedColumns(table: Table): NamedColumn[] {
  return table.numeric.flatMap((column) => {
    const label = textAt(table.labels, column);
    const use = table.source.log.useOf('columns', label);
    // Over numbers, "Asset" is no heading for firms.
    const meaning =
      use && isMeasure(use)
        ? { ...qualifiersIn(label), measure: use, rank: -1 }
        : meaningOf(label.replace(/^asset$/i, 'assets'));
    return meaning ? [{ column, meaning: { ...table.qualifiersOf(column), ...meaning } }] : [];
  });
}

/** Of two columns for one measure, such as Close and Adj Close, the better is kept. */
function measureColumns(table: Table): NamedColumn[] {
  const { labels, source, base } = table;
  const doubtOf = doubtsAmong(labels.map(String));
  const named = namedColumns(table).filter(({ column, meaning }) => {
    const label = textAt(labels, column);
    const doubt = meaning.rank === -1 ? undefined : doubtOf(label, meaning.measure);
    if (doubt && !source.header?.labels.includes('Close'))
      source.log.note(notRead(label, meaning.measure, doubt));
    return !doubt;
  });
  // A statement heads its sections with rows that have no figures.
  const isBlank = (column: number): boolean =>
    base.sheet.head.length < HEAD_ROWS &&
    base.sheet.head.slice(base.firstRow).every((row) => !textAt(row, column));
  // One VaR is stored, so 99% is preferred to what must be scaled, and one day to ten.
  const costs = named.map(
    ({ column, meaning: { rank = 0, confidence = 0.99, horizon = 1 } }) =>
      rank + Math.abs(confidence - 0.99) + horizon / 1e5 + 100 * Number(isBlank(column)),
  );
  const best = named.filter(
    (own, at) =>
      !named.some(
        ({ meaning }, other) => meaning.measure === own.meaning.measure && costs[other] < costs[at],
      ),
  );
  return best.filter((own) => {
    const { measure } = own.meaning;
    const twins = best.filter(
      ({ meaning }) => meaning.measure === measure && meaning.months === own.meaning.months,
    );
    if (!isDetail(measure) || twins.length === 1) return true;
    // "Loans" may stand for the loans, for the interest on them and for their change.
    const [kept] = isFlow(measure)
      ? twins
      : twins.sort((a, b) => firstSize(table, b.column) - firstSize(table, a.column));
    source.log.note(
      `${MEASURES[measure].label} is named ${counted(twins.length, 'time')}, and the ${isFlow(measure) ? 'first' : 'largest'} is read.`,
    );
    return own === kept;
  });
}

function chosenAmong(values: NamedColumn[], table: Table): NamedColumn[] {
  const { log, alone } = table.source;
  const { measure } = log.chosen;
  if (!measure || !alone || values.length === 0) return values;
  const wanted = values.filter(({ meaning }) => meaning.measure === measure);
  const main = values.filter(({ meaning }) => !isDetail(meaning.measure));
  const candidates = [wanted, main].find(({ length }) => length) ?? values;
  if (wanted.length === 0 && candidates.length > 1)
    log.refuse(
      `has ${counted(values.length, 'measure')} of its own, and none is ${measure}: choose no measure, or name the column that holds it.`,
    );
  const [only] = candidates;
  log.settle('measure', { stated: only.meaning.measure });
  return [{ ...only, meaning: { ...only.meaning, measure } }];
}

function valuesOf(table: Table): ValueColumn[] {
  const { source, labels, numeric } = table;
  const [item, value] = [
    table.find('measure'),
    table.find('value') ?? (numeric.length === 1 ? numeric[0] : undefined),
  ];
  // A statement of cash flows may start from another net income than the one reported.
  const isOfCash = labels.some((label) => /operating ?(activities|cash ?flow)/i.test(String(label)));
  const named = measureColumns(table).map((own) =>
    isOfCash && own.meaning.measure === 'net_income' ? { ...own, meaning: { ...own.meaning, rank: 9 } } : own,
  );
  if (item !== undefined && value !== undefined && !named.some(({ column }) => column === value))
    return [itemised(table, item, value)];
  let fixed = chosenAmong(checkedBalanceSheet(named, table), table);
  noteLooseReadings(fixed, table);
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
  return fixed.map((own) => ({
    ...own,
    meaning: byRow(table, () => own.meaning, [], isFlow(own.meaning.measure)) ?? own.meaning,
  }));
}

/** The columns that describe a row's firm. */
export function factColumns({ find, entityColumns }: Table): Partial<Layout> {
  const [key] = entityColumns;
  return {
    nameColumn:
      find('name') ?? (WEAK_KEYS.some((scheme) => key === find(scheme)) ? find('entity') : undefined),
    groupColumn: find('group'),
    currencyColumn: find('currency'),
    identifierColumns: Object.fromEntries(SCHEMES.map((scheme) => [scheme, find(scheme)])),
  };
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
  const facts = factColumns(table);
  const values = valuesOf(table);
  if (entityColumns.length)
    return {
      ...base,
      ...facts,
      format: 'Long table',
      entityColumns,
      values: [...values, ...indexColumns(table, values)],
    };
  const titled = firmInTitles(table.titles);
  for (const scheme of WEAK_KEYS) {
    const code = identifierIn(scheme, textAt(base.sheet.head[base.firstRow], table.find(scheme)));
    if (code) titled.identifiers = { ...titled.identifiers, [scheme]: code };
  }
  const entity = values.length ? entityOfTable(source, titled) : '';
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
    entities: titled.name || titled.identifiers ? [{ key: entity, ...titled }] : undefined,
    values: values.map((own) => ({ ...own, entity, meaning: reread(own) })),
  };
}
