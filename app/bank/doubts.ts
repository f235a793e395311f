import type { Dataset } from '../series/dataset.ts';
import { isoDate, type Day } from '../series/dates.ts';
import { MEASURES, type Measure } from '../series/measures.ts';
import { FINDING_KINDS } from '../series/quality-case.ts';
import { breaksIdentity, identityCases } from '../series/quality-identities.ts';
import { hasNoLargeStep, keepsItsScale, unitJumps } from '../series/quality-scale.ts';
import { conflictFinding, seriesCases, type QualityFinding } from '../series/quality.ts';
import type { Series } from '../series/series.ts';
import type { Input } from './filings.ts';
import { gap, type Gap } from './gap.ts';

/** A finding on the balance sheet as a whole is listed under its total. */
const LISTED_UNDER: Partial<Record<Measure, Measure>> = {
  total_liabilities: 'total_assets',
  book_equity: 'total_assets',
};

/** A pause or a gap in prices matters to today's risk only while it is this recent, in days. */
const RECENT = 365;

/** "Price: change of units? (2008-03-03)". */
export function doubtInWords({ measure, kind, day }: QualityFinding): string {
  return `${MEASURES[measure].label}: ${FINDING_KINDS[kind].toLowerCase()} (${isoDate(day)})`;
}

function touches(finding: QualityFinding, { measure, day, from = day }: Input): boolean {
  if (
    finding.measure !== measure &&
    (finding.kind !== 'balance' || finding.measure !== LISTED_UNDER[measure])
  )
    return false;
  const isPause = finding.kind === 'gap' || finding.kind === 'stale';
  if (isPause && from === day) return false;
  const first = isPause ? Math.max(from, day - RECENT) : from;
  return finding.days.some((doubted) => doubted >= first && doubted <= day);
}

/** The first and last day on which these inputs read a measure, or one listed under it. */
function spanOf(wanted: Measure, inputs: readonly Input[]): [Day, Day] {
  let [first, last] = [Infinity, -Infinity];
  for (const { measure, day, from = day } of inputs)
    if (measure === wanted || LISTED_UNDER[measure] === wanted)
      [first, last] = [Math.min(first, from), Math.max(last, day)];
  return [first, last];
}

/** For each state of a workspace, the position up to which a series has no large step. Each date of a history asks again. */
const smoothUpTo = new WeakMap<Dataset['entities'], Map<string, number>>();

/** One firm's quality findings that nobody has accepted, as far as they can be seen on the dataset's day. */
export class Doubts {
  readonly #data: Dataset;
  readonly #key: string;
  readonly #isAccepted: (finding: QualityFinding) => boolean;

  constructor(data: Dataset, key: string, isAccepted: (finding: QualityFinding) => boolean) {
    this.#data = data;
    this.#key = key;
    this.#isAccepted = isAccepted;
  }

  touching(inputs: readonly Input[]): QualityFinding[] {
    const measures = new Set(inputs.flatMap(({ measure }) => [measure, LISTED_UNDER[measure] ?? measure]));
    const other = (measure: Measure): ReturnType<Dataset['series']> => this.#data.series(this.#key, measure);
    const found = [...measures].flatMap((measure) => {
      const isMarket = MEASURES[measure].kind === 'market';
      // A whole history is checked against the identities only where the days in use fail.
      const isBroken = !isMarket && this.#breaksIdentity(measure, ...spanOf(measure, inputs));
      const series = (isMarket || isBroken || keepsItsScale(measure)) && other(measure);
      if (!series) return [];
      // Gaps between filings put no single filing in doubt.
      const cases = isMarket
        ? seriesCases(measure, series, other)
        : [
            ...(keepsItsScale(measure) ? unitJumps(series, measure) : []),
            ...(isBroken ? identityCases(measure, series, other) : []),
          ];
      return cases.map((own): QualityFinding => ({ ...own, entity: this.#key, measure }));
    });
    return [...found, ...this.#data.conflicts(this.#key).map(conflictFinding)].filter(
      (finding) => !this.#isAccepted(finding) && inputs.some((input) => touches(finding, input)),
    );
  }

  #breaksIdentity(measure: Measure, first: Day, last: Day): boolean {
    for (let limit = last; limit >= first;) {
      const day = this.#data.lastDay(this.#key, measure, limit);
      if (day === undefined || day < first) break;
      if (breaksIdentity(measure, (name) => this.#data.valueOn(this.#key, name, day) ?? NaN)) return true;
      limit = day - 1;
    }
    return false;
  }

  /**
   * One fall, never reversed, in the price and in the market value alike. It may be a true collapse,
   * and leaving the firm out would hide it; so it stays in, with the finding beside it.
   */
  #isCollapse({ day, count }: QualityFinding): boolean {
    const growth = (measure: Measure): number => {
      const [now, before] = [day, day - 1].map((each) => this.#data.latest(this.#key, measure, each));
      if (now?.day !== day) return NaN;
      return measure === 'return' ? 1 + now.value : now.value / (before?.value ?? NaN);
    };
    const [price, value] = [growth(this.#data.quotes(this.#key)?.measure ?? 'price'), growth('market_cap')];
    return count === 1 && price < 1 && Math.abs(Math.log(price / value)) < 0.2;
  }

  #isSmooth({ values }: Series, measure: Measure): boolean {
    const known = smoothUpTo.get(this.#data.entities) ?? new Map<string, number>();
    smoothUpTo.set(this.#data.entities, known);
    const name = `${measure} ${this.#key}`;
    const last = known.get(name) ?? 0;
    if (last >= values.length - 1) return true;
    if (!hasNoLargeStep(values.subarray(last), measure)) return false;
    known.set(name, values.length - 1);
    return true;
  }

  /** A change of units in a price or a market value makes every market figure wrong, so the firm is left out. */
  blocking(input: Input): Gap | undefined {
    const { measure } = input;
    const series = this.#data.series(this.#key, measure);
    const finding = (series && !this.#isSmooth(series, measure) ? unitJumps(series, measure) : [])
      .map((own): QualityFinding => ({ ...own, entity: this.#key, measure }))
      .find((own) => !this.#isAccepted(own) && touches(own, input) && !this.#isCollapse(own));
    return (
      finding &&
      gap(
        'doubtful_data',
        `Its ${MEASURES[measure].label.toLowerCase()} seems to change units on ${isoDate(finding.day)}. ${finding.text}`,
        'correct or accept the finding, under Quality on the Data screen or with "plimsoll quality"',
      )
    );
  }
}
