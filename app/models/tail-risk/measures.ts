import type { Context } from '../../compute/context.ts';
import { counted } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { failed, type Outcome } from '../../outcome.ts';
import { parseIsoDate, type Day } from '../../series/dates.ts';
import { HORIZONS, returnTable } from './asset-returns.ts';
import { MOST_ASSETS } from './assets.ts';
import { backtest, mostStressed, TRAFFIC_LIGHT_SPAN, type Backtest } from './backtest.ts';
import type { Book } from './book.ts';
import { capitalCharge, CHARGE_TERMS, type CapitalCharge } from './capital-charge.ts';
import { whyIncomplete } from './events.ts';
import { assess, returnRange, type Portfolio, type Universe } from './frontier.ts';
import { statesOf, type Market } from './market.ts';
import type { BookOptions } from './options.ts';
import { lossesOf, tailOf, tailRisk } from './tail.ts';
import { frontierAt, gridOf } from './trace.ts';

const FRONTIER_STEPS = 32;
const LONGER_PERIODS_IN_WINDOW = 120;

export interface StressedVar {
  valueAtRisk: number;
  from: Day;
  to: Day;
  observations: number;
}

export interface Placing {
  curve: Portfolio[];
  /** The frontier portfolio with the book's expected return. */
  efficient: Portfolio;
  /** Whether the bounds on weights had to be widened to hold the book. */
  widened: boolean;
}

/** All that is measured of one book. Losses are shares of its net value. */
export interface BookRisk {
  book: Book;
  portfolio: Portfolio;
  /** In each period. */
  losses: Float64Array;
  /** Each asset's part of the loss in each event. */
  events: { name: string; parts: Outcome<{ byAsset: number[] }> }[];
  stressed: StressedVar;
  backtest: Outcome<Backtest>;
  charge: Outcome<CapitalCharge>;
  placing: Outcome<Placing>;
}

function stressedVar(market: Market, book: Book, losses: Float64Array, options: BookOptions): StressedVar {
  const { stress_from: stressFrom, stress_to: stressTo, confidence } = options;
  if (!stressFrom && !stressTo) {
    const observations = Math.min(losses.length, HORIZONS[market.horizon].perYear);
    const { start, valueAtRisk } = mostStressed(losses, observations, confidence);
    return { valueAtRisk, observations, from: market.days[start], to: market.days[start + observations - 1] };
  }
  const [from, to] = [parseIsoDate(stressFrom ?? ''), parseIsoDate(stressTo ?? '')];
  if (from === undefined || to === undefined || to < from)
    throw usageProblem(
      'A period for stressed VaR needs its two ends in order: set stress_from, and a later stress_to.',
    );
  const { days, returns } = returnTable(market.assets, market.horizon, [from, to]);
  if (days.length === 0)
    throw dataProblem(
      `No ${market.horizon} from ${stressFrom} to ${stressTo} has a return for every asset: choose another period for stressed VaR.`,
    );
  const { valueAtRisk } = tailRisk(
    lossesOf(statesOf(market, returns), book.weights),
    tailOf(days.length, confidence),
  );
  return { valueAtRisk, observations: days.length, from: days[0], to: days[days.length - 1] };
}

function backtestOf(
  { horizon }: Market,
  losses: Float64Array,
  { window, confidence }: BookOptions,
): Outcome<Backtest> {
  const usual = horizon === 'day' ? TRAFFIC_LIGHT_SPAN : LONGER_PERIODS_IN_WINDOW;
  const size = window ?? (losses.length > usual ? usual : losses.length >> 1);
  if (size < losses.length) return backtest(losses, size, confidence);
  return {
    reason: `There are too few observations for a backtest: a window of ${size} leaves none of the ${counted(losses.length, 'return')} to forecast. Shorten the window.`,
  };
}

async function place(
  context: Context,
  given: Universe,
  { weights, expectedReturn }: Portfolio,
): Promise<Outcome<Placing>> {
  if (weights.length > MOST_ASSETS)
    return {
      reason: `The frontier is traced for up to ${MOST_ASSETS} assets, and there are ${weights.length}: choose fewer to see the efficiency loss.`,
    };
  const universe = {
    ...given,
    minWeight: Math.min(given.minWeight, ...weights),
    maxWeight: Math.max(given.maxWeight, ...weights),
  };
  const { lowest, highest } = returnRange(universe);
  const own = Math.min(highest, Math.max(lowest, expectedReturn));
  const [safest, efficient] = await frontierAt(context, universe, [null, own]);
  const returns = gridOf(
    Math.min(safest.expectedReturn, own),
    Math.min(highest, Math.max(own, ...universe.means)),
    FRONTIER_STEPS,
  );
  return {
    curve: await frontierAt(context, universe, returns),
    efficient,
    widened: universe.minWeight < given.minWeight || universe.maxWeight > given.maxWeight,
  };
}

/** CVaR beyond the least that earns the same return; rounding noise is no loss. */
export function efficiencyLoss(portfolio: Portfolio, efficient: Portfolio): number {
  const loss = portfolio.cvar - efficient.cvar;
  return loss > 1e-10 ? loss : 0;
}

export function efficiencyLossOf({ portfolio, placing }: BookRisk): number | null {
  return failed(placing) ? null : efficiencyLoss(portfolio, placing.efficient);
}

export async function measureBook(
  context: Context,
  market: Market,
  universe: Universe,
  book: Book,
  options: BookOptions,
): Promise<BookRisk> {
  const portfolio = assess(universe, book.weights);
  const losses = lossesOf(universe.states, book.weights);
  const held = market.assets.filter((_, j) => book.weights[j] !== 0);
  const at = (confidence: number): Pick<BookRisk, 'stressed' | 'backtest'> => ({
    stressed: stressedVar(market, book, losses, { ...options, confidence }),
    backtest: backtestOf(market, losses, { ...options, confidence }),
  });
  const chosen = at(options.confidence);
  const basel = options.confidence === CHARGE_TERMS.confidence ? chosen : at(CHARGE_TERMS.confidence);
  return {
    book,
    portfolio,
    losses,
    events: market.events.map((event) => {
      const reason = whyIncomplete(event, held);
      // Only an asset that the book does not hold can still lack a return.
      const byAsset = market.assets.map(({ key }, j) => 0 - book.weights[j] * (event.returns.get(key) ?? 0));
      return { name: event.name, parts: reason ? { reason } : { byAsset } };
    }),
    ...chosen,
    charge: failed(basel.backtest)
      ? basel.backtest
      : capitalCharge(losses, market.horizon, basel.backtest, basel.stressed.valueAtRisk),
    placing: await place(context, universe, portfolio),
  };
}
