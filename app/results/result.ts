import type { Exclusion } from '../outcome.ts';
import type { Chart } from './chart.ts';

/**
 * How a value is shown. Stored values are always plain: amounts in millions, percentages as
 * fractions, dates as ISO text. An `entity` cell holds a key; it is shown by name, as a link.
 */
export const FORMATS = [
  'text',
  'entity',
  'date',
  'boolean',
  'integer',
  'number',
  'scientific',
  'percent',
  'multiple',
  'amount',
] as const;
export type Format = (typeof FORMATS)[number];

/** Null is "no value", and the row or its table says why. NaN and infinity are refused. */
export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

export type Tone = 'neutral' | 'good' | 'warning' | 'alert';

export interface Column {
  /** The name in CSV and JSON, which scripts rely on. */
  key: string;
  /** Without the unit, which the format adds. */
  label: string;
  format: Format;
  digits?: number;
  help?: string;
  /** Exported always, but shown only on request in the window, and never in the briefing. */
  detail?: boolean;
  /** Shown straight after the first column. Exports keep the declared order, which scripts rely on. */
  early?: boolean;
  /** In a main table of firms: set beside an earlier date in a briefing, and ranked on the Institution page. */
  headline?: boolean;
  /** Words to show for coded text. Exports keep the code. */
  labels?: Record<string, string>;
  /** A positive value below this is shown as less than it. Exports keep the value. */
  floor?: number;
  /** Likewise, a value above this is shown as more than it. */
  ceiling?: number;
  /** For text that holds figures. */
  alignRight?: boolean;
  /** For a text column of statuses: the tone of each value. */
  tones?: Record<string, Tone>;
}

export interface Table {
  name: string;
  title: string;
  note?: string;
  columns: Column[];
  /** The most important first: a briefing prints the top rows only. */
  rows: Row[];
  /** Whether the briefing prints it. Up to about nine columns fit a page. */
  briefing?: boolean;
}

/** Caveats on the data, which several analyses raise. */
export const CAVEAT_CODES = ['not_public', 'doubtful_data', 'totals'] as const;

export type FindingCode =
  | (typeof CAVEAT_CODES)[number]
  /** Why the critical banks are critical; who entered and left the watchlist; how it has done in the past. */
  | 'reasons'
  | 'moves'
  | 'track_record'
  /** Aggregate SRISK; who holds it; its change; its value by the other methods. */
  | 'shortfall'
  | 'shortfall_leaders'
  | 'shortfall_change'
  | 'cross_check'
  /** The banks over the risk-based leverage limit, and over a fixed one. */
  | 'over_limit'
  | 'over_fixed_limit'
  /** The capital that an instant stress calls for, and who needs it. */
  | 'stress_need'
  /** What a projection does to the banks' capital. */
  | 'projected_capital'
  /** The smallest shock that would break the sector. */
  | 'breaking_point'
  /** What a result covers or leaves out, which a short briefing keeps for its annex. */
  | 'coverage'
  /** Rows that a table leaves out of its exports, of which a briefing says nothing. */
  | 'rows_cut'
  /** How far a model can be trusted. */
  | 'model_limit';

/** A sentence for a board member. A `warning` also goes to standard error on the command line. */
export interface Finding {
  text: string;
  tone: Tone;
  /** What it is about, so that a briefing can place it, and print it once if several analyses give it. */
  code?: FindingCode;
}

export interface KeyFigure {
  label: string;
  value: string;
  note?: string;
  tone?: Tone;
  /** As for a finding. */
  code?: FindingCode;
}

/** The one thing that the screen, the command line, XLSX and PDF all draw. Plain JSON. */
export interface Result {
  /** What the result is about, where the analysis's title does not say: an institution's name. */
  subject?: string;
  /** Up to four. */
  figures: KeyFigure[];
  /** The first is the headline, which the briefing's summary quotes. */
  findings: Finding[];
  charts: Chart[];
  /** The first is the main table. */
  tables: Table[];
  exclusions: Exclusion[];
}

/** One firm's row worked out in full. */
export interface Explanation {
  steps: { label: string; formula: string; working: string }[];
  inputs: { label: string; value: string; date: string; source: string }[];
}
