import { sum } from '../../math/statistics.ts';
import type { Block, Picture, Sentence, TableBlock } from '../document.ts';
import { advanceOf } from './advances.ts';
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
import { tied } from './ties.ts';

/** In points, on one line: the wider of the PDF's Roboto and the DOCX's Arial, so that what fits, fits in both. */
function textWidth(text: string, { size, bold }: TextStyle): number {
  let [roboto, arial] = [0, 0];
  for (const character of text) {
    const advance = advanceOf(character, bold);
    roboto += advance.roboto;
    arial += advance.arial;
  }
  return size * Math.max(roboto, arial);
}

function lineCount(text: string, style: TextStyle, width: number): number {
  const space = textWidth(' ', style);
  let lines = 0;
  for (const paragraph of tied(text).split('\n')) {
    let used = Infinity;
    for (const word of paragraph.split(' ')) {
      const length = textWidth(word, style);
      if (used + space + length <= width) used += space + length;
      else [lines, used] = [lines + Math.max(1, Math.ceil(length / width)), length];
    }
  }
  return lines;
}

/** In points, as `lineCount` reckons a line: word by word. */
export function lineWidth(text: string, style: TextStyle): number {
  const words = tied(text).split(' ');
  return sum(words.map((word) => textWidth(word, style))) + (words.length - 1) * textWidth(' ', style);
}

function textHeight(text: string | undefined, style: TextStyle, width: number): number {
  return text ? style.before + lineCount(text, style, width) * style.line + style.after : 0;
}

const inFull = ({ label, text }: Sentence): string => (label ? `${label}  ${text}` : text);

/** Charts side by side start level, so each title gets the room of the longest. */
function titlesHeight(pictures: Pick<Picture, 'title' | 'width'>[]): number {
  return Math.max(...pictures.map(({ title, width }) => textHeight(title, TEXT.title, width)));
}

function rowHeight(texts: string[], { columns, fontSize }: TableBlock, isHeading = false): number {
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
