import {
  BorderStyle,
  HeadingLevel,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type ITableCellOptions,
  type ITableRowOptions,
} from 'docx';
import { sum } from '../../math/statistics.ts';
import type { Block, ChartsBlock, FiguresBlock, Picture, TableBlock, TextBlock } from '../document.ts';
import {
  CELL,
  cellStyle,
  CHART_GAP,
  figureStyle,
  INK,
  MESSAGE_LABEL,
  shareOf,
  TILE,
  TONE_INK,
} from '../layout/style.ts';
import { tied } from '../layout/ties.ts';
import { pictureRun } from './picture.ts';
import { formatOf, hex, paragraph, spacer, textRuns, twips } from './styles.ts';

export const BULLETS = 'bullets';

type Drawn = Paragraph | Table;
type Row = Omit<ITableRowOptions, 'children'> & { cells: ITableCellOptions[] };

/** A table with fixed columns, in points, and no border or margin but those of its cells. */
export function grid(widths: number[], rows: Row[]): Table {
  const exactly = (points: number): ITableCellOptions['width'] => ({
    size: twips(points),
    type: WidthType.DXA,
  });
  return new Table({
    layout: TableLayoutType.FIXED,
    width: exactly(sum(widths)),
    columnWidths: widths.map(twips),
    borders: TableBorders.NONE,
    margins: { left: 0, right: 0, top: 0, bottom: 0 },
    rows: rows.map(
      ({ cells, ...row }) =>
        new TableRow({
          cantSplit: true,
          ...row,
          children: cells.map((cell, c) => new TableCell({ ...cell, width: exactly(widths[c]) })),
        }),
    ),
  });
}

/** `gap` between each item and the next. */
const spaced = <Item>(items: Item[], gap: Item): Item[] =>
  items.flatMap((item, i) => (i ? [gap, item] : [item]));
const emptyCell = (): ITableCellOptions => ({ children: [spacer(1)] });

function tiles({ figures }: FiguresBlock, width: number): Drawn[] {
  const padding = twips(TILE.padding);
  const cells = figures.map(({ label, value, note, tone = 'neutral' }): ITableCellOptions => ({
    shading: { fill: hex(INK.wash) },
    margins: { left: padding, right: padding, top: padding, bottom: padding },
    children: [
      paragraph('figureLabel', label),
      paragraph(figureStyle(value), '', { children: textRuns(value, TONE_INK[tone]) }),
      ...(note ? [paragraph('note', note)] : []),
    ],
  }));
  const widths = figures.map(() => shareOf(width, figures.length, TILE.gap));
  return [grid(spaced(widths, TILE.gap), [{ cells: spaced(cells, emptyCell()) }]), spacer(TILE.after)];
}

function paragraphs({ title, paragraphs: sentences, size, bullets }: TextBlock): Drawn[] {
  return [
    ...(title ? [paragraph('title', title)] : []),
    ...sentences.map(({ label, text, tone = 'neutral' }) =>
      paragraph(size, '', {
        numbering: bullets ? { reference: BULLETS, level: 0 } : undefined,
        children: [
          ...(label ? [new TextRun({ text: `${label} `, bold: true, color: hex(TONE_INK[tone]) })] : []),
          ...textRuns(text),
        ],
      }),
    ),
  ];
}

function charts({ pictures }: ChartsBlock): Drawn[] {
  const title = (picture: Picture): Paragraph[] => [paragraph('title', picture.title)];
  const body = ({ svg, width, height, title: name, note }: Picture): Paragraph[] => [
    new Paragraph({ keepNext: !!note, children: [pictureRun(svg, width, height, name)] }),
    ...(note ? [paragraph('note', note)] : []),
  ];
  if (pictures.length === 1) return [...title(pictures[0]), ...body(pictures[0])];
  const rows = [title, body].map((part) => ({
    cells: spaced<ITableCellOptions>(
      pictures.map((picture) => ({ children: part(picture) })),
      emptyCell(),
    ),
  }));
  const widths = pictures.map(({ width }) => width);
  return [grid(spaced(widths, CHART_GAP), rows)];
}

function table({ title, note, columns, rows, fontSize }: TableBlock): Drawn[] {
  const sides = columns.map((_, c) => [c > 0 ? CELL.gap / 2 : 0, c < columns.length - 1 ? CELL.gap / 2 : 0]);
  const cell = (text: string, c: number, isHeading: boolean, colour?: string): ITableCellOptions => {
    const format = formatOf(cellStyle(fontSize, isHeading));
    const runs = tied(text)
      .split('\n')
      .map(
        (line, i) =>
          new TextRun({ ...format.run, text: line, break: i ? 1 : 0, ...(colour && { color: hex(colour) }) }),
      );
    const [left, right, padding] = [...sides[c], CELL.padding].map(twips);
    // A border's size is in eighths of a point.
    const rule = {
      style: BorderStyle.SINGLE,
      size: 8 * CELL.rule,
      color: hex(isHeading ? INK.navy : INK.rule),
    };
    const alignment = columns[c].right ? 'right' : 'left';
    return {
      margins: { left, right, top: padding, bottom: padding },
      borders: { bottom: rule },
      verticalAlign: isHeading ? 'bottom' : 'top',
      children: [new Paragraph({ ...format.paragraph, alignment, keepNext: isHeading, children: runs })],
    };
  };
  return [
    paragraph('title', title),
    ...(note ? [paragraph('note', note, { keepNext: true })] : []),
    grid(
      columns.map(({ width }, c) => width + sum(sides[c])),
      [
        { tableHeader: true, cells: columns.map(({ heading }, c) => cell(heading, c, true)) },
        ...rows.map((row) => ({
          cells: row.map(({ text, tone }, c) => cell(text, c, false, tone && TONE_INK[tone])),
        })),
      ],
    ),
  ];
}

/** `opensSheet` puts it at the top of a new page. */
export function drawBlock(block: Block, width: number, opensSheet: boolean): Drawn[] {
  if (block.kind === 'heading')
    return [
      new Paragraph({
        heading: block.nested ? HeadingLevel.HEADING_2 : HeadingLevel.HEADING_1,
        text: block.text,
        ...(opensSheet && { pageBreakBefore: true, spacing: { before: 0 } }),
      }),
      ...(block.lead ? [paragraph('lead', block.lead, { keepNext: true })] : []),
    ];
  if (opensSheet) return [spacer(1, { pageBreakBefore: true }), ...drawBlock(block, width, false)];
  switch (block.kind) {
    case 'figures':
      return tiles(block, width);
    case 'messages': {
      const widths = [
        MESSAGE_LABEL.width,
        MESSAGE_LABEL.gap,
        width - MESSAGE_LABEL.width - MESSAGE_LABEL.gap,
      ];
      const rows = block.messages.map(({ label, text }) => ({
        cells: [
          { children: [paragraph('label', label)] },
          emptyCell(),
          { children: [paragraph('body', text)] },
        ],
      }));
      return [grid(widths, rows), spacer(1)];
    }
    case 'text':
      return paragraphs(block);
    case 'charts':
      return charts(block);
    case 'table':
      return table(block);
  }
}
