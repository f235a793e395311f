import type { EntityFacts } from '../../series/batch.ts';
import { cleanName, compact } from '../cells/text.ts';
import { currencyOf } from '../cells/units.ts';
import { textAt, type Row } from '../files/sheet.ts';
import { measureOfTable } from '../layout/context.ts';
import { meaningOf, type Meaning } from '../layout/labels.ts';
import type { Publisher, ValueColumn } from '../layout/layout.ts';

/** Datatypes, by code and by the words that follow a name. Worldscope's amounts are in thousands. */
const DATATYPES: [RegExp, Meaning][] = [
  [/^(ri|totreturnind)$/, { measure: 'price', rank: 0 }],
  [/^(p|pi|priceindex)$/, { measure: 'price', rank: 1 }],
  [/^(mvc?|marketval(ue|byco))$/, { measure: 'market_cap', unit: 'millions' }],
  [/^(wc02999a?|dwta|totalassets)$/, { measure: 'total_assets', unit: 'thousands' }],
  [/^(wc03351a?|totalliabilities)$/, { measure: 'total_liabilities', unit: 'thousands' }],
  [
    /^(wc03501a?|wc03995a?|dwse|(common|total)shareholdersequity)$/,
    { measure: 'book_equity', unit: 'thousands' },
  ],
  [/^wc18228$/, { measure: 'tier1_capital', unit: 'thousands' }],
];

const CURRENCY_MARKS: Record<string, string> = {
  E: 'EUR',
  SF: 'CHF',
  Y: 'JPY',
  SK: 'SEK',
  NK: 'NOK',
  DK: 'DKK',
  K$: 'HKD',
};

/** Datastream's time series requests, headed by rows of names, codes and currencies. */
export const datastream: Publisher = (source) => {
  const { sheet, header } = source;
  if (!header || header.dateColumn !== 0) return undefined;
  const rowOf = (corner: string): Row | undefined =>
    [header.labels, ...header.above].find((row) => compact(row[0] ?? '') === corner);
  const [names, codes, currencies] = [rowOf('name'), rowOf('code'), rowOf('currency')];
  const isTyped =
    codes?.some((code) => /\(\w+\)/.test(String(code))) ||
    names?.some((name) => / - [A-Z ]{8,}$/.test(String(name)));
  const labels = codes ?? names;
  if (!labels || !(isTyped || (names && codes))) return undefined;
  const entities: EntityFacts[] = [];
  const values = labels.flatMap((_, column): (ValueColumn & { meaning: Meaning })[] => {
    const [, name, words = ''] = /^(.*?)(?: - ([^-]+))?$/.exec(textAt(names, column)) ?? [];
    const [, code, datatype] = /^([^(~]*)(?:\((\w+)\))?/.exec(textAt(codes, column)) ?? [];
    const entity = cleanName(code || name || '');
    if (column === 0 || !entity || name === '#ERROR') return [];
    const type = compact(datatype ?? words);
    const measure = type
      ? undefined
      : measureOfTable(source, [sheet.name, source.fileStem].filter(Boolean), [
          'price',
          'Datastream gives prices unless asked for another datatype',
        ]);
    const meaning = measure
      ? { measure }
      : (DATATYPES.find(([pattern]) => pattern.test(type))?.[1] ?? meaningOf(words));
    if (!meaning) return [];
    const mark = textAt(currencies, column) || (/~(\S+)$/.exec(textAt(codes, column))?.[1] ?? '');
    entities.push({
      key: entity,
      name: cleanName(name ?? '') || undefined,
      role: /^(pi|priceindex)$/.test(type) ? 'index' : undefined,
    });
    return [{ column, entity, meaning: { ...meaning, currency: currencyOf(mark) ?? CURRENCY_MARKS[mark] } }];
  });
  // A return index and a price are on different scales, so one cannot fill the other's gaps.
  const indexed = new Set(
    values
      .filter(({ meaning }) => meaning.rank === 0 && meaning.measure === 'price')
      .map(({ entity }) => entity),
  );
  const kept = values.filter(
    ({ entity, meaning }) => !(meaning.measure === 'price' && meaning.rank === 1 && indexed.has(entity)),
  );
  return {
    format: 'Datastream',
    sheet,
    labels,
    firstRow: header.firstRow,
    date: { column: 0 },
    values: kept,
    entities,
  };
};
