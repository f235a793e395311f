import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { Gap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import type { SummaryOptions } from '../../exhibits/summary-options.ts';
import type { Test } from '../../models/early-warning/index.ts';
import { PROJECTION_OPTIONS } from '../../models/projection/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Options } from '../../results/options.ts';
import type { Column, Finding, KeyFigure, Table } from '../../results/result.ts';

const {
  firms: _firms,
  baseline: _baseline,
  rough: _rough,
  all_paths: _allPaths,
  ...terms
} = PROJECTION_OPTIONS;
/** What shapes one bank's path. The page shares them, so that a briefing's profiles follow its scenario. */
export const PROJECTION_TERMS = terms;

/** What a part of the page is made from. */
export interface Subject {
  bank: Bank;
  /** Every firm on the same day, this one included. */
  banks: Bank[];
  options: SummaryOptions & Options<typeof PROJECTION_TERMS>;
  context: Context;
  /** The tests whose figures the page's opening sentence gives. No part gives those figures again. */
  told: readonly Test[];
}

/** A figure that the bank is ranked on: its value for each firm that has one, by key. */
export interface PeerMeasure {
  topic: string;
  column: Column;
  values: Map<string, number>;
}

/** What one model adds to an institution's page. */
export interface Part {
  figures?: KeyFigure[];
  findings: Finding[];
  charts?: Chart[];
  tables?: Table[];
  peers?: PeerMeasure[];
  /** The stored values that it rests on. */
  inputs?: Input[];
}

export function lacking(topic: string, { cause, code }: Gap): Part {
  return {
    findings: [{ tone: code === 'doubtful_data' ? 'warning' : 'neutral', text: `No ${topic}. ${cause}` }],
  };
}

export function peerMeasure<Item extends { entity: { key: string } }>(
  topic: string,
  column: Column,
  items: readonly Item[],
  valueOf: (item: Item) => number | null | undefined,
): PeerMeasure {
  const values = new Map<string, number>();
  for (const item of items) {
    const value = valueOf(item);
    if (typeof value === 'number') values.set(item.entity.key, value);
  }
  return { topic, column, values };
}
