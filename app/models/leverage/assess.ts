import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { OrGap } from '../../bank/gap.ts';
import { capitalNeeded, leverageOf, type CapitalRatio } from '../../bank/ratios.ts';
import { minimumsOf } from '../../bank/rules.ts';
import { failed } from '../../outcome.ts';
import type { Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { assetRiskOn, isUnderstated, type AssetRisk } from './asset-risk.ts';
import { illiquidityOn } from './illiquidity.ts';
import { lossProbability, maxLeverage, type LossRule } from './limit.ts';
import { fixedBasis, fixedLimitFor, type LeverageOptions } from './options.ts';
import { positionOf, type Monitored, type Position } from './position.ts';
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
export interface LeverageAssessment {
  entity: Entity;
  monitored: Monitored;
  bank: Bank;
  /** What the risk-based limit is set against. */
  position: Position;
  /** What the fixed limit is set against: absent where the books give no ratio. */
  fixedPosition?: Position;
  /** Null without positive capital. */
  leverage: number | null;
  risk?: AssetRisk;
  /** What the volatility was multiplied by for illiquidity; 1 if it was not. */
  correction: number;
  /** Null without risk data, and where the limit is unbounded. */
  maxLeverage: number | null;
  lossProbability: number | null;
  /** Set where the limit comes from share prices, and market leverage gives the other verdict. */
  marketDissent?: { leverage: number; over: boolean };
  /** Over the fixed limit on leverage. */
  overFixed: boolean;
  /** The most risk-weighted assets for each unit of total capital; null where no such test applies. */
  weightedLimit: number | null;
  /** Null where the test could not be made. */
  overWeighted: boolean | null;
  status: LeverageStatus;
  inputs: Input[];
}

export const breachesRiskLimit = ({ status }: LeverageAssessment): boolean => RISK_BREACHES.includes(status);

/** The fixed limits are that on leverage, and the minimums of the bank's rulebook. */
export function breachesFixedLimit({
  overFixed,
  overWeighted,
  bank,
}: Pick<LeverageAssessment, 'overFixed' | 'overWeighted' | 'bank'>): boolean {
  return overFixed || !!overWeighted || bank.verdict.breaches.length > 0;
}

export function hasNoEquity({ status }: LeverageAssessment): boolean {
  return status === LEVERAGE_STATUS.negativeEquity || status === LEVERAGE_STATUS.zeroEquity;
}

/** A bank that is exactly at a limit is inside it, whatever the rounding. */
export function exceeds(ratio: CapitalRatio, limit: number): boolean {
  return capitalNeeded(ratio, 1 / limit) > 0;
}

export interface Remedy {
  capitalToRaise: number;
  assetsToShed: number | null;
}

/** Either cure alone brings a bank back to `limit`: equity that repays debt, or sales at book value that do. */
export function remedy(ratio: CapitalRatio, limit: number): Remedy {
  const capitalToRaise = capitalNeeded(ratio, 1 / limit);
  // No sale cures a bank that has no capital.
  if (ratio.capital <= 0) return { capitalToRaise, assetsToShed: null };
  return { capitalToRaise, assetsToShed: capitalToRaise && ratio.base - limit * ratio.capital };
}

/** What meets every fixed limit. Assets are taken to be shed in proportion, so that each ratio's base falls with them. */
export function fixedRemedy(
  { bank, position, fixedPosition, weightedLimit }: LeverageAssessment,
  { fixedLimit }: Terms,
): Remedy {
  const limits: [CapitalRatio | undefined, number | null][] = [
    [fixedPosition, fixedLimit],
    [bank.ratios.total_capital, weightedLimit],
    ...bank.verdict.breaches.map((id): [CapitalRatio | undefined, number] => [
      bank.ratios[id],
      1 / (minimumsOf(bank.rules)[id] ?? 0),
    ]),
  ];
  const total: Remedy = { capitalToRaise: 0, assetsToShed: 0 };
  for (const [ratio, limit] of limits) {
    if (!ratio || limit === null) continue;
    const { capitalToRaise, assetsToShed } = remedy(ratio, limit);
    total.capitalToRaise = Math.max(total.capitalToRaise, capitalToRaise);
    total.assetsToShed =
      total.assetsToShed === null || assetsToShed === null
        ? null
        : Math.max(total.assetsToShed, assetsToShed * ((fixedPosition ?? position).base / ratio.base));
  }
  return total;
}

function illiquidityCorrection({ share }: Monitored, day: Day, options: LeverageOptions): number {
  const found = share && options.correct_illiquidity && illiquidityOn(share, day, options);
  return found && !failed(found) && found.flagged ? Math.max(1, found.correction) : 1;
}

/** The 8% test is on total capital. Narrower capital can pass it, and cannot fail it. */
function weightedTest(
  { ratios, rules }: Bank,
  { rwa_limit: chosen }: LeverageOptions,
): Pick<LeverageAssessment, 'weightedLimit' | 'overWeighted'> {
  const minimum = minimumsOf(rules).total_capital;
  const weightedLimit = chosen ?? (minimum ? 1 / minimum : null);
  if (weightedLimit === null) return { weightedLimit, overWeighted: null };
  if (ratios.total_capital)
    return { weightedLimit, overWeighted: exceeds(ratios.total_capital, weightedLimit) };
  const narrower = ratios.tier1_ratio ?? ratios.cet1;
  return { weightedLimit, overWeighted: narrower && !exceeds(narrower, weightedLimit) ? false : null };
}

function statusOf(found: Omit<LeverageAssessment, 'status'>): LeverageStatus {
  const { bank, position, risk, maxLeverage: limit } = found;
  const equity = Math.min(position.capital, bank.ratios.book?.capital ?? Infinity);
  if (equity < 0) return LEVERAGE_STATUS.negativeEquity;
  if (equity === 0) return LEVERAGE_STATUS.zeroEquity;
  if (limit !== null && exceeds(position, limit)) return LEVERAGE_STATUS.overLimit;
  if (breachesFixedLimit(found)) return LEVERAGE_STATUS.overFixedLimit;
  if (!risk) return LEVERAGE_STATUS.withinFixedLimits;
  if (isUnderstated(risk) && position.ratio === 'market') return LEVERAGE_STATUS.thinEquity;
  if (risk.annualVolatility === 0) return LEVERAGE_STATUS.zeroVolatility;
  if (limit === null) return LEVERAGE_STATUS.noLimit;
  return exceeds(position, NEAR_LIMIT * limit) ? LEVERAGE_STATUS.nearLimit : LEVERAGE_STATUS.withinLimit;
}

/**
 * Volatility and leverage must be on one basis. Asset volatility from share prices falls as the shares
 * collapse, so set against book leverage it would clear the very banks that are failing.
 */
export function assessLeverage(
  monitored: Monitored,
  day: Day,
  { options, rule, fixedLimit }: Terms,
): OrGap<LeverageAssessment> {
  const bank = monitored.books.on(day);
  if (bank.departure) return bank.departure;
  const estimated = assetRiskOn(monitored, bank, options);
  const doubt =
    estimated?.equityVolatility !== undefined || options.basis === 'market' ? bank.marketDoubt() : undefined;
  // Doubtful prices must not hide what the books alone show.
  if (doubt && !bank.failsOnBooks(options.book_leverage_limit)) return doubt;
  const measured = doubt ? undefined : estimated;
  const onMarket = measured?.source === 'equity' ? positionOf(bank, 'market') : undefined;
  const position =
    options.basis === 'auto' && onMarket
      ? onMarket
      : positionOf(bank, options.basis === 'auto' || doubt ? 'book' : options.basis);
  if (failed(position)) return position;

  const correction = measured?.equityVolatility ? illiquidityCorrection(monitored, day, options) : 1;
  const risk = measured && { ...measured, annualVolatility: measured.annualVolatility * correction };
  const leverage = leverageOf(position);
  const limit = risk ? maxLeverage(rule, risk.annualVolatility) : null;
  const { book } = bank.ratios;
  const fixedPosition =
    fixedBasis(options) === 'book' ? book && { ...book, ratio: 'book' as const } : position;
  const dissents =
    limit !== null &&
    leverage !== null &&
    onMarket &&
    !failed(onMarket) &&
    exceeds(onMarket, limit) !== exceeds(position, limit);
  const found = {
    entity: monitored.entity,
    monitored,
    bank,
    position,
    fixedPosition,
    leverage,
    risk,
    correction,
    maxLeverage: limit,
    lossProbability:
      risk && leverage !== null ? lossProbability(rule, risk.annualVolatility, leverage) : null,
    marketDissent: dissents
      ? { leverage: onMarket.base / onMarket.capital, over: exceeds(onMarket, limit) }
      : undefined,
    overFixed: !!fixedPosition && exceeds(fixedPosition, fixedLimit),
    ...weightedTest(bank, options),
    inputs: [
      ...position.inputs,
      ...(risk?.inputs ?? []),
      ...bank.ratioInputs,
      ...(doubt ? bank.quotesInput() : []),
    ],
  };
  return { ...found, status: statusOf(found) };
}

const WORST_FIRST: LeverageStatus[] = Object.values(LEVERAGE_STATUS);

/** By status, then by how much of the limit is used; banks with no capital, by size. */
export function worstFirst(a: LeverageAssessment, b: LeverageAssessment): number {
  const strain = (each: LeverageAssessment): number => {
    const { leverage, maxLeverage: limit, position, fixedPosition, status } = each;
    if (leverage === null || hasNoEquity(each)) return position.base;
    if (status === LEVERAGE_STATUS.overFixedLimit) return leverageOf(fixedPosition) ?? leverage;
    return limit === null ? leverage : leverage / limit;
  };
  return (
    WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status) ||
    strain(b) - strain(a) ||
    (a.entity.key < b.entity.key ? -1 : 1)
  );
}
