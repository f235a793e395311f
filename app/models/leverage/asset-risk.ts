import { normalQuantile } from '../../math/normal.ts';
import { FRESHNESS } from '../../series/balance-sheet.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { indexAsOf, lastDay } from '../../series/series.ts';
import { fundingOn, recent } from './accounts.ts';
import { marketFunding, type Bank } from './bank.ts';
import { TRADING_DAYS } from './limit.ts';
import type { LeverageOptions } from './options.ts';
import type { Quoted } from './quoted.ts';
import { returnsNeeded } from './volatility.ts';

export const VAR_QUANTILE = normalQuantile(0.99);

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
}

/** E / (E + D), which turns a return on equity into one on assets: at market value, else at book value. */
export function equityWeight(bank: Bank, day: Day): { weight: number; atBook: boolean } | undefined {
  const market = marketFunding(bank, day);
  const funding = market ?? fundingOn(bank.assets, bank.equity, day);
  if (!funding || day - funding.day > FRESHNESS.balanceSheet.tooOld) return undefined;
  const { capital, assets } = funding;
  return capital > 0 && assets > 0 ? { weight: capital / assets, atBook: !market } : undefined;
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

function fromSharePrice(bank: Bank, day: Day): AssetRisk | undefined {
  const { share } = bank;
  const index = share ? indexAsOf(share.days, day) : -1;
  if (!share || index < 0 || !isCurrent(share, share.days[index], day)) return undefined;
  const equityVolatility = share.volatilities[index];
  const scaling = equityWeight(bank, day);
  if (!scaling || Number.isNaN(equityVolatility)) return undefined;
  return {
    annualVolatility: equityVolatility * scaling.weight,
    source: scaling.atBook ? 'bookEquity' : 'equity',
    day: share.days[index],
    equityVolatility,
  };
}

function fromVar({ valueAtRisk, assets, exposure }: Bank, day: Day): AssetRisk | undefined {
  const { tooOld } = FRESHNESS.balanceSheet;
  const disclosed = recent(valueAtRisk, day, tooOld);
  const size = disclosed && recent(assets ?? exposure, disclosed.day, tooOld);
  if (!disclosed || !size || disclosed.value < 0 || size.value <= 0) return undefined;
  const annualVolatility = (disclosed.value / size.value / VAR_QUANTILE) * Math.sqrt(TRADING_DAYS);
  return { annualVolatility, source: 'var', day: disclosed.day };
}

export function prefersSharePrice({ ownVolatility }: Bank, { source }: LeverageOptions): boolean {
  return ownVolatility === undefined && (source === 'auto' || source === 'equity');
}

export function assetRiskOn(bank: Bank, day: Day, options: LeverageOptions): AssetRisk | undefined {
  if (bank.ownVolatility !== undefined) return { annualVolatility: bank.ownVolatility, source: 'user' };
  const allows = (source: LeverageOptions['source']): boolean =>
    options.source === 'auto' || options.source === source;
  const estimated =
    (prefersSharePrice(bank, options) && fromSharePrice(bank, day)) || (allows('var') && fromVar(bank, day));
  if (estimated) return estimated;
  const assumed = options.annual_volatility;
  return allows('user') && assumed !== null ? { annualVolatility: assumed, source: 'user' } : undefined;
}

/** Why `assetRiskOn` gave nothing on the as-of date. */
export function whyNoRisk(bank: Bank, asOf: Day, options: LeverageOptions): string {
  const { share, valueAtRisk } = bank;
  if (options.source === 'user') return 'No volatility was assumed for it.';
  if (options.source === 'var' || (!share && valueAtRisk && options.source === 'auto'))
    return 'It has no recent VaR that can be set against its assets.';
  if (!share) return options.source === 'auto' ? 'It has no share price or VaR.' : 'It has no share price.';
  if (!isCurrent(share, lastDay(share), asOf)) return `Its last price is of ${isoDate(lastDay(share))}.`;
  const needed = returnsNeeded(options, share.periodDays);
  if (share.days.length < needed) return `It has ${share.days.length} of the ${needed} returns needed.`;
  return equityWeight(bank, asOf)
    ? 'The GARCH model could not be fitted to its returns.'
    : 'It has no market capitalisation or positive equity to scale its share price by.';
}
