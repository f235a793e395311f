import { alignsRight, columnHeading, formatCell } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import type { Column, Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';
import type { TableBlock } from '../document.ts';
import { lineWidth } from './measure.ts';
import { CELL, cellStyle } from './style.ts';
import { tied } from './ties.ts';

/** From the most readable: a size of type, and the points that a column of long text gets at least. */
const SETTINGS = [
  { size: 8, narrowest: 75 },
  { size: 7.5, narrowest: 75 },
  { size: 7.5, narrowest: 60 },
  { size: 7, narrowest: 55 },
  { size: 7, narrowest: 40 },
];
type Setting = (typeof SETTINGS)[number];
/** In points. A longer run of letters in a cell, such as a file's name, may break. */
const LONGEST_WORD = 110;
const NARROWEST_NAME = 75;

interface Field {
  column: Column;
  heading: string;
  cells: TableBlock['rows'][number];
}

/** In points: what a column cannot do without, and what would keep each of its cells on one line. */
function widthsWanted(
  { column, heading, cells }: Field,
  { size, narrowest }: Setting,
): { least: number; full: number } {
  const [bold, plain] = [cellStyle(size, true), cellStyle(size, false)];
  const widest = (texts: string[], style = plain): number =>
    texts.reduce((most, text) => Math.max(most, lineWidth(text, style)), 0);
  const texts = cells.map(({ text }) => text);
  const [label, unit = ''] = heading.split('\n');
  // No word of a heading breaks, and it takes about three lines at most.
  const forHeading = Math.max(widest([...label.split(' '), unit], bold), lineWidth(label, bold) / 2.4) + 1;
  const full = Math.max(forHeading, widest(texts) + 1);
  if (alignsRight(column) || column.format === 'date') return { least: full, full };
  const word = Math.min(LONGEST_WORD, widest(texts.flatMap((text) => tied(text).split(' '))) + 1);
  return {
    least: Math.max(
      forHeading,
      word,
      Math.min(full, column.format === 'entity' ? Math.max(narrowest, NARROWEST_NAME) : narrowest),
    ),
    full,
  };
}

/** Widths that add up to the page, or nothing if the columns do not fit. Figures never wrap; text shares the rest. */
function columnWidths(fields: Field[], setting: Setting, width: number): number[] | undefined {
  const room = width - CELL.gap * (fields.length - 1);
  const wanted = fields.map((field) => widthsWanted(field, setting));
  const [least, full] = [wanted.map((each) => each.least), wanted.map((each) => each.full)];
  if (sum(full) <= room) return full.map((own) => own + (room - sum(full)) / full.length);
  if (sum(least) > room) return undefined;
  const lack = full.map((own, c) => own - least[c]);
  const widths = [...least];
  // A column that lacks little is served first, so that short names stay on one line beside long reasons.
  let spare = room - sum(least);
  const order = lack.map((_, c) => c).sort((a, b) => lack[a] - lack[b]);
  order.forEach((c, place) => {
    const weights = sum(order.slice(place).map((other) => Math.sqrt(lack[other])));
    const given = Math.min(lack[c], (spare * Math.sqrt(lack[c])) / weights);
    widths[c] += given;
    spare -= given;
  });
  return widths;
}

function laidOut(fields: Field[], title: string, note: string | undefined, width: number): TableBlock[] {
  const blockWith = (fontSize: number, widths: number[]): TableBlock => ({
    kind: 'table',
    title,
    note,
    fontSize,
    columns: fields.map(({ column, heading }, c) => ({
      heading,
      width: widths[c],
      right: alignsRight(column),
    })),
    rows: fields[0].cells.map((_, r) => fields.map(({ cells }) => cells[r])),
  });
  for (const setting of SETTINGS) {
    const widths = columnWidths(fields, setting, width);
    if (widths) return [blockWith(setting.size, widths)];
  }
  if (fields.length <= 2)
    return [
      blockWith(
        SETTINGS[0].size,
        fields.map(() => width / fields.length - CELL.gap),
      ),
    ];
  // Too wide for the page: the later columns go below, beside the one that names the row.
  const half = Math.ceil(fields.length / 2);
  const naming = fields.slice(0, half).find(({ column }) => column.format === 'entity') ?? fields[0];
  return [
    ...laidOut(fields.slice(0, half), title, note, width),
    ...laidOut([naming, ...fields.slice(half)], `${title}: further columns`, undefined, width),
  ];
}

/** Every row that it is given, in one block; or in several, if the columns are too many for `width`. */
export function tableBlocks(
  { title, note, columns, rows }: Omit<Table, 'name'>,
  { currency, names }: Pick<Run, 'currency' | 'names'>,
  width: number,
): TableBlock[] {
  if (rows.length === 0) return [];
  const fields = columns
    .filter(({ detail }) => !detail)
    .map((column): Field => ({
      column,
      heading: columnHeading(column, currency).replace(/ (\([^()]{1,12}\))$/, '\n$1'),
      cells: rows.map((row) => ({
        text: formatCell(row[column.key], column, names),
        tone: column.tones?.[String(row[column.key])],
      })),
    }));
  return laidOut(fields, title, note, width);
}
