import { createHash } from 'node:crypto';
import { counted, listed } from '../display/format.ts';
import type { EntityFacts, StoredDocument } from '../series/batch.ts';
import { isMeasure } from '../series/measures.ts';
import { compact } from './cells/text.ts';
import type { ColumnUse } from './choices.ts';
import { textAt, type Cell, type Sheet } from './files/sheet.ts';
import { statedIn } from './layout/context.ts';
import { stemOf } from './layout/file-names.ts';
import { generalLayout } from './layout/general.ts';
import { findHeader, type Header } from './layout/header.ts';
import { currencyPair, isIndexName } from './layout/known-series.ts';
import { meaningOf, qualifiersIn } from './layout/labels.ts';
import type { Layout, Publisher, Source } from './layout/layout.ts';
import { headingOf } from './layout/vocabulary.ts';
import type { Account, Ledger } from './ledger.ts';
import { crises } from './lists/crises.ts';
import { institutions } from './lists/institutions.ts';
import { books, stressEvents } from './lists/trading.ts';
import { strandsOf, type Strand } from './reader/convert.ts';
import { readRows } from './reader/read-rows.ts';
import { dateColumnsOf } from './reader/survey.ts';

export interface SheetContent {
  format: string;
  /** What the sheet holds, in words. */
  use: string;
  strands: Strand[];
  entities: EntityFacts[];
  documents: StoredDocument[];
}

const MOST_COLUMNS_SHOWN = 60;

/**
 * Files of one layout have the same headings. Where those name no measure, as in a wide table of
 * prices and one of liabilities, the names must agree too, but for their digits.
 */
function layoutKey(sheet: Sheet, header: Header | undefined, fileStem: string): Account['layouts'][number] {
  const labels = header?.labels ?? sheet.head[0];
  const measure = !labels.some((label) => meaningOf(String(label)));
  const parts = [
    ...labels.map(compact),
    ...(measure ? [compact(fileStem + sheet.name).replace(/\d/g, '')] : []),
  ];
  return { key: createHash('sha256').update(parts.join()).digest('hex').slice(0, 16), measure };
}

/** Applies what the user has said about single columns, and about whose the values are. */
function corrected(layout: Layout, ledger: Ledger): Layout {
  const uses = layout.labels.map((label) =>
    label === '' ? undefined : ledger.useOf('columns', String(label)),
  );
  const values = layout.values.filter(({ column }) => uses[column] !== 'ignore');
  uses.forEach((use, column) => {
    const at = values.findIndex((own) => own.column === column);
    const own = values[at];
    if (
      !use ||
      !isMeasure(use) ||
      (own && (typeof own.meaning === 'function' || own.meaning.measure === use))
    )
      return;
    const meaning = { ...qualifiersIn(textAt(layout.labels, column)), measure: use, rank: -1 };
    if (own) values[at] = { column, entity: own.entity, dateColumn: own.dateColumn, meaning };
    else if (layout.entityColumns) values.push({ column, meaning });
  });
  return { ...layout, values };
}

function describeColumns(layout: Layout, ledger: Ledger): void {
  const { labels, sheet, firstRow } = layout;
  const uses = new Map<number | undefined, ColumnUse>([
    [layout.nameColumn, 'name'],
    [layout.groupColumn, 'group'],
    [layout.currencyColumn, 'currency'],
    [layout.entityColumns?.[0], 'entity'],
    ...dateColumnsOf(layout).map((column) => [column, 'date'] as const),
    ...layout.values.map(
      ({ column, meaning }) => [column, typeof meaning === 'function' ? 'value' : meaning.measure] as const,
    ),
  ]);
  const rows = sheet.head.slice(firstRow, firstRow + 20).filter((row) => !layout.skip?.(row));
  const all = labels.flatMap((label, column) =>
    label === '' ? [] : [{ label: String(label), use: uses.get(column) ?? 'ignore', column }],
  );
  const shown = all.filter(
    ({ use, label }) =>
      all.length <= MOST_COLUMNS_SHOWN || use !== 'ignore' || ledger.useOf('columns', label),
  );
  for (const { label, use, column } of shown.slice(0, MOST_COLUMNS_SHOWN))
    if (!ledger.account.columns.some((known) => known.label === label))
      ledger.account.columns.push({
        label,
        use,
        example: textAt(
          rows.find((row) => textAt(row, column)),
          column,
        ).slice(0, 40),
      });
  const unread = all.filter(
    ({ use, column, label }) =>
      use === 'ignore' &&
      (layout.format.startsWith('Wide') || !headingOf(label)) &&
      rows.some((row) => /^[-+(]?[\d.,]+[)%]?$/.test(textAt(row, column))),
  );
  if (unread.length && /^(Wide|Long|One|Bloomberg|Datastream)/.test(layout.format) && layout.values.length)
    ledger.note(
      `${counted(unread.length, 'column')} of numbers not read: ${listed(
        unread.map(({ label }) => label),
        6,
      )}.`,
    );
}

function rolesOf(strands: Strand[], layout: Layout, ledger: Ledger): EntityFacts[] {
  const known = new Set(layout.entities?.filter(({ role }) => role).map(({ key }) => key));
  // Bills and bonds beside share portfolios are a trading book's assets, not banks.
  const areAssets =
    strands.every(({ measure }) => measure === 'return') &&
    strands.some(({ entity }) => /(^|[^a-z])(t?bills|bonds)$/i.test(entity));
  const role =
    ledger.settle('role', {
      guess: [areAssets && !layout.role ? 'series' : undefined, 'the columns are asset classes, not firms'],
    }) ?? layout.role;
  return strands.flatMap(({ entity: key, measure }): EntityFacts[] => {
    if (known.has(key) && !ledger.chosen.role) return [];
    if ((measure === 'price' || measure === 'return') && isIndexName(key) && !ledger.chosen.role) {
      ledger.note(`${key} is taken for a market index, from its name.`);
      return [{ key, role: 'index' }];
    }
    // Yahoo and Stooq put a caret before whatever is not a security, such as a sector's index or a yield.
    const hasCaret = key.startsWith('^') || stemOf(ledger.fileName).startsWith(`^${key}`);
    const isQuote =
      hasCaret ||
      measure === 'fx_rate' ||
      (measure === 'implied_volatility' && /vix|vxo|vstoxx|vdax/i.test(key));
    return role || isQuote ? [{ key, role: role ?? 'series' }] : [];
  });
}

function readTable(layout: Layout, ledger: Ledger): SheetContent {
  describeColumns(layout, ledger);
  const { format, values, namesOnly } = layout;
  if (values.length === 0 && !namesOnly) return { format, use: '', strands: [], entities: [], documents: [] };
  const { channels, entities, remarks } = readRows(layout, ledger);
  const read = strandsOf(channels, { ...layout, stated: { ...statedIn(remarks), ...layout.stated } }, ledger);
  const strands = read.map((strand) => {
    const pair = strand.measure === 'fx_rate' && currencyPair(ledger.chosen.entity ?? strand.entity);
    if (strand.measure === 'fx_rate' && !pair)
      ledger.note(
        `${strand.entity} converts nothing: name an exchange rate by its pair, such as EURUSD for dollars to the euro.`,
      );
    return pair ? { ...strand, entity: pair } : strand;
  });
  const withValues = new Set(strands.map(({ entity }) => entity));
  const reporting = namesOnly ? entities : entities.filter(({ key }) => withValues.has(key));
  if (reporting.length < entities.length && !strands.some(({ measure }) => measure === 'fx_rate'))
    ledger.note(
      `${counted(entities.length - reporting.length, 'firm')} with none of Plimsoll's measures left out.`,
    );
  const stated = layout.entities?.filter(({ key, sameAs }) => withValues.has(sameAs ?? key)) ?? [];
  const use =
    [...new Set(strands.map(({ measure }) => measure))].join(', ') || (reporting.length ? 'names' : '');
  return {
    format,
    use,
    strands,
    entities: [...rolesOf(strands, layout, ledger), ...stated, ...reporting],
    documents: [],
  };
}

/** Undefined for a sheet that holds nothing which Plimsoll knows. */
export function readSheet(
  sheet: Sheet,
  alone: boolean,
  publishers: Publisher[],
  ledger: Ledger,
): SheetContent | undefined {
  const fileStem = stemOf(ledger.fileName);
  const plainHeader = findHeader(sheet);
  ledger.recall(layoutKey(sheet, plainHeader, fileStem));
  if (ledger.useOf('sheets', sheet.name) === 'ignore') return undefined;
  const isChosenDate = (label: Cell): boolean => ledger.useOf('columns', String(label)) === 'date';
  const header = sheet.head.slice(0, 30).some((row) => row.some(isChosenDate))
    ? findHeader(sheet, isChosenDate)
    : plainHeader;
  const source: Source = { sheet, fileStem, alone, header, ledger };
  for (const publisher of publishers) {
    const layout = publisher(source);
    if (layout) return readTable(corrected(layout, ledger), ledger);
  }
  const list = crises(source) ?? stressEvents(source) ?? books(source) ?? institutions(source);
  if (list) return { strands: [], entities: [], documents: [], ...list, use: list.format };
  const layout = generalLayout(source);
  return layout && readTable(corrected(layout, ledger), ledger);
}
