import type { Bank } from '../../bank/bank.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import type { FiledRatio } from '../../bank/ratios.ts';
import { failed } from '../../outcome.ts';
import type { Entity } from '../../series/entities.ts';
import type { Series } from '../../series/series.ts';
import type { LeverageOptions } from './options.ts';
import type { Quoted } from './quoted.ts';

/** A bank, with what measures the risk of its assets. */
export interface Monitored {
  entity: Entity;
  /** On the as-of date. */
  books: Bank;
  /** 99% over one day. */
  valueAtRisk?: Series;
  share?: Quoted;
  /** The annual asset volatility that the user gave for this bank or its group. */
  ownVolatility?: number;
}

export type Basis = Exclude<LeverageOptions['basis'], 'auto'>;

export const RATIOS = {
  book: 'Assets / book equity',
  market: '(Debt + market cap) / market cap',
  exposure: 'Exposure / Tier 1',
  average: 'Average assets / Tier 1',
  tier1: 'Assets / Tier 1',
} as const;

/** A bank's leverage on one basis. */
export interface Position extends FiledRatio {
  ratio: keyof typeof RATIOS;
}

/** On exposure where the latest filing has it; most small banks report none. */
function regulatoryPosition({ ratios }: Bank): Position | undefined {
  const { exposure_leverage: onExposure, tier1_leverage: onAssets } = ratios;
  if (onExposure && onExposure.day >= (onAssets?.day ?? -Infinity))
    return { ...onExposure, ratio: 'exposure' };
  return onAssets && { ...onAssets, ratio: onAssets.standIn ? 'tier1' : 'average' };
}

export function positionOf(bank: Bank, basis: Basis): OrGap<Position> {
  if (basis === 'market') return failed(bank.market) ? bank.market : { ...bank.market, ratio: 'market' };
  const { book } = bank.ratios;
  // Some supervisory files hold regulatory capital and no book equity.
  const position = basis === 'book' && book ? { ...book, ratio: basis } : regulatoryPosition(bank);
  if (position) return position;
  if (basis === 'book' || !bank.figure('total_assets')) return bank.whyNoRatios();
  return bank.figure('tier1_capital')
    ? gap('no_common_date', 'Its assets and its capital are never reported for the same recent date.')
    : bank.missing('tier1_capital');
}

/** The dates of its balance sheets. */
export function filingDays({ books: { filings } }: Monitored): Int32Array | undefined {
  return (
    filings.series('total_assets') ??
    filings.series('total_liabilities') ??
    filings.series('leverage_exposure')
  )?.days;
}
