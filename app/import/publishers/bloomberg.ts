import type { EntityFacts } from '../../series/batch.ts';
import { compact } from '../cells/text.ts';
import { filledCount, textAt } from '../files/sheet.ts';
import { isSecurity } from '../layout/known-series.ts';
import { namesOtherFigure } from '../layout/labels.ts';
import type { Publisher } from '../layout/layout.ts';
import { tableOf, type Table } from '../layout/table.ts';
import { pairedLayout, wideLayout } from '../layout/wide.ts';

/** A history of one security names it among the settings above the table. */
function soleSecurity({ above }: Table): string | undefined {
  const row = above.find(
    (cells) => /^(security|ticker)$/.test(compact(cells[0] ?? '')) && filledCount(cells) === 2,
  );
  return row && isSecurity(textAt(row, 1)) ? textAt(row, 1) : undefined;
}

/** Bloomberg's spreadsheet add-in: securities across, with or without a row of fields, or in blocks with their own dates. */
export const bloomberg: Publisher = (source) => {
  const { header } = source;
  if (
    !header ||
    ![header.labels, ...header.above].some((row) => row.some((cell) => isSecurity(String(cell))))
  )
    return undefined;
  const table = tableOf(source, header);
  if (table.entityColumns.length) return undefined;
  const names = [header.labels, ...header.above].find((row) =>
    table.numeric.some((column) => isSecurity(textAt(row, column))),
  );
  const fields = table.numeric
    .map((column) => textAt(header.labels, column))
    .filter((label) => /^[A-Z]+(_[A-Z\d]+)+$/.test(label));
  // A field that Plimsoll does not know, such as a volume, is not taken for a price.
  const isPrices = fields.length === 0 && !namesOtherFigure(source.sheet.name);
  const sole = soleSecurity(table);
  const layout =
    pairedLayout(
      sole ? { ...table, above: [header.labels.map((_, column) => (column ? sole : 'Ticker'))] } : table,
    ) ??
    wideLayout(
      { ...table, labels: names ?? header.labels },
      isPrices ? ['price', 'Bloomberg gives prices unless asked for another field'] : undefined,
    );
  const entities = layout.values.flatMap(({ entity: key = '', meaning }): EntityFacts[] => {
    if (
      typeof meaning === 'function' ||
      meaning.measure !== 'price' ||
      /equity$/i.test(key) ||
      !isSecurity(key)
    )
      return [];
    return [{ key, role: /index$/i.test(key) ? 'index' : 'series' }];
  });
  return { ...layout, format: 'Bloomberg', entities };
};
