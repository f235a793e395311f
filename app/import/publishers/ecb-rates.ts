import { bareNumber } from '../cells/numbers.ts';
import { textAt } from '../files/sheet.ts';
import { currencyPair } from '../layout/known-series.ts';
import type { Publisher, ValueColumn } from '../layout/layout.ts';

/** The ECB's euro reference rates, for one day or for all: a column for each currency, in units to the euro. */
export const ecbRates: Publisher = ({ sheet, header, fileStem, log }) => {
  if (!header || (log.chosen.measure ?? 'fx_rate') !== 'fx_rate') return undefined;
  const { labels, firstRow, dateColumn } = header;
  const codes = labels
    .map((label) => String(label).toUpperCase())
    .map((code) => (currencyPair(`EUR${code}`) ? code : ''));
  // Under another name, the file is known by its first columns, and by what a euro has been worth in dollars.
  const dollars = bareNumber(textAt(sheet.head[firstRow], 1).replace(',', '.'), 'point');
  const isNamed = /eurofxref/i.test(fileStem) && codes.some(Boolean);
  const isShaped =
    codes[1] === 'USD' &&
    codes[2] === 'JPY' &&
    labels.every((label, column) => !label || codes[column] || column === dateColumn) &&
    dollars > 0.8 &&
    dollars < 1.7;
  if (codes.includes('EUR') || !(isNamed || isShaped)) return undefined;
  if (!isNamed)
    log.note("The rates are read as units to the euro, since the file has the form of the ECB's.");
  log.settle('measure', { stated: 'fx_rate' });
  const all = codes.flatMap((code, column): ValueColumn[] =>
    code ? [{ column, entity: `EUR${code}`, meaning: { measure: 'fx_rate' } }] : [],
  );
  const { entity } = log.chosen;
  const values = all.filter((own) => !entity || own.entity === currencyPair(entity));
  if (entity && values.length === 0)
    log.refuse(`has rates to the euro, and none is ${entity}: choose one such as EURUSD, or no entity.`);
  return {
    format: 'ECB reference rates',
    sheet,
    labels,
    firstRow,
    date: { column: dateColumn },
    values,
    role: 'series',
  };
};
