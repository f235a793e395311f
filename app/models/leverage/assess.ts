import { failed } from '../../outcome.ts';
import { FRESHNESS } from '../../series/balance-sheet.ts';
import type { Day } from '../../series/dates.ts';
import { fundingOn, type Funding } from './accounts.ts';
import { assetRiskOn, type AssetRisk } from './asset-risk.ts';
import type { Bank, Position } from './bank.ts';
import { illiquidityOn } from './illiquidity.ts';
import { lossProbability, maxLeverage, type LossRule } from './limit.ts';
import { fixedLimitFor, type LeverageOptions } from './options.ts';
import { ruleFrom } from './rule-options.ts';
import { LEVERAGE_STATUS, RISK_BREACHES, type LeverageStatus } from './status.ts';

/** A bank that uses more than this share of its limit is near it. */
export const NEAR_LIMIT = 0.9;

/** What every bank is held to. */
export interface Terms {
  options: LeverageOptions;
  rule: LossRule;
  fixedLimit: number;
}

export function termsFrom(options: LeverageOptions): Terms {
  return { options, rule: ruleFrom(options), fixedLimit: fixedLimitFor('bank', options) };
}

/** One bank against its limits on one day. */
export interface Assessment {
  bank: Bank;
  position: Position;
  /** Null without positive capital. */
  leverage: number | null;
  risk?: AssetRisk;
  /** What the volatility was multiplied by for illiquidity; 1 if it was not. */
  correction: number;
  /** Null without risk data, and where the limit is unbounded. */
  maxLeverage: number | null;
  lossProbability: number | null;
  /** Risk-weighted assets and Tier 1 capital, where both were reported lately. */
  weighted?: Funding;
  overFixed: boolean;
  overWeighted: boolean;
  status: LeverageStatus;
}

export const breachesRiskLimit = ({ status }: Assessment): boolean => RISK_BREACHES.includes(status);
export const breachesFixedLimit = (each: Assessment): boolean => each.overFixed || each.overWeighted;

/** A bank that is exactly at a limit is inside it, whatever the rounding. */
export function exceeds({ assets, capital }: Funding, limit: number): boolean {
  return assets > limit * capital * (1 + 1e-12);
}

export interface Remedy {
  capitalToRaise: number;
  assetsToShed: number | null;
}

/** Either cure alone brings a bank back to `limit`: equity that repays debt, or sales at book value that do. */
export function remedy(funding: Funding, limit: number): Remedy {
  const { assets, capital } = funding;
  // No sale cures a bank that has no capital.
  if (capital <= 0) return { capitalToRaise: assets / limit - capital, assetsToShed: null };
  if (!exceeds(funding, limit)) return { capitalToRaise: 0, assetsToShed: 0 };
  return { capitalToRaise: assets / limit - capital, assetsToShed: assets - limit * capital };
}

/** What meets both fixed limits. Assets are taken to be shed in proportion, so that RWA falls with them. */
export function fixedRemedy({ position, weighted }: Assessment, { fixedLimit, options }: Terms): Remedy {
  const plain = remedy(position, fixedLimit);
  if (!weighted) return plain;
  const { capitalToRaise, assetsToShed } = remedy(weighted, options.rwa_limit);
  return {
    capitalToRaise: Math.max(plain.capitalToRaise, capitalToRaise),
    assetsToShed:
      plain.assetsToShed === null || assetsToShed === null
        ? null
        : Math.max(plain.assetsToShed, (assetsToShed * position.assets) / weighted.assets),
  };
}

function illiquidityCorrection({ share }: Bank, day: Day, options: LeverageOptions): number {
  const found = share && options.correct_illiquidity && illiquidityOn(share, day, options);
  return found && !failed(found) && found.flagged ? Math.max(1, found.correction) : 1;
}

function statusOf(
  position: Position,
  risk: AssetRisk | undefined,
  limit: number | null,
  overFixed: boolean,
): LeverageStatus {
  if (position.capital < 0) return LEVERAGE_STATUS.negativeEquity;
  if (position.capital === 0) return LEVERAGE_STATUS.zeroEquity;
  if (limit !== null && exceeds(position, limit)) return LEVERAGE_STATUS.overLimit;
  if (overFixed) return LEVERAGE_STATUS.overFixedLimit;
  if (!risk) return LEVERAGE_STATUS.withinFixedLimits;
  if (risk.annualVolatility === 0) return LEVERAGE_STATUS.zeroVolatility;
  if (limit === null) return LEVERAGE_STATUS.noLimit;
  return exceeds(position, NEAR_LIMIT * limit) ? LEVERAGE_STATUS.nearLimit : LEVERAGE_STATUS.withinLimit;
}

export function assess(bank: Bank, position: Position, day: Day, terms: Terms): Assessment {
  const { options, rule, fixedLimit } = terms;
  const measured = assetRiskOn(bank, day, options);
  const correction = measured?.equityVolatility ? illiquidityCorrection(bank, day, options) : 1;
  const risk = measured && { ...measured, annualVolatility: measured.annualVolatility * correction };
  const leverage = position.capital > 0 ? position.assets / position.capital : null;
  const limit = risk ? maxLeverage(rule, risk.annualVolatility) : null;
  const filed = fundingOn(bank.rwa, bank.tier1, day);
  const weighted =
    filed && filed.assets > 0 && day - filed.day <= FRESHNESS.balanceSheet.tooOld ? filed : undefined;
  const overFixed = exceeds(position, fixedLimit);
  const overWeighted = !!weighted && exceeds(weighted, options.rwa_limit);
  return {
    bank,
    position,
    leverage,
    risk,
    correction,
    maxLeverage: limit,
    lossProbability:
      risk && leverage !== null ? lossProbability(rule, risk.annualVolatility, leverage) : null,
    weighted,
    overFixed,
    overWeighted,
    status: statusOf(position, risk, limit, overFixed || overWeighted),
  };
}

const GRAVITY: LeverageStatus[] = Object.values(LEVERAGE_STATUS);

/** By status, then by how much of the limit is used; banks with no capital, by size. */
export function gravestFirst(a: Assessment, b: Assessment): number {
  const strain = ({ leverage, maxLeverage: limit, position, status }: Assessment): number => {
    if (leverage === null) return position.assets;
    return limit === null || status === LEVERAGE_STATUS.overFixedLimit ? leverage : leverage / limit;
  };
  return (
    GRAVITY.indexOf(a.status) - GRAVITY.indexOf(b.status) ||
    strain(b) - strain(a) ||
    (a.bank.entity.key < b.bank.entity.key ? -1 : 1)
  );
}
