import type { Day } from './dates.ts';
import { MEASURES, type Measure } from './measures.ts';
import { casesOf, type Case } from './quality-case.ts';
import { valueOn, type Series } from './series.ts';

/** A thousandfold step, less what a figure can truly move in a period. */
const UNIT_JUMP = 300;
/** A step between pence and pounds, with a day's or a month's true move on top. */
const MINOR_UNIT = { least: 70, most: 140 };
/** Over more days than this, a price can truly move by any ratio. */
const LONGEST_STEP = 35;
const SPLIT_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 50];
const SPLIT_TOLERANCE = 0.03;

export const shortNumber = (value: number): string =>
  Number(value.toPrecision(4)).toLocaleString('en-GB', { maximumFractionDigits: 8 });

/** By how many powers of ten, or by what split, a series steps at a position; 1 for no step. */
type StepAt = (at: number) => number;

function growthOf({ values }: Series, measure: Measure): (at: number) => number {
  return measure === 'return' ? (at) => 1 + values[at] : (at) => values[at] / values[at - 1];
}

function unitSteps(series: Series, measure: Measure): StepAt {
  const growthAt = growthOf(series, measure);
  const isQuoted = measure === 'price' || measure === 'return' || measure === 'market_cap';
  return (at) => {
    const growth = growthAt(at);
    const size = growth < 1 ? 1 / growth : growth;
    if (!(size >= MINOR_UNIT.least && size < Infinity && growth > 0)) return 1;
    if (size > UNIT_JUMP) return 1000 ** Math.round(Math.log10(growth) / 3);
    const isMinor =
      isQuoted && size <= MINOR_UNIT.most && series.days[at] - series.days[at - 1] <= LONGEST_STEP;
    return isMinor ? 100 ** Math.sign(growth - 1) : 1;
  };
}

/** A price that moves by a round ratio while the firm's value, where known, does not follow. */
function splitSteps(series: Series, measure: Measure, caps: Series | undefined): StepAt {
  const { days } = series;
  const growthAt = growthOf(series, measure);
  return (at) => {
    const growth = growthAt(at);
    const size = Math.max(growth, 1 / growth);
    if (size < 1.9 || days[at] - days[at - 1] > LONGEST_STEP) return 1;
    const ratio = SPLIT_RATIOS.find((each) => Math.abs(size / each - 1) < SPLIT_TOLERANCE);
    const valueGrowth = caps && (valueOn(caps, days[at]) ?? NaN) / (valueOn(caps, days[at - 1]) ?? NaN);
    const valueFollows = Math.abs(Math.log((valueGrowth ?? NaN) / growth)) < 0.2;
    return ratio === undefined || valueFollows ? 1 : ratio ** Math.sign(growth - 1);
  };
}

/** What each value must be divided by: to bring it to the series' first scale, its commonest or its last. */
function divisors(
  series: Series,
  measure: Measure,
  stepAt: StepAt,
  to: 'first' | 'commonest' | 'last',
): number[] {
  const steps = Array.from(series.days, (_, at) => (at ? stepAt(at) : 1));
  if (measure === 'return' || steps.every((step) => step === 1)) return steps;
  let scale = 1;
  const scales = steps.map((step) => (step === 1 ? scale : (scale = Number((scale * step).toPrecision(12)))));
  if (to === 'first') return scales;
  const counts = new Map<number, number>();
  for (const own of scales) counts.set(own, (counts.get(own) ?? 0) + 1);
  const right = to === 'last' ? scale : [...counts].reduce((a, b) => (b[1] > a[1] ? b : a))[0];
  return scales.map((own) => own / right);
}

/** Whether a change of units can be told from a true move: a class of loans or a flow can jump any distance. */
export function keepsItsScale(measure: Measure): boolean {
  const { kind, unit, range } = MEASURES[measure];
  if (measure === 'price' || measure === 'return') return true;
  return (
    unit === 'amount' &&
    (range === 'positive' ||
      measure === 'book_equity' ||
      (kind === 'capital' && measure.endsWith('_capital')))
  );
}

/** A quick look that clears nearly every series. */
export function hasNoLargeStep(values: Float64Array, measure: Measure): boolean {
  const most = MINOR_UNIT.least - 1;
  const isReturn = measure === 'return';
  for (let at = 1; at < values.length; at++) {
    const before = isReturn ? 1 : values[at - 1];
    const after = isReturn ? 1 + values[at] : values[at];
    if (after > 0 ? before > 0 && (after > most * before || before > most * after) : after < 0 && before < 0)
      return false;
  }
  return true;
}

export function unitJumps(series: Series, measure: Measure): Case[] {
  const { days, values } = series;
  if (hasNoLargeStep(values, measure)) return [];
  const stepAt = unitSteps(series, measure);
  const describe = (at: number): string =>
    (measure === 'return'
      ? `The price is multiplied by ${shortNumber(1 + values[at])} in one step`
      : `It goes from ${shortNumber(values[at - 1])} to ${shortNumber(values[at])} in one step`) +
    ([100, 0.01].includes(stepAt(at)) ? ', as between pence and pounds.' : '.');
  return casesOf('units', series, (at) => stepAt(at) !== 1, describe).map((found) => {
    // By the commonest scale, a day's doubt would depend on later days.
    const wrong = divisors(series, measure, stepAt, 'first');
    const doubted = new Set<Day>([...found.days, ...days.filter((_, at) => wrong[at] !== 1)]);
    return { ...found, days: [...doubted].sort((a, b) => a - b), correctable: true };
  });
}

export function splits(series: Series, measure: Measure, caps: Series | undefined): Case[] {
  const stepAt = splitSteps(series, measure, caps);
  const describe = (at: number): string =>
    `The price is ${stepAt(at) < 1 ? 'divided' : 'multiplied'} by about ${Math.round(Math.max(stepAt(at), 1 / stepAt(at)))} in one step.`;
  return casesOf('split', series, (at) => stepAt(at) !== 1, describe).map((found) => ({
    ...found,
    correctable: true,
  }));
}

/** The values that would end a finding of this kind, by position in the series. */
export function correctedValues(
  kind: 'units' | 'split',
  series: Series,
  measure: Measure,
  caps: Series | undefined,
): Map<number, number> {
  const wrong =
    kind === 'units'
      ? divisors(series, measure, unitSteps(series, measure), 'commonest')
      : divisors(series, measure, splitSteps(series, measure, caps), 'last');
  const corrected = (value: number, divisor: number): number =>
    measure === 'return' ? (1 + value) / divisor - 1 : value / divisor;
  return new Map(
    wrong.flatMap((divisor, at) => (divisor === 1 ? [] : [[at, corrected(series.values[at], divisor)]])),
  );
}
