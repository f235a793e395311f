import type { Tone } from '../../results/result.ts';

export const INK = {
  navy: '#12304f',
  blue: '#17609c',
  text: '#1d2733',
  soft: '#566473',
  rule: '#d5dce4',
  wash: '#f1f5f9',
};

export const TONE_INK: Record<Tone, string> = {
  neutral: INK.navy,
  good: '#0a6b52',
  warning: '#8a5a00',
  alert: '#b13b00',
};

/** Every size in this file is in points. */
export const MARGIN = { side: 52, top: 58, bottom: 54 };
export const PAPER = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };
export type Paper = keyof typeof PAPER;

/** The part of a page inside its margins. */
export interface Room {
  width: number;
  height: number;
}

export function roomOn(paper: Paper): Room {
  const { width, height } = PAPER[paper];
  return { width: width - 2 * MARGIN.side, height: height - MARGIN.top - MARGIN.bottom };
}

export interface TextStyle {
  size: number;
  /** From one line to the next. */
  line: number;
  before: number;
  after: number;
  colour: string;
  bold: boolean;
}

function style(size: number, line: number, more: Partial<TextStyle> = {}): TextStyle {
  return { size, line, before: 0, after: 0, colour: INK.text, bold: false, ...more };
}

const STRONG = { bold: true, colour: INK.navy };

export const TEXT = {
  coverTitle: style(30, 37, { ...STRONG, after: 8 }),
  coverDate: style(15, 20, { colour: INK.soft, after: 18 }),
  /** Its space before is left out at the top of a sheet. */
  heading: style(17, 22, { ...STRONG, before: 18, after: 2 }),
  nestedHeading: style(13, 17, { ...STRONG, before: 8, after: 3 }),
  lead: style(9.5, 13, { colour: INK.soft, after: 8 }),
  /** Of a chart, a table or some paragraphs. */
  title: style(10, 13, { ...STRONG, before: 10, after: 3 }),
  body: style(9.5, 13, { after: 4 }),
  label: style(9, 13, { ...STRONG, after: 4 }),
  small: style(8, 10.5, { after: 3 }),
  note: style(7.5, 10, { colour: INK.soft, after: 2 }),
  figureLabel: style(8, 10.5, { colour: INK.soft }),
  figure: style(14, 18, STRONG),
  longFigure: style(10, 18, STRONG),
};
export type StyleName = keyof typeof TEXT;

export const figureStyle = (value: string): StyleName => (value.length > 13 ? 'longFigure' : 'figure');

export function cellStyle(size: number, isHeading: boolean): TextStyle {
  return style(size, size + 2, isHeading ? STRONG : {});
}

export const BULLET_INDENT = 11;
export const CHART_GAP = 14;
export const MESSAGE_LABEL = { width: 78, gap: 8 };
export const TILE = { padding: 7, gap: 6, after: 9 };
/** `padding` lies above and below the text, and `gap` between columns. */
export const CELL = { padding: 2, gap: 8, rule: 0.5 };

/** The width of each of `count` things side by side. */
export function shareOf(width: number, count: number, gap: number): number {
  return (width - gap * (count - 1)) / count;
}

/** A ship's load line. */
export const MARK = {
  width: 54,
  height: 36,
  svg: `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="64" viewBox="0 0 96 64"><path d="M22 32A26 26 0 1 1 22 32.01M2 32L94 32" fill="none" stroke="${INK.blue}" stroke-width="6"/></svg>`,
};
