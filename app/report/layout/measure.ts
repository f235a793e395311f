import { sum } from '../../math/statistics.ts';
import type { Block, Picture, Sentence, TableBlock } from '../document.ts';
import { FONT } from './glyphs.ts';
import {
  BULLET_INDENT,
  CELL,
  cellStyle,
  figureStyle,
  MESSAGE_LABEL,
  shareOf,
  TEXT,
  TILE,
  type TextStyle,
} from './style.ts';

/** How much wider than Roboto the DOCX's Arial runs. A page that fits in Arial fits in both. */
const WIDER = { capital: 1.1, other: 1.03, bold: 1.07 };

const advances = new Map<string, number>();

/** In ems. A character that the font lacks is taken to be square, as those of East Asia are. */
function advanceOf(character: string): number {
  let advance = advances.get(character);
  if (advance === undefined) {
    const code = character.codePointAt(0) ?? 0;
    const own = FONT.hasGlyphForCodePoint(code)
      ? FONT.glyphForCodePoint(code).advanceWidth / FONT.unitsPerEm
      : 1;
    advance = own * (/[\p{Lu}%–]/u.test(character) ? WIDER.capital : WIDER.other);
    advances.set(character, advance);
  }
  return advance;
}

/** In points, on one line. */
export function textWidth(text: string, { size, bold }: TextStyle): number {
  let ems = 0;
  for (const character of text) ems += advanceOf(character);
  return ems * size * (bold ? WIDER.bold : 1);
}

function lineCount(text: string, style: TextStyle, width: number): number {
  const space = textWidth(' ', style);
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let used = Infinity;
    for (const word of paragraph.split(' ')) {
      const length = textWidth(word, style);
      if (used + space + length <= width + 0.01) used += space + length;
      else [lines, used] = [lines + Math.max(1, Math.ceil(length / width - 0.001)), length];
    }
  }
  return lines;
}

function textHeight(text: string | undefined, style: TextStyle, width: number): number {
  return text ? style.before + lineCount(text, style, width) * style.line + style.after : 0;
}

const inFull = ({ label, text }: Sentence): string => (label ? `${label}  ${text}` : text);

/** Charts side by side start level, so each title gets the room of the longest. */
export function titlesHeight(pictures: Pick<Picture, 'title' | 'width'>[]): number {
  return Math.max(...pictures.map(({ title, width }) => textHeight(title, TEXT.title, width)));
}

export function rowHeight(texts: string[], { columns, fontSize }: TableBlock, isHeading = false): number {
  const style = cellStyle(fontSize, isHeading);
  const lines = Math.max(...texts.map((text, c) => lineCount(text, style, columns[c].width)));
  return lines * style.line + 2 * CELL.padding + CELL.rule;
}

/** In points: never less than either renderer takes. */
export function blockHeight(block: Block, width: number): number {
  switch (block.kind) {
    case 'heading':
      return (
        textHeight(block.text, block.nested ? TEXT.nestedHeading : TEXT.heading, width) +
        textHeight(block.lead, TEXT.lead, width)
      );
    case 'figures': {
      const inner = shareOf(width, block.figures.length, TILE.gap) - 2 * TILE.padding;
      const heights = block.figures.map(
        ({ label, value, note }) =>
          textHeight(label, TEXT.figureLabel, inner) +
          textHeight(value, TEXT[figureStyle(value)], inner) +
          textHeight(note, TEXT.note, inner),
      );
      return Math.max(...heights) + 2 * TILE.padding + TILE.after;
    }
    case 'messages':
      return sum(
        block.messages.map(({ label, text }) =>
          Math.max(
            textHeight(label, TEXT.label, MESSAGE_LABEL.width),
            textHeight(text, TEXT.body, width - MESSAGE_LABEL.width - MESSAGE_LABEL.gap),
          ),
        ),
      );
    case 'text': {
      const inner = width - (block.bullets ? BULLET_INDENT : 0);
      return (
        textHeight(block.title, TEXT.title, width) +
        sum(block.paragraphs.map((paragraph) => textHeight(inFull(paragraph), TEXT[block.size], inner)))
      );
    }
    case 'charts':
      return (
        titlesHeight(block.pictures) +
        Math.max(...block.pictures.map((each) => each.height + textHeight(each.note, TEXT.note, each.width)))
      );
    case 'table': {
      const headings = block.columns.map(({ heading }) => heading);
      const rows = block.rows.map((row) => row.map(({ text }) => text));
      return (
        textHeight(block.title, TEXT.title, width) +
        textHeight(block.note, TEXT.note, width) +
        rowHeight(headings, block, true) +
        sum(rows.map((texts) => rowHeight(texts, block)))
      );
    }
  }
}

export function heightOf(blocks: Block[], width: number): number {
  return sum(blocks.map((block) => blockHeight(block, width)));
}
