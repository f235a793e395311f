// A statement's details, such as loans and income, never hold up the import of its main figures.
import type { Row } from './files/sheet.ts';
import type { ImportLog, ImportReport } from './import-log.ts';
import type { Meaning } from './layout/labels.ts';
import type { Layout, ValueColumn } from './layout/layout.ts';
import { isDetail } from './layout/measure-words.ts';

/** Whether a table's details were told from everyday words, and so may be left out. A typed filing has Plimsoll's own names. */
export function hasLooseDetails({ inferred, labels }: Layout): boolean {
  return (
    !!inferred &&
    !labels.some((label) => /^(loans_(first|business|consumer)|htm_|afs_|repricing_)/.test(String(label)))
  );
}

/** What the user has named has rank -1, and stays. */
const isKept = ({ measure, rank }: Meaning): boolean => !isDetail(measure) || rank === -1;

export function withoutDetails(layout: Layout): Layout {
  if (!hasLooseDetails(layout)) return layout;
  const values = layout.values.flatMap((own): ValueColumn[] => {
    const { meaning } = own;
    if (typeof meaning === 'object') return isKept(meaning) ? [own] : [];
    const kept = (row: Row): Meaning | undefined => {
      const found = meaning(row);
      return found && isKept(found) ? found : undefined;
    };
    return [{ ...own, meaning: kept }];
  });
  return { ...layout, values };
}

/** Says why the details were left out, from the report of reading them, and offers the settings that would bring them back. */
export function explainMainOnly(log: ImportLog, { questions, badCells: [cell] }: ImportReport): void {
  const cause = questions.length
    ? `the file ${questions[0].text}`
    : `of a problem at ${cell.place} (${cell.text})`;
  log.note(`Loans, income and other details were left out, because ${cause}.`);
  for (const { setting } of questions)
    if (setting !== 'columns' && setting !== 'sheets' && setting !== 'overwrite')
      log.record({ setting, value: '', source: 'guess', why: 'only the details need it' });
}
