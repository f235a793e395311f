import { counted, listed } from '../display/format.ts';
import type { EntityFacts, StoredDocument } from '../series/batch.ts';
import { isMeasure, type Measure } from '../series/measures.ts';
import { compact } from './cells/text.ts';
import type { ColumnUse } from './choices.ts';
import { textAt, type Cell, type Sheet } from './files/sheet.ts';
import type { ImportLog, ImportReport } from './import-log.ts';
import { statedIn } from './layout/context.ts';
import { stemOf } from './layout/file-names.ts';
import { generalLayout } from './layout/general.ts';
import { findHeader, type Header } from './layout/header.ts';
import { currencyPair, isIndexName } from './layout/known-series.ts';
import { meaningOf } from './layout/labels.ts';
import type { Layout, Publisher, Source } from './layout/layout.ts';
import { qualifiersIn } from './layout/qualifiers.ts';
import { headingOf } from './layout/vocabulary.ts';
import { crises } from './lists/crises.ts';
import { institutions } from './lists/institutions.ts';
import { outcomes } from './lists/outcomes.ts';
import { books, stressEvents } from './lists/trading.ts';
import { withoutDetails } from './main-figures.ts';
import { rankedSeriesOf, type RankedSeries } from './reader/convert.ts';
import { readRows } from './reader/read-rows.ts';
import { dateColumnsOf } from './reader/survey.ts';
import { projectionFiles } from './scenarios/index.ts';
import { createHash } from 'node:crypto';

export interface SheetContent {
  format: string;
  /** What the sheet holds, in words. */
  use: string;
  candidates: RankedSeries[];
  entities: EntityFacts[];
  documents: StoredDocument[];
}

const MOST_COLUMNS_SHOWN = 60;

/**
 * Files of one layout have the same headings. Where those name no measure, as in a wide table of
 * prices and one of liabilities, the names must agree too, but for their digits.
 */
function layoutKey(
  sheet: Sheet,
  header: Header | undefined,
  fileStem: string,
): ImportReport['layouts'][number] {
  const labels = header?.labels ?? sheet.head[0];
  const measure = !labels.some((label) => meaningOf(String(label)));
  const parts = [
    ...labels.map(compact),
    ...(measure ? [compact(fileStem + sheet.name).replace(/\d/g, '')] : []),
  ];
  return { key: createHash('sha256').update(parts.join()).digest('hex').slice(0, 16), measure };
}

/** Words that make a heading such as `loans_to_deposits` something other than a class of loans. */
const NO_CLASS =
  /_(to|and|ratio|growth|change|total|net|gross|avg|average|pct|percent|share|rate|yield|count|number|past|due|nonaccrual|noncurrent|nonperforming|np[al]s?|bad|impaired|loss(es)?|reserves?|allowances?|provisions?|deposits|assets|income|interest|lag|log|[a-z]*\d+|k|m|mn|bn|usd|eur|gbp)(_|$)/;

/** A heading such as `loans_shipping`, in a table of firms' figures, is a class of the user's own. */
function loanClassHeaded(heading: string, { entityColumns, format }: Layout): Measure | undefined {
  const label = heading.toLowerCase();
  const isClass = label.startsWith('loans_') && isMeasure(label) && !NO_CLASS.test(label);
  return isClass && entityColumns && format.startsWith('Long') ? label : undefined;
}

/** Applies what the user has said about single columns, and about whose the values are. */
function corrected(layout: Layout, log: ImportLog): Layout {
  const uses = layout.labels.map((label) =>
    label === ''
      ? undefined
      : (log.useOf('columns', String(label)) ?? loanClassHeaded(String(label), layout)),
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
    if (own) values[at] = { ...own, derive: undefined, meaning };
    else if (layout.entityColumns) values.push({ column, meaning });
  });
  return log.mainOnly ? withoutDetails({ ...layout, values }) : { ...layout, values };
}

function describeColumns(layout: Layout, log: ImportLog): void {
  const { labels, sheet, firstRow } = layout;
  const uses = new Map<number | undefined, ColumnUse>([
    [layout.nameColumn, 'name'],
    [layout.groupColumn, 'group'],
    [layout.currencyColumn, 'currency'],
    [layout.entityColumns?.[0], 'entity'],
    ...layout.values.flatMap(({ parts = [] }) => parts.map((column) => [column, 'value'] as const)),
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
    ({ use, label }) => all.length <= MOST_COLUMNS_SHOWN || use !== 'ignore' || log.useOf('columns', label),
  );
  for (const { label, use, column } of shown.slice(0, MOST_COLUMNS_SHOWN))
    if (!log.report.columns.some((known) => known.label === label))
      log.report.columns.push({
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
    log.note(
      `${counted(unread.length, 'column')} of numbers not read: ${listed(
        unread.map(({ label }) => label.replace(/\s+/g, ' ')),
        6,
      )}.`,
    );
}

function rolesOf(candidates: RankedSeries[], layout: Layout, log: ImportLog): EntityFacts[] {
  const known = new Set(layout.entities?.filter(({ role }) => role).map(({ key }) => key));
  // Bills and bonds beside share portfolios are a trading book's assets, not banks.
  const areAssets =
    candidates.every(({ measure }) => measure === 'return') &&
    candidates.some(({ entity }) => /(^|[^a-z])(t?bills|bonds)$/i.test(entity));
  const role =
    log.settle('role', {
      guess: [areAssets && !layout.role ? 'series' : undefined, 'the columns are asset classes, not firms'],
    }) ?? layout.role;
  return candidates.flatMap(({ entity: key, measure }): EntityFacts[] => {
    if (known.has(key) && !log.chosen.role) return [];
    if ((measure === 'price' || measure === 'return') && isIndexName(key) && !log.chosen.role) {
      log.note(`${key} is taken for a market index, from its name.`);
      return [{ key, role: 'index' }];
    }
    // Yahoo and Stooq put a caret before whatever is not a security, such as a sector's index or a yield.
    const hasCaret = key.startsWith('^') || stemOf(log.fileName).startsWith(`^${key}`);
    const isQuote =
      hasCaret ||
      measure === 'fx_rate' ||
      (measure === 'implied_volatility' && /vix|vxo|vstoxx|vdax/i.test(key));
    return role || isQuote ? [{ key, role: role ?? 'series' }] : [];
  });
}

function readTable(layout: Layout, log: ImportLog): SheetContent {
  describeColumns(layout, log);
  const { format, values, namesOnly } = layout;
  if (values.length === 0 && !namesOnly)
    return { format, use: '', candidates: [], entities: [], documents: [] };
  const { channels, entities, remarks } = readRows(layout, log);
  const read = rankedSeriesOf(
    channels,
    { ...layout, stated: { ...statedIn(remarks), ...layout.stated } },
    log,
  );
  const candidates = read.map((candidate) => {
    const pair = candidate.measure === 'fx_rate' && currencyPair(log.chosen.entity ?? candidate.entity);
    if (candidate.measure === 'fx_rate' && !pair)
      log.note(
        `${candidate.entity} converts nothing: name an exchange rate by its pair, such as EURUSD for dollars to the euro.`,
      );
    return pair ? { ...candidate, entity: pair } : candidate;
  });
  const withValues = new Set(candidates.map(({ entity }) => entity));
  const reporting = namesOnly ? entities : entities.filter(({ key }) => withValues.has(key));
  if (reporting.length < entities.length && !candidates.some(({ measure }) => measure === 'fx_rate'))
    log.note(
      `${counted(entities.length - reporting.length, 'firm')} with none of Plimsoll's measures left out.`,
    );
  const stated = layout.entities?.filter(({ key, sameAs }) => withValues.has(sameAs ?? key)) ?? [];
  const use =
    [...new Set(candidates.map(({ measure }) => measure))].join(', ') || (reporting.length ? 'names' : '');
  return {
    format,
    use,
    candidates,
    entities: [...rolesOf(candidates, layout, log), ...stated, ...reporting],
    documents: [],
  };
}

/** Undefined for a sheet that holds nothing which Plimsoll knows. */
export function readSheet(
  sheet: Sheet,
  alone: boolean,
  publishers: Publisher[],
  log: ImportLog,
): SheetContent | undefined {
  const fileStem = stemOf(log.fileName);
  const plainHeader = findHeader(sheet);
  log.recall(layoutKey(sheet, plainHeader, fileStem));
  if (log.useOf('sheets', sheet.name) === 'ignore') return undefined;
  const isChosenDate = (label: Cell): boolean => log.useOf('columns', String(label)) === 'date';
  const header = sheet.head.slice(0, 30).some((row) => row.some(isChosenDate))
    ? findHeader(sheet, isChosenDate)
    : plainHeader;
  const source: Source = { sheet, fileStem, alone, header, log };
  for (const publisher of publishers) {
    const layout = publisher(source);
    if (layout) return readTable(corrected(layout, log), log);
  }
  const list =
    projectionFiles(source) ??
    outcomes(source) ??
    crises(source) ??
    stressEvents(source) ??
    books(source) ??
    institutions(source);
  if (list) return { candidates: [], entities: [], documents: [], ...list, use: list.format };
  const layout = generalLayout(source);
  return layout && readTable(corrected(layout, log), log);
}
