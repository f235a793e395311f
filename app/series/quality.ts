import { z } from 'zod';
import type { Conflict } from './batch.ts';
import { isoDate } from './dates.ts';
import { documentKind } from './documents.ts';
import { MEASURE_NAMES, MEASURES, type Measure } from './measures.ts';
import { casesOf, FINDING_KINDS, type Case } from './quality-case.ts';
import { identityCases } from './quality-identities.ts';
import { keepsItsScale, shortNumber, splits, unitJumps } from './quality-scale.ts';
import { LONGEST_DAILY_STEP } from './returns.ts';
import { indexAsOf, lastDay, typicalSpacing, type Series } from './series.ts';

/** Something to look at in one series. It changes no value. */
export interface QualityFinding extends Case {
  entity: string;
  measure: Measure;
}

const STALE_RUN = 10;

function staleness(series: Series, measure: Measure): Case[] {
  const { days, values } = series;
  const repeats = (at: number): boolean =>
    measure === 'return' ? values[at] === 0 : values[at] === values[at - 1];
  let moves = 0;
  for (let at = 1; at < days.length; at++) if (!repeats(at)) moves++;
  const months = (lastDay(series) - days[0]) / 30.4;
  if (months >= 3 && moves >= 2 && moves <= 1.5 * months)
    return [
      {
        kind: 'monthly',
        day: days[0],
        days: Array.from(days),
        count: 1,
        text: `It changes on only ${moves} of ${days.length} days, so it holds no daily returns.`,
      },
    ];
  const runFrom = (at: number): number => {
    let end = at;
    while (end < days.length && repeats(end)) end++;
    return end - at;
  };
  const startsRun = (at: number): boolean =>
    repeats(at) && (at === 1 || !repeats(at - 1)) && runFrom(at) >= STALE_RUN;
  return casesOf('stale', series, startsRun, (at) => `It does not move for ${runFrom(at)} days in a row.`);
}

function gaps(series: Series, spacing: number): Case[] {
  const { days } = series;
  const longest = Math.max(LONGEST_DAILY_STEP, 1.7 * spacing);
  return casesOf(
    'gap',
    series,
    (at) => days[at] - days[at - 1] > longest,
    (at) => `It is the first value since ${isoDate(days[at - 1])}.`,
  );
}

/** Two files in different units show as a market value out of all proportion to the balance sheet. */
function proportion(caps: Series, size: Series | undefined): Case[] {
  if (!size) return [];
  const ratios = Array.from(size.days, (day, at) => caps.values[indexAsOf(caps.days, day)] / size.values[at])
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const ratio = ratios[ratios.length >> 1];
  return ratio > 30 || ratio < 1 / 2000
    ? [
        {
          kind: 'units',
          day: size.days[0],
          days: Array.from(caps.days),
          count: 1,
          text: `It is typically ${shortNumber(ratio)} times the balance sheet, so one of the two may be in other units.`,
        },
      ]
    : [];
}

/** Checks one series. `other` gives the same entity's other series. */
export function seriesCases(
  measure: Measure,
  series: Series,
  other: (measure: Measure) => Series | undefined,
): Case[] {
  const identities = identityCases(measure, series, other);
  if (!keepsItsScale(measure) && MEASURES[measure].kind !== 'market') return identities;
  const spacing = series.days.length >= 4 ? typicalSpacing(series.days) : Infinity;
  // Analyses prefer returns, which allow for splits.
  const isQuote = measure === 'return' || (measure === 'price' && !other('return'));
  return [
    ...(keepsItsScale(measure) ? unitJumps(series, measure) : []),
    ...(isQuote ? splits(series, measure, other('market_cap')) : []),
    ...(isQuote && spacing <= 3 ? staleness(series, measure) : []),
    ...gaps(series, spacing),
    ...identities,
    ...(measure === 'market_cap'
      ? proportion(series, other('total_assets') ?? other('total_liabilities'))
      : []),
  ];
}

export function conflictFinding(conflict: Conflict): QualityFinding {
  return {
    ...conflict,
    days: [conflict.day],
    kind: 'duplicate',
    text: 'One file gives different values for this date, and the last was kept.',
  };
}

/** Checks every series, worst findings first. `seriesOf` gives a measure's series by entity. */
export function qualityFindings(
  seriesOf: (measure: Measure) => ReadonlyMap<string, Series>,
  conflicts: Conflict[],
  measures: readonly Measure[] = MEASURE_NAMES,
): QualityFinding[] {
  const found = measures.flatMap((measure) =>
    [...seriesOf(measure)].flatMap(([entity, series]) =>
      seriesCases(measure, series, (name) => seriesOf(name).get(entity)).map((own): QualityFinding => ({
        ...own,
        entity,
        measure,
      })),
    ),
  );
  const order = Object.keys(FINDING_KINDS);
  return [...found, ...conflicts.map(conflictFinding)].sort(
    (a, b) => order.indexOf(a.kind) - order.indexOf(b.kind),
  );
}

/** The analyst's word that a finding is no fault. It covers this many cases: one more opens the finding again. */
export const ACCEPTED_FINDING = documentKind('accepted-finding', z.object({ count: z.int() }));

export function findingName({ entity, measure, kind }: QualityFinding): string {
  return `${entity} ${measure} ${kind}`;
}

export function acceptance(
  accepted: { name: string; count: number }[],
): (finding: QualityFinding) => boolean {
  const counts = new Map(accepted.map(({ name, count }) => [name, count]));
  return (finding) => finding.count <= (counts.get(findingName(finding)) ?? 0);
}
