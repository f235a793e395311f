import type { Conflict } from './batch.ts';
import { isoDate } from './dates.ts';
import { isAmount, MEASURE_NAMES, type Measure } from './measures.ts';
import { casesOf, FINDING_KINDS, type Case } from './quality-case.ts';
import { identityCases } from './quality-identities.ts';
import { LONGEST_DAILY_STEP } from './returns.ts';
import { indexAsOf, lastDay, typicalSpacing, valueOn, type Series } from './series.ts';

/** Something to look at in one series. It changes no value. */
export interface QualityFinding extends Case {
  entity: string;
  measure: Measure;
}

/** A thousandfold step, less what a figure can truly move in a period. */
const UNIT_JUMP = 300;
const SPLIT_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 50, 100];
const SPLIT_TOLERANCE = 0.03;
const STALE_RUN = 10;

const short = (value: number): string =>
  Number(value.toPrecision(4)).toLocaleString('en-GB', { maximumFractionDigits: 8 });

function unitJumps(series: Series): Case[] {
  const { values } = series;
  const jumps = (at: number): boolean =>
    values[at] > 0 &&
    values[at - 1] > 0 &&
    (values[at] > UNIT_JUMP * values[at - 1] || values[at - 1] > UNIT_JUMP * values[at]);
  return casesOf(
    'units',
    series,
    jumps,
    (at) => `It goes from ${short(values[at - 1])} to ${short(values[at])} in one step.`,
  );
}

/** A price that moves by a round ratio while the firm's value, where known, does not follow. */
function splits(series: Series, measure: Measure, caps: Series | undefined): Case[] {
  const { days, values } = series;
  const growth = (at: number): number =>
    measure === 'return' ? 1 + values[at] : values[at] / values[at - 1];
  const ratioAt = (at: number): number | undefined => {
    const size = Math.max(growth(at), 1 / growth(at));
    return size < 1.9
      ? undefined
      : SPLIT_RATIOS.find((ratio) => Math.abs(size / ratio - 1) < SPLIT_TOLERANCE);
  };
  const valueFollows = (at: number): boolean =>
    !!caps &&
    Math.abs(Math.log((valueOn(caps, days[at]) ?? NaN) / (valueOn(caps, days[at - 1]) ?? NaN) / growth(at))) <
      0.2;
  const isSplit = (at: number): boolean =>
    ratioAt(at) !== undefined && days[at] - days[at - 1] <= 35 && !valueFollows(at);
  return casesOf(
    'split',
    series,
    isSplit,
    (at) => `The price is ${growth(at) < 1 ? 'divided' : 'multiplied'} by about ${ratioAt(at)} in one step.`,
  );
}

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
          text: `It is typically ${short(ratio)} times the balance sheet, so one of the two may be in other units.`,
        },
      ]
    : [];
}

/** Checks every series. `seriesOf` gives a measure's series by entity. */
export function qualityFindings(
  seriesOf: (measure: Measure) => ReadonlyMap<string, Series>,
  conflicts: Conflict[],
): QualityFinding[] {
  const found = MEASURE_NAMES.flatMap((measure) =>
    [...seriesOf(measure)].flatMap(([entity, series]) => {
      const other = (name: Measure): Series | undefined => seriesOf(name).get(entity);
      const spacing = series.days.length >= 4 ? typicalSpacing(series.days) : Infinity;
      // Analyses prefer returns, which allow for splits.
      const isQuote = measure === 'return' || (measure === 'price' && !other('return'));
      const cases = [
        ...(isAmount(measure) || measure === 'price' ? unitJumps(series) : []),
        ...(isQuote ? splits(series, measure, other('market_cap')) : []),
        ...(isQuote && spacing <= 3 ? staleness(series, measure) : []),
        ...gaps(series, spacing),
        ...identityCases(measure, series, other),
        ...(measure === 'market_cap'
          ? proportion(series, other('total_assets') ?? other('total_liabilities'))
          : []),
      ];
      return cases.map((own): QualityFinding => ({ ...own, entity, measure }));
    }),
  );
  const duplicates = conflicts.map((conflict): QualityFinding => ({
    ...conflict,
    days: [conflict.day],
    kind: 'duplicate',
    text: 'One file gives different values for this date, and the last was kept.',
  }));
  const order = Object.keys(FINDING_KINDS);
  return [...found, ...duplicates].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}
