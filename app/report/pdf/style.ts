import type { CustomTableLayout, StyleDictionary } from 'pdfmake/interfaces';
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

/** In points. */
export const MARGIN = { side: 52, top: 62, bottom: 56 };
export const PAPER = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };

export const STYLES: StyleDictionary = {
  h1: { fontSize: 19, bold: true, color: INK.navy, margin: [0, 0, 0, 3] },
  h2: { fontSize: 11, bold: true, color: INK.navy, margin: [0, 14, 0, 4] },
  lead: { fontSize: 10.5, color: INK.soft, margin: [0, 0, 0, 12] },
  note: { fontSize: 8, color: INK.soft, margin: [0, 3, 0, 0] },
  small: { fontSize: 8.5, margin: [0, 0, 0, 5] },
  running: { fontSize: 7.5, color: INK.soft },
};

/** Rules under rows only, for a table whose first row is its title. */
export const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line < 2 ? 0 : line === 2 ? 0.8 : 0.4),
  hLineColor: (line) => (line === 2 ? INK.navy : INK.rule),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : 4),
  paddingRight: (column, node) => (column === node.table.body[0].length - 1 ? 0 : 4),
  paddingTop: () => 2.2,
  paddingBottom: () => 1.8,
};

/** What a tile takes besides its text: padding on both sides, and the gap. */
export const TILE_PADDING = 21;

/** Washed cells with white gaps between them. */
export const TILES: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: (line, node) => (line === 0 || line === node.table.body[0].length ? 0 : 6),
  vLineColor: () => '#ffffff',
  fillColor: () => INK.wash,
  paddingLeft: () => 9,
  paddingRight: () => 6,
  paddingTop: () => 8,
  paddingBottom: () => 8,
};
