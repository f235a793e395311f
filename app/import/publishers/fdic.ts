import { isFlow, type Measure } from '../../series/measures.ts';
import { wholeNumber } from '../cells/numbers.ts';
import { cleanName } from '../cells/text.ts';
import { textAt, type Cell, type Row } from '../files/sheet.ts';
import { entityOfTable } from '../layout/context.ts';
import { meaningOf, namesMainMeasure, type Meaning } from '../layout/labels.ts';
import {
  findHeadings,
  present,
  type Headings,
  type Layout,
  type Publisher,
  type Source,
  type ValueColumn,
} from '../layout/layout.ts';
import { FDIC_ITEMS, ZERO_IF_UNREPORTED } from './fdic-items.ts';

/** A table flattened from the API's JSON heads its columns `data.CERT`. */
const spellings = (...names: string[]): string[] => names.flatMap((name) => [name, `data${name}`]);
const DATES = spellings('repdte', 'risdate', 'callym');
/** What people rename the date to. */
const OWN_DATES = ['reportdate', 'date', 'period', 'quarter'];

/** Undefined unless the file has every variable of the formula. */
function columnFor(
  headings: Headings,
  measure: Measure,
  formula: string,
  rank: number,
): ValueColumn | undefined {
  const terms = Array.from(formula.matchAll(/(- )?(\w+)/g), ([, minus, name]) => ({
    sign: minus ? -1 : 1,
    column: headings.at(...spellings(name)),
  }));
  const [{ column }, ...others] = terms;
  if (column === undefined || others.some((term) => term.column === undefined)) return undefined;
  const meaning: Meaning = { measure, rank };
  if (isFlow(measure)) meaning.months = formula.endsWith('q') ? 3 : 'ytd';
  if (measure === 'reported_leverage_ratio') meaning.unit = 'percent';
  const derive: ValueColumn['derive'] = (value, numberAt) =>
    value === 0 && ZERO_IF_UNREPORTED.has(measure)
      ? NaN
      : others.reduce((total, term) => total + term.sign * numberAt(term.column), value);
  return { column, meaning, derive };
}

/** BankFind names a chart's download `Prairie_Oak_Bank_90001_Quarterly_Assets_…`, and says whose it is nowhere else. */
function ofOneBank(source: Source, values: ValueColumn[]): Partial<Layout> {
  const [, words, fdic] =
    /^(.+?)_(\d{1,5})_(?:Quarterly|Annual|Yearly|[A-Z][a-z]+_.*_\d\d?_\d\d?_\d{4}$)/.exec(source.fileStem) ??
    [];
  const name = words?.replaceAll('_', ' ');
  const entity = name
    ? (source.log.settle('entity', { guess: [name, 'from the file name'] }) ?? name)
    : entityOfTable(source);
  return {
    values: values.map((own) => ({ ...own, entity })),
    entities: name ? [{ key: entity, name, identifiers: { fdic } }] : [],
  };
}

/** The FDIC's BankFind Suite (its API and its pages' downloads) and Statistics on Depository Institutions. */
export const fdic: Publisher = (source) => {
  const headings =
    findHeadings(source.sheet, DATES) ?? findHeadings(source.sheet, OWN_DATES, ['cert'], ['asset']);
  if (!headings) return undefined;
  const at = (...names: string[]): number | undefined => headings.at(...spellings(...names));
  const values = (Object.entries(FDIC_ITEMS) as [Measure, string][]).flatMap(([measure, ways]) =>
    ways.split(' | ').flatMap((formula, rank) => columnFor(headings, measure, formula, rank) ?? []),
  );
  const [cert, rssd, nameColumn] = [at('cert'), at('fedrssd', 'rssdid'), at('name', 'namefull')];
  // Someone's own table may borrow the FDIC's name for a date.
  const isFdic = at('risdate') !== undefined || (cert !== undefined && at('rssdhcr', 'id') !== undefined);
  if (values.length === 0 && (!isFdic || headings.labels.some((label) => meaningOf(String(label)))))
    return undefined;
  const isOwnMeasure = (label: Cell, column: number): boolean =>
    namesMainMeasure(String(label)) && !values.some((own) => own.column === column);
  if (at('asset') === undefined && headings.labels.some(isOwnMeasure)) return undefined;
  const [holder, city, state] = [at('rssdhcr'), at('city'), at('stalp')];
  const factsOf = (row: Row): ReturnType<NonNullable<Layout['factsOf']>> => ({
    parent: wholeNumber(textAt(row, holder))?.replace(/^0$/, '') || undefined,
    place:
      [city, state]
        .map((column) => cleanName(textAt(row, column)))
        .filter(Boolean)
        .join(', ') || undefined,
  });
  // The API's ID is the certificate and the date, as in 90001_20240331.
  const id = /^\d+_\d{8}$/.test(textAt(source.sheet.head[headings.row + 1], at('id'))) ? at('id') : undefined;
  const certOf = (row: Row): string => textAt(row, id).split('_')[0];
  const entityColumns = present(cert ?? id, rssd, nameColumn);
  return {
    format: at('fedrssd') !== undefined && headings.labels.includes('cert') ? 'FDIC SDI' : 'FDIC BankFind',
    sheet: source.sheet,
    labels: headings.labels,
    firstRow: headings.row + 1,
    date: { column: headings.at(...DATES, ...OWN_DATES) ?? 0 },
    stated: { unit: 'thousands', currency: 'USD', yearEnd: 12 },
    decimal: 'point',
    values,
    ...(entityColumns.length
      ? { entityColumns, nameColumn, identifierColumns: { fdic: cert, rssd }, factsOf }
      : ofOneBank(source, values)),
    ...(cert === undefined &&
      id !== undefined && {
        entityOf: certOf,
        factsOf: (row) => ({ ...factsOf(row), identifiers: { fdic: certOf(row) } }),
      }),
  };
};
