import type { Day } from '../series/dates.ts';
import { bufferOf, retainedShare } from './buffer.ts';
import {
  capitalNeeded,
  ratioOf,
  type CapitalRatio,
  type RatioId,
  type Ratios,
  type RegulatoryRatio,
} from './ratios.ts';
import { isBreach, type Level, type RuleTest } from './rulebook.ts';
import type { Rules } from './rules.ts';

export const NOT_ASSESSED = 'Not assessed';
export const PARTLY_TESTED = 'Partly tested';

/** A ratio beside the threshold that it missed; or if it missed none, the nearest that it met. */
export interface DecidingFigure {
  ratio: RatioId;
  /** Null where nothing is left of the base. */
  value: number | null;
  threshold: number;
  met: boolean;
  /** The date of its filing, where that is not the latest or is stale. */
  filed?: Day;
  /** What the threshold is, where it is not the minimum. */
  of?: 'buffer' | 'community bank ratio' | { category: string };
}

/** A bank's capital against its rulebook. */
export interface Verdict {
  /** The category's name, as shown. */
  category: string;
  /** `untested`: no test failed, but one could not be made, so it is no pass. */
  level: Level | 'untested';
  /** Absent where no test could be made. */
  deciding?: DecidingFigure;
  /** The ratios that are below their minimums. */
  breaches: RegulatoryRatio[];
  untested: RegulatoryRatio[];
  /** Enough to regain every minimum: the same new capital counts towards each. */
  capitalNeeded: number;
  /** The share of earnings that must be retained; null without a CET1 test. */
  retained: number | null;
}

/** A narrower kind of capital that passes a test shows that the wider kind does too. */
const NARROWER: Partial<Record<RegulatoryRatio, RegulatoryRatio[]>> = {
  tier1_ratio: ['cet1'],
  total_capital: ['tier1_ratio', 'cet1'],
};

/** The position of the best category that a ratio allows. */
function categoryOf(ratio: CapitalRatio, { thresholds }: RuleTest): number {
  for (let category = thresholds.length; category > 0; category--) {
    const threshold = thresholds[category - 1];
    if (threshold !== null && capitalNeeded(ratio, threshold) > 0) return category;
  }
  return 0;
}

function isImplied(test: RuleTest, ratios: Ratios, rules: Rules): boolean {
  return !!NARROWER[test.ratio]?.some(
    (id) => ratios[id] && !rules.older[id]?.refuted && categoryOf(ratios[id], test) === 0,
  );
}

/** Of two figures, the one that is lower against its threshold. */
export function thinner(a: DecidingFigure | undefined, b: DecidingFigure): DecidingFigure {
  const cover = ({ value, threshold }: DecidingFigure): number =>
    value === null ? -Infinity : value / threshold;
  return a && cover(a) <= cover(b) ? a : b;
}

/** The one place where capital is set against a rulebook: as filed, after a stress, or in a projected quarter. */
export function judge(ratios: Ratios, rules: Rules): Verdict {
  const { categories, adequate } = rules;
  const untested: RegulatoryRatio[] = [];
  const breaches: RegulatoryRatio[] = [];
  let [worst, needed] = [0, 0];
  let deciding: DecidingFigure | undefined;
  for (const test of rules.tests) {
    const ratio = ratios[test.ratio];
    if (!ratio) {
      if (!test.optional && !isImplied(test, ratios, rules)) untested.push(test.ratio);
      continue;
    }
    const category = categoryOf(ratio, test);
    if (category > adequate) breaches.push(test.ratio);
    else if (rules.older[test.ratio]?.refuted) untested.push(test.ratio);
    needed = Math.max(needed, capitalNeeded(ratio, test.thresholds[adequate] ?? 0));
    if (category < worst) continue;
    // A breach is shown against the minimum, however far below it the bank is.
    const line = category
      ? Math.min(category - 1, adequate)
      : test.thresholds.findIndex((each) => each !== null);
    const figure: DecidingFigure = {
      ratio: test.ratio,
      value: ratioOf(ratio),
      threshold: test.thresholds[line] ?? 0,
      met: category === 0,
      filed: rules.older[test.ratio]?.day,
    };
    if (rules.communityBank) figure.of = 'community bank ratio';
    else if (line < adequate) figure.of = { category: categories[line].name };
    deciding = thinner(category > worst ? undefined : deciding, figure);
    worst = category;
  }

  const buffer = bufferOf(ratios, rules);
  const cet1 = ratioOf(ratios.cet1);
  const retained = buffer && cet1 !== null ? retainedShare(cet1, buffer) : null;
  const verdict = (category: string, level: Verdict['level'], figure = deciding): Verdict => ({
    deciding: figure,
    breaches,
    untested,
    capitalNeeded: needed,
    retained,
    category,
    level,
  });
  const { name, level } = categories[worst];
  if (!deciding) return verdict(NOT_ASSESSED, 'untested');
  if (isBreach(level)) return verdict(name, level);
  const known = untested.length ? (level === 'sound' ? PARTLY_TESTED : `${name} at best`) : name;
  if (!buffer || !retained) return verdict(known, level === 'sound' && untested.length ? 'untested' : level);
  const top: DecidingFigure = {
    ratio: 'cet1',
    value: cet1,
    threshold: buffer.start + buffer.width,
    met: false,
    of: 'buffer',
    filed: rules.older.cet1?.day,
  };
  return verdict(`${known}, inside the buffer`, 'restricted', worst ? deciding : top);
}
