import type { KeyFigure, Tone } from '../results/result.ts';
import type { Paper } from './layout/style.ts';

/** A part of the briefing: a line of the contents, and a bookmark. */
export interface HeadingBlock {
  kind: 'heading';
  text: string;
  lead?: string;
  /** A part of the heading before it. */
  nested?: boolean;
}

export interface FiguresBlock {
  kind: 'figures';
  figures: KeyFigure[];
}

/** Paragraphs, each with a label in the margin. */
export interface MessagesBlock {
  kind: 'messages';
  messages: { label: string; text: string }[];
}

export interface Sentence {
  /** Printed in bold before the text. */
  label?: string;
  tone?: Tone;
  text: string;
}

export interface TextBlock {
  kind: 'text';
  title?: string;
  paragraphs: Sentence[];
  size: 'body' | 'small';
  bullets?: boolean;
}

/** Sizes are in points. */
export interface Picture {
  title: string;
  note?: string;
  svg: string;
  width: number;
  height: number;
}

/** One chart, or two side by side. */
export interface ChartsBlock {
  kind: 'charts';
  pictures: Picture[];
}

export interface TableBlock {
  kind: 'table';
  title: string;
  note?: string;
  fontSize: number;
  /** Widths are in points, without the gaps between columns. */
  columns: { heading: string; width: number; right: boolean }[];
  rows: { text: string; tone?: Tone }[][];
}

export type Block = HeadingBlock | FiguresBlock | MessagesBlock | TextBlock | ChartsBlock | TableBlock;

/** A briefing with every word and size settled. The PDF and the DOCX both draw this, so they cannot differ. */
export interface BriefingDocument {
  paper: Paper;
  title: string;
  author: string;
  cover: {
    subtitle: string;
    facts: [label: string, value: string][];
    /** Whether the contents list nested headings too. */
    listsNested: boolean;
  };
  /** At the top left, top right and foot of each page. */
  running: { marking: string; warning: string; footer: string };
  /** Each starts a new page, and runs on to further pages if it must. */
  sheets: Block[][];
}
