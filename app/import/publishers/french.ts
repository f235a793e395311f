import { cleanName } from '../cells/text.ts';
import type { Publisher, ValueColumn } from '../layout/layout.ts';

const PREAMBLE =
  /This file was created (by|using)|Missing data are indicated by -99|Average (Value|Equal) Weighted Returns|Mkt-RF/i;

/** Kenneth French's data library: stacked tables of returns in percent, of which the first is wanted. */
export const french: Publisher = ({ sheet, header, log }) => {
  if (
    !header ||
    header.dateColumn !== 0 ||
    ![header.labels, ...header.above].some((row) => PREAMBLE.test(row.join(' ')))
  )
    return undefined;
  // A copy that has lost its preamble and gained a heading over its dates may have been rescaled too.
  const isEdited = header.labels[0] !== '' && header.above.length === 0;
  if (isEdited && header.labels[1] !== 'Mkt-RF') return undefined;
  const meaning = { measure: 'return', unit: isEdited ? undefined : 'percent', returns: 'simple' } as const;
  const values = header.labels.flatMap((label, column): ValueColumn[] =>
    label === '' || column === 0 ? [] : [{ column, entity: cleanName(label), meaning }],
  );
  const [excess, bills] = [header.labels.indexOf('Mkt-RF'), header.labels.indexOf('RF')];
  if (excess > 0 && bills > 0) {
    values.push({
      column: excess,
      entity: 'Mkt',
      meaning,
      derive: (value, numberAt) => value + numberAt(bills),
    });
    log.note('The market return, Mkt, is Mkt-RF plus RF.');
  }
  return {
    format: 'Kenneth French data library',
    sheet,
    labels: header.labels,
    firstRow: header.firstRow,
    date: { column: 0 },
    values,
    entities: [{ key: 'Mkt', role: 'index' }],
    role: 'series',
    missing: /^-(99[.,]990*|999([.,]0+)?)$/,
    firstTableOnly: true,
  };
};
