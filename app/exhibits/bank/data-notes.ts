import type { Bank } from '../../bank/bank.ts';
import { doubtInWords } from '../../bank/doubts.ts';
import type { Input } from '../../bank/filings.ts';
import { PUBLICATION_DAYS } from '../../bank/freshness.ts';
import type { Gap } from '../../bank/gap.ts';
import { counted, listed, longDate } from '../../display/format.ts';
import type { Column, Finding } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
import { MEASURES } from '../../series/measures.ts';
import { forTotals } from '../../series/ownership.ts';

/** A bank's result, with the stored values that it rests on. */
export interface Sourced {
  bank: Bank;
  inputs: readonly Input[];
}

export const DOUBTS: Column = {
  key: 'doubts',
  label: 'Doubtful data',
  format: 'text',
  help: 'Open quality findings on the figures behind this row. Accept or correct them on the Data screen.',
};

const cells = new WeakMap<Sourced['inputs'], string | null>();

export function doubtsCell({ bank, inputs }: Sourced): string | null {
  if (!cells.has(inputs)) cells.set(inputs, bank.doubts(inputs).map(doubtInWords).join('; ') || null);
  return cells.get(inputs) ?? null;
}

export function notYetPublic(results: readonly Sourced[]): Finding[] {
  let latest = -Infinity;
  for (const { bank, inputs } of results)
    for (const { measure, day } of bank.knownBy === bank.day ? inputs : [])
      if (day > latest && bank.day - day < PUBLICATION_DAYS && MEASURES[measure].kind !== 'market')
        latest = day;
  if (latest === -Infinity) return [];
  const text = `The balance sheets of ${longDate(latest)} were not yet public on the as-of date, as they are under ${PUBLICATION_DAYS} days old. To use only public figures, set a publication lag.`;
  return [{ tone: 'warning', code: 'not_public', text }];
}

/** What a reader must know about the data behind these results, and about firms left out for their data. */
export function dataFindings(
  results: readonly Sourced[],
  gaps: ReadonlyMap<string, Gap>,
  data: Dataset,
): Finding[] {
  const doubted = results.filter(doubtsCell).map(({ bank }) => bank.entity.name);
  const leftOut = [...gaps].flatMap(([key, { code }]) =>
    code === 'doubtful_data' ? (data.entity(key)?.name ?? key) : [],
  );
  const texts = [
    leftOut.length > 0 &&
      `A price or market value seems to change units for ${listed(leftOut, 5)}, left out until the finding is corrected or accepted.`,
    doubted.length > 0 && `Doubtful data: open quality findings touch the figures of ${listed(doubted, 5)}.`,
  ];
  return [...findingsFrom(texts, { tone: 'warning', code: 'doubtful_data' }), ...notYetPublic(results)];
}

/** For a result with totals: which firms they leave out, so as not to count a bank beside its parent. */
export function totalsFindings(results: readonly { entity: Entity }[], data: Dataset): Finding[] {
  const { subsidiaries, unplaced } = forTotals(
    data,
    results.map(({ entity }) => entity),
  );
  const parts = [
    subsidiaries.length > 0 && `${counted(subsidiaries.length, 'firm')} whose parent is counted`,
    unplaced.length > 0 && `${counted(unplaced.length, 'bank')} that the holding companies may own`,
  ].filter((part) => part !== false);
  return parts.length
    ? [
        {
          tone: 'neutral',
          code: 'totals',
          text: `So that nothing is counted twice, total amounts leave out ${listed(parts)}.`,
        },
      ]
    : [];
}
