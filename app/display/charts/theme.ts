import type { Colour } from '../../results/chart.ts';

export interface ChartTheme {
  /** After Okabe and Ito, whose colours stay distinct under the common kinds of colour blindness. */
  palette: string[];
  /** From low to high, for heat maps; and a text colour that can be read on all of it. */
  ramp: string[];
  onRamp: string;
  text: string;
  muted: string;
  rule: string;
  shade: string;
  surface: string;
}

export const LIGHT: ChartTheme = {
  palette: [
    '#17609c',
    '#d55e00',
    '#009e73',
    '#e69f00',
    '#b8659a',
    '#56b4e9',
    '#5b4b9e',
    '#8a6d3b',
    '#3d4a57',
    '#9aa813',
  ],
  ramp: ['#f4f8fc', '#b5d4ec', '#5a9fd6'],
  onRamp: '#0f1b27',
  text: '#3b4856',
  muted: '#9aa6b2',
  rule: '#e3e8ee',
  shade: 'rgba(100, 116, 139, 0.12)',
  surface: '#ffffff',
};

export const DARK: ChartTheme = {
  palette: [
    '#5aa9e6',
    '#f08a4b',
    '#2fc59b',
    '#f0c04a',
    '#dd95c0',
    '#a5d8f7',
    '#a294e8',
    '#c4a570',
    '#d5dde5',
    '#c3d13f',
  ],
  ramp: ['#1b2938', '#22496e', '#2a6fae'],
  onRamp: '#ffffff',
  text: '#c3cedb',
  muted: '#6b7a8b',
  rule: '#293747',
  shade: 'rgba(160, 180, 205, 0.12)',
  surface: '#16212e',
};

/** Series differ in shape too, so that colour is never the only signal. */
export const SYMBOLS = ['circle', 'triangle', 'rect', 'diamond'];

/** Where a chart is drawn. Sizes are in pixels. */
export interface Canvas {
  theme: ChartTheme;
  currency: string | null;
  width: number;
  fontFamily: string;
  /** False on paper, where nothing can be zoomed. */
  interactive: boolean;
}

export function colourOf(theme: ChartTheme, colour: Colour | undefined, position: number): string {
  return colour === 'muted' ? theme.muted : theme.palette[(colour ?? position) % theme.palette.length];
}
