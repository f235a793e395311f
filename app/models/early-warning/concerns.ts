import { capitalNeeded } from '../../bank/ratios.ts';
import { isBreach } from '../../bank/rulebook.ts';
import { UNDER_COMMUNITY_RATIO } from '../../bank/rules.ts';
import { logOdds } from '../../math/logit.ts';
import { failed } from '../../outcome.ts';
import { depositRun, hasMaterialLoss, USUAL_RUN } from '../rate-risk/index.ts';
import { isCapitalAlone, type Forecast } from './failure-model.ts';
import type { WarningOptions } from './options.ts';
import type { Signals } from './signals.ts';

/** Every test has one scale of severity, on which these are its thresholds. */
export const WATCH = 1;
export const CRITICAL = 2;

export const TESTS = [
  'failure',
  'marked',
  'run',
  'distance',
  'cds',
  'shortfall',
  'equity',
  'category',
] as const;
export type Test = (typeof TESTS)[number];

/** The tests that a bank's data allows, each with its severity. */
export type Severities = Partial<Record<Test, number>>;

/** How far the failure model is trusted for a firm: in full; for the watch tier only, at the critical threshold; or not at all. */
export type Trust = 'full' | 'limited' | 'none';

/** Uninsured deposits over this share of assets make a bank easy to run. */
const RUNNABLE = 0.5;
/** A community bank within this of its ratio stays well capitalised during a grace period (12 CFR 217.12). */
const GRACE = 0.01;

const scaled = (value: number, watch: number, critical: number): number =>
  WATCH + (value - watch) / (critical - watch);

/** Keeps the order of severities, but stays below the critical line. */
const watchOnly = (severity: number): number => (severity > WATCH ? CRITICAL - 1 / severity : severity);

/** For a test that is in doubt: its critical line leads to the watch tier, and nothing leads further. */
const oneTierLower = (severity: number): number => watchOnly(severity - (CRITICAL - WATCH));

/** Large firms run on less capital than small banks, so capital alone would put them all in danger. */
export function trustIn({ form }: Forecast, { differences, distance }: Signals, isShipped: boolean): Trust {
  const isLarge = differences.includes('very large');
  if (isCapitalAlone(form) && (isLarge || distance)) return 'none';
  const isForeign = isShipped && isCapitalAlone(form) && differences.includes('not a US bank');
  return isLarge || isForeign || differences.includes('few loans') ? 'limited' : 'full';
}

function marketTests({ bank, distance, cds }: Signals, options: WarningOptions, k: number): Severities {
  const found: Severities = {};
  if (distance) {
    const severity = scaled(distance.distanceToDefault, options.watch_distance, options.critical_distance);
    // Volatility stays high for a year after a storm, so alone it does not make a firm critical.
    const isThin = !failed(bank.market) && capitalNeeded(bank.market, k) > 0;
    found.distance = isThin ? severity : watchOnly(severity);
  }
  if (cds)
    found.cds = scaled(Math.log(cds.value), Math.log(options.watch_cds), Math.log(options.critical_cds));
  return found;
}

function securitiesTests({ marked }: Signals, options: WarningOptions): Severities {
  if (!marked || !hasMaterialLoss(marked)) return {};
  const severity = scaled(marked.markedLeverage, options.watch_marked, options.critical_marked);
  const run = depositRun(marked, 1);
  if (!run?.payout) return { marked: severity };
  // A bank that could pay out all its uninsured deposits need never make the losses real.
  const { unpaid, capitalLeft, withdrawn } = run.payout;
  const canWait = unpaid === 0 && capitalLeft > options.critical_marked * marked.averageAssets;
  const found: Severities = { marked: canWait ? oneTierLower(severity) : severity };
  if (run.ofUninsured && withdrawn > RUNNABLE * marked.averageAssets)
    found.run = watchOnly(USUAL_RUN / run.ofUninsured);
  return found;
}

/** A line that is crossed or not has the least severity of its tier, so that measured risks order the tier. */
function ruleTests({ bank }: Signals, options: WarningOptions): Severities {
  const found: Severities = {};
  const { book, tier1_leverage, exposure_leverage } = bank.ratios;
  const hasLeverageRatio = !!(tier1_leverage ?? exposure_leverage);
  if (book && book.capital <= 0) found.equity = CRITICAL;
  else if (book && !hasLeverageRatio && capitalNeeded(book, 1 / options.book_leverage_limit) > 0)
    found.equity = WATCH;
  const { category, level, deciding } = bank.verdict;
  if (category === UNDER_COMMUNITY_RATIO && deciding) {
    if ((deciding.value ?? 0) <= deciding.threshold - GRACE) found.category = WATCH;
  } else if (isBreach(level)) found.category = CRITICAL;
  else if (level === 'restricted') found.category = WATCH;
  return found;
}

export function severitiesOf(
  signals: Signals,
  failure: { score: number; trust: Trust } | undefined,
  market: { k: number; shortfallRatio?: number },
  options: WarningOptions,
): Severities {
  const found: Severities = {};
  if (failure && failure.trust !== 'none') {
    const severity = scaled(
      failure.score,
      logOdds(options.watch_probability),
      logOdds(options.critical_probability),
    );
    found.failure = failure.trust === 'full' ? severity : oneTierLower(severity);
  }
  // A shortfall supposes a crisis that has not come.
  if (market.shortfallRatio !== undefined && market.shortfallRatio > 0)
    found.shortfall = watchOnly(market.shortfallRatio / options.watch_shortfall_ratio);
  return Object.assign(
    found,
    securitiesTests(signals, options),
    marketTests(signals, options, market.k),
    ruleTests(signals, options),
  );
}
