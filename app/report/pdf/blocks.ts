import type { Content, ContentText, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import type { Block, ChartsBlock, FiguresBlock, TableBlock, TextBlock } from '../document.ts';
import { FONT } from '../layout/glyphs.ts';
import {
  BULLET_INDENT,
  CELL,
  cellStyle,
  CHART_GAP,
  figureStyle,
  INK,
  MESSAGE_LABEL,
  shareOf,
  TEXT,
  TILE,
  TONE_INK,
  type TextStyle,
} from '../layout/style.ts';
import { tied } from '../layout/ties.ts';

/** pdfmake counts a line's height in the font's own. */
const FONT_LINE = (FONT.ascent - FONT.descent) / FONT.unitsPerEm;

/** In characters. */
const LONGEST_KEPT = 1000;

export function styled(text: ContentText['text'], style: TextStyle): ContentText {
  return {
    text: typeof text === 'string' ? tied(text) : text,
    fontSize: style.size,
    lineHeight: style.line / (style.size * FONT_LINE),
    bold: style.bold,
    color: style.colour,
    margin: [0, style.before, 0, style.after],
  };
}

const optional = (text: string | undefined, style: TextStyle): Content[] =>
  text ? [styled(text, style)] : [];

/** Washed cells with white gaps between them. */
const TILES: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: (line, node) => (line === 0 || line === node.table.body[0].length ? 0 : TILE.gap),
  vLineColor: () => '#ffffff',
  fillColor: () => INK.wash,
  paddingLeft: () => TILE.padding,
  paddingRight: () => TILE.padding,
  paddingTop: () => TILE.padding,
  paddingBottom: () => TILE.padding,
};

function tiles({ figures }: FiguresBlock, width: number): Content {
  const cells = figures.map(({ label, value, note, tone = 'neutral' }): TableCell => ({
    stack: [
      styled(label, TEXT.figureLabel),
      { ...styled(value, TEXT[figureStyle(value)]), color: TONE_INK[tone] },
      ...optional(note, TEXT.note),
    ],
  }));
  const inner = shareOf(width, cells.length, TILE.gap) - 2 * TILE.padding;
  return {
    table: { widths: cells.map(() => inner), body: [cells], dontBreakRows: true },
    layout: TILES,
    margin: [0, 0, 0, TILE.after],
  };
}

function paragraphs({ title, paragraphs: sentences, size, bullets }: TextBlock, width: number): Content[] {
  const drawn = sentences.map(({ label, text, tone = 'neutral' }): Content => {
    const words = styled(
      label ? [{ text: `${label} `, bold: true, color: TONE_INK[tone] }, tied(text)] : text,
      TEXT[size],
    );
    const bullet = { ...styled('•', TEXT[size]), color: INK.blue, width: BULLET_INDENT };
    // A column with no width of its own would grow to fit a very long word, off the page.
    return bullets ? { columns: [bullet, { ...words, width: width - BULLET_INDENT }] } : words;
  });
  if (!title) return drawn;
  // The title stays with its first paragraph, unless that could be taller than a page.
  const unbreakable = sentences.length > 0 && sentences[0].text.length <= LONGEST_KEPT;
  return [{ unbreakable, stack: [styled(title, TEXT.title), ...drawn.slice(0, 1)] }, ...drawn.slice(1)];
}

function charts({ pictures }: ChartsBlock): Content {
  const row = (cell: (picture: (typeof pictures)[number]) => Content[]): Content => ({
    columnGap: CHART_GAP,
    columns: pictures.map((picture) => ({ width: picture.width, stack: cell(picture) })),
  });
  return {
    unbreakable: true,
    stack: [
      row(({ title }) => [styled(title, TEXT.title)]),
      row(({ svg, width, height, note }) => [{ svg, width, height }, ...optional(note, TEXT.note)]),
    ],
  };
}

/** Rules under rows only, for a table whose first row is its title. */
const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line < 2 ? 0 : CELL.rule),
  hLineColor: (line) => (line === 2 ? INK.navy : INK.rule),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : CELL.gap / 2),
  paddingRight: (column, node) => (column === node.table.body[0].length - 1 ? 0 : CELL.gap / 2),
  paddingTop: (row) => (row === 0 ? 0 : CELL.padding),
  paddingBottom: (row) => (row === 0 ? 0 : CELL.padding),
};

function table({ title, note, columns, rows, fontSize }: TableBlock): Content {
  const alignment = (c: number): 'left' | 'right' => (columns[c].right ? 'right' : 'left');
  // The title is a header row, so that it cannot be left behind at the foot of a page.
  const top = { stack: [styled(title, TEXT.title), ...optional(note, TEXT.note)], colSpan: columns.length };
  const body: TableCell[][] = [
    [top, ...columns.slice(1).map(() => '')],
    columns.map(({ heading }, c) => ({
      ...styled(heading, cellStyle(fontSize, true)),
      alignment: alignment(c),
      verticalAlignment: 'bottom',
    })),
    ...rows.map((row) =>
      row.map(({ text, tone }, c) => ({
        ...styled(text, cellStyle(fontSize, false)),
        alignment: alignment(c),
        ...(tone && { color: TONE_INK[tone] }),
      })),
    ),
  ];
  const widths = columns.map((column) => column.width);
  return {
    table: { headerRows: 2, keepWithHeaderRows: 1, dontBreakRows: true, widths, body },
    layout: RULED,
  };
}

/** Anything but a heading, which the document draws with its bookmark. */
export function drawBlock(block: Exclude<Block, { kind: 'heading' }>, width: number): Content {
  switch (block.kind) {
    case 'figures':
      return tiles(block, width);
    case 'messages':
      return block.messages.map(({ label, text }) => ({
        columnGap: MESSAGE_LABEL.gap,
        columns: [
          { ...styled(label, TEXT.label), width: MESSAGE_LABEL.width },
          { ...styled(text, TEXT.body), width: width - MESSAGE_LABEL.width - MESSAGE_LABEL.gap },
        ],
      }));
    case 'text':
      return paragraphs(block, width);
    case 'charts':
      return charts(block);
    case 'table':
      return table(block);
  }
}
