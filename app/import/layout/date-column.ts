import { partsOf } from '../../series/dates.ts';
import { couldBeDate, endOfYearSpan, looksLikeDate, readDate } from '../cells/dates.ts';
import type { Cell, Row } from '../files/sheet.ts';
import { columnHeaded, headingOf } from './vocabulary.ts';

const DATE_HEADINGS = ['date', 'quarter', 'month', 'year'];
/** Dates on which something happened, rather than those that figures are for. */
const OTHER_DATE =
  /fil(ed|l?ing)|publi|accept|updat|announc|releas|found|establ|ipo|list|start|begin|load|creat|review|exam|rat(ed|ing)|matur|expir|next/i;

/** `2024`, `FY 2024`, `Q3 2024` or `2023-24`: a label that leaves open when its year ends. */
export function isYearLabel(cell: Cell): boolean {
  return (
    /^(q[1-4] )?(fy ?'?\d\d|(fy ?)?(19|20)\d\d)$/i.test(String(cell)) ||
    (!!endOfYearSpan(cell) && /fy|(1[3-9]|[2-9]\d)$/i.test(String(cell)))
  );
}

/** `Q3` or `FY`, which a column of years completes. */
export function isPartOfYear(cell: Cell): boolean {
  return /^(q[1-4]|fy)$/i.test(String(cell));
}

/** Whether cells are whole dates on which accounts may close. Years of 52 weeks end a few days off a month's end. */
export function arePeriodEnds(cells: Cell[]): boolean {
  const isEnd = (cell: Cell): boolean =>
    !isYearLabel(cell) &&
    (looksLikeDate(cell) || /^(19|20)\d\d(0[369]|12)3[01]$/.test(String(cell))) &&
    (['dmy', 'mdy'] as const).some((order) => {
      const day = readDate(cell, { order, system: '1900' });
      return day !== undefined && partsOf(day + 7).dayOfMonth <= 10;
    });
  return cells.length > 0 && cells.every(isEnd);
}

/** The column of dates under a row of headings. A period's end outranks a fiscal year, whatever it is called. */
export function dateColumnIn(
  labels: Row,
  cellsUnder: (column: number) => Cell[],
  chosen?: number,
): number | undefined {
  const candidates = labels
    .flatMap((label, column) => {
      const heading = typeof label === 'string' && label ? headingOf(label) : undefined;
      const order = DATE_HEADINGS.indexOf(heading?.name ?? '');
      return heading && order >= 0 ? [{ column, ...heading, order: 10 * order + heading.rank }] : [];
    })
    .filter(({ column }) => chosen === undefined || column === chosen)
    .sort((a, b) => a.order - b.order);
  const holdsDates = (cells: Cell[]): boolean =>
    cells.length > 0 && 2 * cells.filter(couldBeDate).length >= cells.length;
  if (chosen !== undefined && candidates.length === 0)
    return holdsDates(cellsUnder(chosen)) ? chosen : undefined;
  for (const { column, name, order } of candidates) {
    const cells = cellsUnder(column);
    const isPart =
      cells.length > 0 &&
      (name !== 'date' || cells.every(isPartOfYear)) &&
      columnHeaded(labels, 'year') !== undefined;
    if (!isPart && !holdsDates(cells)) {
      // Bad dates under "Date" are to be reported, not replaced by years.
      if (order === 0) return undefined;
      continue;
    }
    if (chosen !== undefined || (name === 'date' && !isPart && !cells.every(isYearLabel))) return column;
    const varies = (own: Cell[]): boolean => new Set(own).size > 1;
    const ends = labels.findIndex(
      (label, at) =>
        at !== column &&
        at < 30 &&
        !OTHER_DATE.test(String(label)) &&
        arePeriodEnds(cellsUnder(at)) &&
        (varies(cellsUnder(at)) || !varies(cells)),
    );
    return ends >= 0 ? ends : column;
  }
  return undefined;
}
