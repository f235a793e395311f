import {
  fixed,
  formatAmount,
  formatChance,
  formatPercent,
  inSentence,
  listed,
} from '../../display/format.ts';
import { concernsOf, FORMS, type Term, type Test, type Warning } from '../../models/early-warning/index.ts';
import { depositRun, USUAL_RUN } from '../../models/rate-risk/index.ts';
import { decidingInWords } from '../bank/verdict.ts';

const MOST_REASONS = 3;
/** A term is named once it raises the odds of failure by this much, in logs: about two thirds. */
const NOTABLE_PUSH = 0.5;

/** To follow "for", as in "listed for a wide CDS spread". */
export const TEST_NAMES: Record<Test, string> = {
  failure: 'a high chance of failure',
  marked: 'unrealised losses on securities',
  run: 'exposure to a run',
  distance: 'a short distance to default',
  cds: 'a wide CDS spread',
  shortfall: 'a large shortfall in a crisis',
  equity: 'little or no equity',
  category: 'missing a capital requirement',
};

const TERM_WORDS: Record<Term, (value: number) => string> = {
  tier1_leverage: (value) => `Tier 1 leverage ${formatPercent(value)}`,
  equity_ratio: (value) => `equity ${formatPercent(value)} of assets`,
  bad_assets: (value) => `net bad assets ${formatPercent(value)}`,
  earnings: (value) => `return on assets ${formatPercent(value)}`,
  brokered: (value) => `brokered deposits ${formatPercent(value, 0)}`,
  construction: (value) => `construction loans ${formatPercent(value, 0)}`,
};

/** The tests that its reasons tell, the worst first. */
export const testsTold = (warning: Warning): Test[] => concernsOf(warning).slice(0, MOST_REASONS);

function failureInWords(warning: Warning): string {
  const {
    failure,
    bank,
    signals: { terms },
  } = warning;
  if (!failure || !terms) return '';
  const drivers = FORMS[failure.form]
    .map((term, at) => ({ term, push: failure.pushes[at] }))
    .sort((a, b) => b.push - a.push)
    .filter(({ push }, at) => at === 0 || (at < MOST_REASONS && push >= NOTABLE_PUSH))
    // The reason on its capital category may give that very ratio.
    .filter(({ term }) => term !== bank.verdict.deciding?.ratio || !testsTold(warning).includes('category'))
    .map(({ term }) => TERM_WORDS[term](terms[term]));
  const doubt = failure.trust === 'full' ? '' : ' by a model of other banks';
  return `Chance of failure ${formatChance(failure.probability)}${doubt}${drivers.length ? ` (${drivers.join(', ')})` : ''}`;
}

function markedInWords({ signals: { marked } }: Warning): string {
  if (!marked) return '';
  const { unrealisedLoss, tier1, markedLeverage } = marked;
  const share = tier1 > 0 ? ` of ${formatPercent(unrealisedLoss / tier1, 0)} of Tier 1` : '';
  return `Unrealised securities losses${share} leave a leverage ratio of ${formatPercent(markedLeverage)}`;
}

function runInWords({ signals: { marked } }: Warning): string {
  const share = marked && depositRun(marked, USUAL_RUN)?.ofUninsured;
  return `A run of ${formatPercent(share ?? 0, 0)} of its uninsured deposits would break it`;
}

function equityInWords({ bank }: Warning): string {
  const { capital = 0, base = 1 } = bank.ratios.book ?? {};
  if (capital > 0) return `Over a fixed limit, with book leverage of ${fixed(base / capital, 1)}×`;
  return capital < 0 ? `Negative equity of ${formatAmount(-capital, bank.data.currency)}` : 'No equity';
}

const WORDS: Record<Test, (warning: Warning) => string> = {
  failure: failureInWords,
  marked: markedInWords,
  run: runInWords,
  distance: ({ signals: { distance } }) =>
    distance
      ? `Distance to default ${fixed(distance.distanceToDefault, 2)}, with market value at ${formatPercent(distance.marketCap / (distance.marketCap + distance.debt))} of assets`
      : '',
  cds: ({ signals }) => `CDS spread ${fixed(signals.cds?.value ?? 0, 0)} basis points`,
  shortfall: ({ shortfallRatio }) =>
    `Shortfall in a crisis of ${formatPercent(shortfallRatio ?? 0)} of assets`,
  equity: equityInWords,
  category: ({ bank: { verdict } }) =>
    verdict.deciding ? `${verdict.category}: ${inSentence(decidingInWords(verdict.deciding))}` : '',
};

/** Why it is on the list, the worst first, each with its figure. */
export function reasonsOf(warning: Warning): string[] {
  return testsTold(warning).map((test) => WORDS[test](warning));
}

export const joined = (reasons: readonly string[]): string =>
  reasons.map((reason, at) => (at ? inSentence(reason) : reason)).join('; ');

/** Why the failure model may not hold for it; null if it is like the banks of the shipped sample. */
export function modelCaveat({ failure, signals: { differences } }: Warning): string | null {
  if (!failure || differences.length === 0) return null;
  const use = {
    full: '',
    limited: ', so the model cannot make it critical',
    none: ', so the model does not count',
  };
  return `Outside the shipped model’s sample (${listed(differences)})${use[failure.trust]}`;
}
