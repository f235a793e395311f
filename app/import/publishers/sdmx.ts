import { isAmount, isMeasure } from '../../series/measures.ts';
import { currencyOf } from '../cells/units.ts';
import { textAt, type Row } from '../files/sheet.ts';
import { entityOfTable, measureOfTable } from '../layout/context.ts';
import { meaningOf, type Meaning } from '../layout/labels.ts';
import { present, type Layout, type Publisher, type ValueColumn } from '../layout/layout.ts';
import { unitInCell } from '../layout/row-meaning.ts';
import { columnHeaded, SCHEMES } from '../layout/vocabulary.ts';

/** With labels, a heading reads `FREQ:Frequency` and a cell `Q: Quarterly`. */
const codeOf = (text: string): string => text.replace(/:.*/s, '').trim();
/** The ECB ends a title with its sample, as in `Total assets [full sample]`. */
const wordsOf = (text: string): string => text.replace(/^[\w.]+: | \[[^\]]*sample\]$/g, '');

const NOT_A_DIMENSION = /^(DATAFLOW|STRUCTURE(_ID|_NAME)?|ACTION|LAST UPDATE|.*[a-z] .*|[A-Z][a-z]+)$/;
const MOST_NAMED = 20;

/** SDMX-CSV, as the ECB, the BIS, the IMF, the OECD and Eurostat give it. Its series are totals, unless a column names a bank. */
export const sdmx: Publisher = (source) => {
  const { sheet, log } = source;
  const row = sheet.head
    .slice(0, 10)
    .findIndex((cells) =>
      ['TIME_PERIOD', 'OBS_VALUE'].every((name) => cells.some((cell) => codeOf(String(cell)) === name)),
    );
  if (row < 0) return undefined;
  const labels = sheet.head[row];
  const names = labels.map((label) => codeOf(String(label)));
  const at = (...wanted: string[]): number | undefined =>
    wanted.map((name) => names.findIndex((own) => own.toUpperCase() === name)).find((column) => column >= 0);
  const [time = 0, value = 0] = [at('TIME_PERIOD'), at('OBS_VALUE')];
  const [key, title, bank] = [
    at('KEY', 'SERIES_KEY', 'TIMESERIES_KEY'),
    at('TITLE', 'TITLE_TS'),
    at('LEI', 'BANK', 'ENTITY', 'INSTITUTION'),
  ];
  // A table of firms that borrows two of SDMX's headings is an ordinary one.
  const others = names.filter((name) => !/^(key|id|code)$/i.test(name));
  const namesFirms = columnHeaded(others, 'entity', 'name', ...SCHEMES) !== undefined;
  if (bank === undefined ? namesFirms : columnHeaded(names.slice(time), 'measure') !== undefined)
    return undefined;
  const [unit, multiplier, base, quote] = [
    at('UNIT', 'UNIT_MEASURE'),
    at('UNIT_MULT'),
    at('CURRENCY_DENOM'),
    at('CURRENCY'),
  ];
  const dimensions = names.flatMap((name, column) =>
    column < time && ![value, unit, multiplier].includes(column) && !NOT_A_DIMENSION.test(name)
      ? [column]
      : [],
  );
  const layout: Layout = {
    format: 'SDMX',
    sheet,
    labels,
    firstRow: row + 1,
    date: { column: time },
    values: [],
    role: bank === undefined ? 'series' : undefined,
  };
  if (base !== undefined && quote !== undefined && at('EXR_TYPE') !== undefined) {
    const pairOf = (cells: Row): string => codeOf(textAt(cells, base)) + codeOf(textAt(cells, quote));
    // Other types are effective rates, which are indices.
    const skip = (cells: Row): boolean => codeOf(textAt(cells, at('EXR_TYPE'))) !== 'SP00';
    return {
      ...layout,
      skip,
      entityColumns: [quote],
      entityOf: pairOf,
      values: [{ column: value, meaning: { measure: 'fx_rate' } }],
    };
  }

  const described = present(
    title,
    ...names.flatMap((_, column) => (column < time && column !== title ? [column] : [])),
  );
  const namedIn = (cells: Row): Meaning | undefined => {
    const use = log.useOf('columns', textAt(cells, title ?? key));
    if (use) return isMeasure(use) ? { measure: use } : undefined;
    return described
      .map((column) => meaningOf(wordsOf(textAt(cells, column))))
      .find((own) => own && isAmount(own.measure));
  };
  const namesMeasures = !log.chosen.measure && sheet.head.slice(row + 1).some(namedIn);
  const measure = namesMeasures ? undefined : measureOfTable(source, [source.fileStem]);
  if (!namesMeasures && !measure) return layout;
  const known = new Map<string, Meaning | undefined>();
  let unknown = 0;
  const build = (cells: Row): Meaning | undefined => {
    const named = measure ? { measure } : namedIn(cells);
    const unitText = textAt(cells, unit);
    const isRatio = !!named && isAmount(named.measure) && /^(PC|PT|IX|PURE_NUMB)|per ?cent/i.test(unitText);
    if (!named || isRatio) {
      if (unknown++ < MOST_NAMED)
        log.note(
          `Rows of "${textAt(cells, title) || seriesOf(cells)}" were left out, as it is not one of Plimsoll's measures.`,
        );
      return undefined;
    }
    const units = isAmount(named.measure)
      ? {
          ...unitInCell(currencyOf(codeOf(unitText)) ?? unitText.replaceAll('_', ' '), false),
          ...unitInCell(textAt(cells, multiplier), true),
        }
      : {};
    return { ...named, ...units };
  };
  const seriesOf = (cells: Row): string =>
    codeOf(textAt(cells, bank ?? key)) || dimensions.map((column) => codeOf(textAt(cells, column))).join('.');
  const meaning = (cells: Row): Meaning | undefined => {
    const own = present(...described, unit, multiplier)
      .map((column) => cells[column])
      .join('\n');
    if (!known.has(own)) known.set(own, build(cells));
    return known.get(own);
  };
  const entityColumns = present(bank ?? key ?? dimensions.at(0));
  if (entityColumns.length === 0)
    return { ...layout, values: [{ column: value, meaning, entity: entityOfTable(source) }] };
  return {
    ...layout,
    entityColumns,
    entityOf: seriesOf,
    identifierColumns: { lei: at('LEI') },
    values: [{ column: value, meaning }],
  };
};

/** The ECB Data Portal's own download, which heads each series with its title and key, and gives no unit. */
export const ecbPortal: Publisher = (source) => {
  const { sheet, header, log } = source;
  const series = (header?.labels ?? []).flatMap((label, column) => {
    const [, title, key] = /^(.*) \(([A-Z\d]+(?:\.\w+){3,})\)$/.exec(String(label)) ?? [];
    return key ? [{ column, title, key }] : [];
  });
  if (!header || series.length === 0 || header.labels[0] !== 'DATE') return undefined;
  const values = series.flatMap(({ column, title, key }): ValueColumn[] => {
    const [, quote, base] = /^EXR\.\w\.(\w{3})\.(\w{3})\.SP00/.exec(key) ?? [];
    if (quote) return [{ column, entity: base + quote, meaning: { measure: 'fx_rate' } }];
    const measure = meaningOf(title)?.measure ?? measureOfTable(source, []);
    if (!measure) return [];
    const unit = isAmount(measure)
      ? log.settle('unit', {
          ask: ['millions', "does not give its unit, which the series' page at the ECB does"],
        })
      : undefined;
    return [{ column, entity: key, meaning: { measure, unit } }];
  });
  return {
    format: 'ECB Data Portal',
    sheet,
    labels: header.labels,
    firstRow: header.firstRow,
    date: { column: 0 },
    values,
    role: 'series',
  };
};
