import type { Bank } from '../../bank/bank.ts';
import { recent, type Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { VAR_QUANTILE } from '../../bank/value-at-risk.ts';
import { failed } from '../../outcome.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { indexAsOf, lastDay } from '../../series/series.ts';
import { TRADING_DAYS } from './limit.ts';
import type { LeverageOptions } from './options.ts';
import type { Monitored } from './position.ts';
import type { Quoted } from './quoted.ts';
import { returnsNeeded } from './volatility.ts';

export const SOURCES = {
  equity: 'Share price',
  bookEquity: 'Share price, book weight',
  var: 'Disclosed VaR',
  user: 'Assumed',
} as const;

export interface AssetRisk {
  annualVolatility: number;
  source: keyof typeof SOURCES;
  /** The date of the last price or VaR behind it. */
  day?: Day;
  /** Annual, where the share price is the source. */
  equityVolatility?: number;
  inputs: Input[];
}

/** E / (E + D), which turns a return on equity into one on assets: at market value, else at book value. */
export function equityWeight(bank: Bank): { weight: number; atBook: boolean; inputs: Input[] } | undefined {
  const atBook = failed(bank.market);
  const ratio = failed(bank.market) ? bank.quotient('book_equity', 'total_assets') : bank.market;
  return ratio && ratio.capital > 0
    ? { weight: ratio.capital / ratio.base, atBook, inputs: ratio.inputs }
    : undefined;
}

/** Where equity is this thin, creditors bear much of the risk, and the share's volatility misses their part. */
export const THIN_EQUITY = 0.02;

export function isUnderstated({ annualVolatility, equityVolatility, source }: AssetRisk): boolean {
  return source === 'equity' && annualVolatility < THIN_EQUITY * (equityVolatility ?? 0);
}

/** A monthly or quarterly price may be one period older than a daily one. */
export function isCurrent({ periodDays }: Quoted, quotedOn: Day, day: Day): boolean {
  return day - quotedOn <= FRESHNESS.market.tooOld + 1.5 * (periodDays - 1);
}

function fromSharePrice({ share }: Monitored, bank: Bank, options: LeverageOptions): AssetRisk | undefined {
  const index = share ? indexAsOf(share.days, bank.day) : -1;
  if (!share || index < 0 || !isCurrent(share, share.days[index], bank.day)) return undefined;
  const equityVolatility = share.volatilities[index];
  const scaling = equityWeight(bank);
  if (!scaling || Number.isNaN(equityVolatility)) return undefined;
  const first =
    options.estimator === 'rolling' ? Math.max(0, index + 1 - returnsNeeded(options, share.periodDays)) : 0;
  return {
    annualVolatility: equityVolatility * scaling.weight,
    source: scaling.atBook ? 'bookEquity' : 'equity',
    day: share.days[index],
    equityVolatility,
    inputs: [{ measure: share.measure, from: share.days[first], day: share.days[index] }, ...scaling.inputs],
  };
}

function fromVar({ valueAtRisk }: Monitored, { filings, knownBy }: Bank): AssetRisk | undefined {
  const { tooOld } = FRESHNESS.balanceSheet;
  const disclosed = recent(valueAtRisk, knownBy, tooOld);
  const size =
    disclosed &&
    (filings.last('total_assets', disclosed.day) ?? filings.last('leverage_exposure', disclosed.day));
  if (!disclosed || !size || disclosed.day - size.day > tooOld || disclosed.value < 0 || size.value <= 0)
    return undefined;
  const annualVolatility = (disclosed.value / size.value / VAR_QUANTILE) * Math.sqrt(TRADING_DAYS);
  return {
    annualVolatility,
    source: 'var',
    day: disclosed.day,
    inputs: [{ measure: 'var_99', day: disclosed.day }, ...size.inputs],
  };
}

export function prefersSharePrice({ ownVolatility }: Monitored, { source }: LeverageOptions): boolean {
  return ownVolatility === undefined && (source === 'auto' || source === 'equity');
}

/** `bank` is the monitored bank on the day in question. */
export function assetRiskOn(own: Monitored, bank: Bank, options: LeverageOptions): AssetRisk | undefined {
  if (own.ownVolatility !== undefined)
    return { annualVolatility: own.ownVolatility, source: 'user', inputs: [] };
  const allows = (source: LeverageOptions['source']): boolean =>
    options.source === 'auto' || options.source === source;
  const estimated =
    (prefersSharePrice(own, options) && fromSharePrice(own, bank, options)) ||
    (allows('var') && fromVar(own, bank));
  if (estimated) return estimated;
  const assumed = options.annual_volatility;
  return allows('user') && assumed !== null
    ? { annualVolatility: assumed, source: 'user', inputs: [] }
    : undefined;
}

/** Why `assetRiskOn` gave nothing on the as-of date. */
export function whyNoRisk({ share, valueAtRisk, books }: Monitored, options: LeverageOptions): string {
  const doubt = share && books.marketDoubt();
  if (doubt) return doubt.cause;
  if (options.source === 'user') return 'No volatility was assumed for it.';
  if (options.source === 'var' || (!share && valueAtRisk && options.source === 'auto'))
    return 'It has no recent VaR that can be set against its assets.';
  if (!share) return options.source === 'auto' ? 'It has no share price or VaR.' : 'It has no share price.';
  if (!isCurrent(share, lastDay(share), books.day)) return `Its last price is of ${isoDate(lastDay(share))}.`;
  const needed = returnsNeeded(options, share.periodDays);
  if (share.days.length < needed) return `It has ${share.days.length} of the ${needed} returns needed.`;
  return equityWeight(books)
    ? 'The GARCH model could not be fitted to its returns.'
    : 'It has no market capitalisation or positive equity to scale its share price by.';
}
