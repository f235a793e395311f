import type { EntityFacts } from '../../series/batch.ts';
import { textAt } from '../files/sheet.ts';
import type { Publisher } from '../layout/layout.ts';
import { tableOf } from '../layout/table.ts';
import { pairedLayout, wideLayout } from '../layout/wide.ts';

const SECURITY = /^\S+( \S+){0,2} (Equity|Index|Curncy|Comdty|Corp|Govt)$/i;
/** "Total Equity" and "Market Index" have the same form, but no ticker in capitals. */
const isSecurity = (label: string): boolean =>
  SECURITY.test(label) && /^[A-Z\d][A-Z\d/.&]* /.test(label) && !/^(TOTAL|BOOK|COMMON) /.test(label);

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
  const layout =
    pairedLayout(table) ??
    wideLayout(
      { ...table, labels: names ?? header.labels },
      fields.length ? undefined : ['price', 'Bloomberg gives prices unless asked for another field'],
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
