import { missing } from '../../bank/gap.ts';
import type { Outcome } from '../../outcome.ts';
import { FRESHNESS } from '../../series/balance-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import type { Series } from '../../series/series.ts';
import { balanceSheetSeries, fundingOn, recent, type Funding } from './accounts.ts';
import { entitiesNamed } from './chosen.ts';
import type { LeverageOptions } from './options.ts';
import type { Quoted } from './quoted.ts';

/** All that the monitor knows of one bank, up to the as-of date. */
export interface Bank {
  entity: Entity;
  leftOn?: Day;
  assets?: Series;
  equity?: Series;
  /** Read only beside a market capitalisation, its one use. */
  debt?: Series;
  marketCap?: Series;
  tier1?: Series;
  exposure?: Series;
  rwa?: Series;
  /** 99% over one day. */
  valueAtRisk?: Series;
  share?: Quoted;
  /** The annual asset volatility that the user gave for this bank or its group. */
  ownVolatility?: number;
}

/** Disclosed VaR, each figure brought to one day by the square root of its horizon. */
export function oneDayVar(data: Dataset, key: string): Series | undefined {
  const stored = data.series(key, 'var_99');
  const horizon = (index: number): number =>
    data.latest(key, 'var_99', stored?.days[index])?.horizonDays ?? 1;
  return stored && { ...stored, values: stored.values.map((value, i) => value / Math.sqrt(horizon(i))) };
}

/** The `volatilities` option by bank. A bank's own figure beats its group's. */
export function ownVolatilities(data: Dataset, { volatilities }: LeverageOptions): Map<string, number> {
  const groupsFirst = Object.entries(volatilities).sort(
    ([a], [b]) => Number(!!data.entity(a)) - Number(!!data.entity(b)),
  );
  return new Map(
    groupsFirst.flatMap(([name, value]) =>
      entitiesNamed(data, 'volatilities', name).map(({ key }) => [key, value] as const),
    ),
  );
}

export function readBank(data: Dataset, entity: Entity, share?: Quoted, ownVolatility?: number): Bank {
  const { key } = entity;
  const marketCap = data.series(key, 'market_cap');
  return {
    entity,
    leftOn: data.leftOn(entity),
    assets: balanceSheetSeries(data, key, 'total_assets'),
    equity: balanceSheetSeries(data, key, 'book_equity'),
    debt: marketCap && balanceSheetSeries(data, key, 'total_liabilities'),
    marketCap,
    tier1: data.series(key, 'tier1_capital'),
    exposure: data.series(key, 'leverage_exposure'),
    rwa: data.series(key, 'rwa'),
    valueAtRisk: oneDayVar(data, key),
    share,
    ownVolatility,
  };
}

export const RATIOS = {
  book: 'Assets / book equity',
  market: '(Debt + market cap) / market cap',
  exposure: 'Exposure / Tier 1',
  tier1: 'Assets / Tier 1',
} as const;

/** A bank's leverage on one basis. `day` is that of its balance sheet. */
export interface Position extends Funding {
  ratio: keyof typeof RATIOS;
}

export function marketFunding({ marketCap, debt }: Bank, day: Day): Funding | undefined {
  const cap = recent(marketCap, day, FRESHNESS.market.tooOld);
  const owed = recent(debt, day, Infinity);
  if (!cap || !owed || cap.value <= 0 || owed.value < 0) return undefined;
  return { assets: cap.value + owed.value, capital: cap.value, day: owed.day };
}

/** On exposure where the latest filing has it; most small banks report none. */
function regulatoryPosition({ exposure, assets, tier1 }: Bank, day: Day): Position | undefined {
  const onExposure = fundingOn(exposure, tier1, day);
  const onAssets = fundingOn(assets, tier1, day);
  if (onExposure && onExposure.assets > 0 && onExposure.day >= (onAssets?.day ?? -Infinity))
    return { ...onExposure, ratio: 'exposure' };
  return onAssets && { ...onAssets, ratio: 'tier1' };
}

function latestPosition(bank: Bank, basis: LeverageOptions['basis'], day: Day): Position | undefined {
  if (basis === 'regulatory') return regulatoryPosition(bank, day);
  const funding = basis === 'market' ? marketFunding(bank, day) : fundingOn(bank.assets, bank.equity, day);
  if (funding) return { ...funding, ratio: basis };
  // Some supervisory files hold regulatory capital and no book equity.
  return basis === 'book' ? regulatoryPosition(bank, day) : undefined;
}

/** Undefined where the figures are missing, which only the dataset can explain. */
export function positionOn(
  bank: Bank,
  basis: LeverageOptions['basis'],
  day: Day,
): Outcome<Position> | undefined {
  if (bank.leftOn !== undefined && bank.leftOn <= day)
    return { reason: `Left the market on ${isoDate(bank.leftOn)}.` };
  const position = latestPosition(bank, basis, day);
  if (!position) return undefined;
  if (day - position.day > FRESHNESS.balanceSheet.tooOld)
    return { reason: `Its last balance sheet, of ${isoDate(position.day)}, is too old to use.` };
  return position.assets > 0
    ? position
    : { reason: `It reports no assets on ${isoDate(position.day)}, so it has no leverage.` };
}

/** A supervisory file may hold capital and no assets, and then a missing exchange rate is the real cause. */
export function whyNoBalanceSheet(data: Dataset, key: string): string {
  const reasons = (['total_assets', 'tier1_capital', 'cet1_capital'] as const).map(
    (measure) => missing(data, key, measure).reason,
  );
  return reasons.find((reason) => !reason.includes(' is missing ')) ?? reasons[0];
}

/** Why `positionOn` gave nothing on the as-of date. */
export function whyNoPosition(data: Dataset, bank: Bank, basis: LeverageOptions['basis']): string {
  const { key } = bank.entity;
  if (basis === 'market') {
    if (!bank.marketCap) return missing(data, key, 'market_cap').reason;
    if (!bank.debt) return missing(data, key, 'total_liabilities').reason;
    return `It has no positive market capitalisation in the ${FRESHNESS.market.tooOld} days to ${isoDate(data.asOf)}.`;
  }
  if (basis === 'regulatory' && !bank.tier1) return missing(data, key, 'tier1_capital').reason;
  if (!bank.assets) return whyNoBalanceSheet(data, key);
  if (basis === 'book' && !bank.equity) return missing(data, key, 'book_equity').reason;
  return 'Its assets and its capital are never reported for the same date.';
}
