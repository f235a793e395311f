import { CRISIS } from '../../series/documents.ts';
import { cleanName } from '../cells/text.ts';
import { filledCount } from '../files/sheet.ts';
import { meaningOf } from '../layout/labels.ts';
import { findHeadings, present, type Source } from '../layout/layout.ts';
import { bodyOf, ENDS, EVENTS, spellingOf, STARTS, type List } from './list.ts';

export function crises(source: Source): List | undefined {
  const { sheet, log } = source;
  const headings = findHeadings(
    sheet,
    ['name', 'crisis', 'period', 'episode', 'krise', 'crise', ...EVENTS],
    STARTS,
    ENDS,
  );
  if (
    !headings ||
    filledCount(headings.labels) > 4 ||
    headings.labels.some((label) => meaningOf(String(label)))
  )
    return undefined;
  const dates = present(headings.at(...STARTS), headings.at(...ENDS));
  const { dayOf } = spellingOf(source, headings, [], dates);
  const documents = bodyOf(source, headings).flatMap(([row, index]) => {
    const [start, end] = dates.map((column) => dayOf(column, row[column] ?? ''));
    const name = cleanName(
      row.find((_, column) => !dates.includes(column) && headings.labels[column] !== '') ?? '',
    );
    if (name && start !== undefined && end !== undefined && start <= end)
      return [{ kind: CRISIS.kind, name, body: { start, end } }];
    if (filledCount(row) > 1)
      log.bad(sheet.place(index), 'is not a name with a start date and a later end date');
    return [];
  });
  return { format: 'Crisis periods', documents };
}
