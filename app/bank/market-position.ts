import { failed } from '../outcome.ts';
import { isoDate } from '../series/dates.ts';
import { indexAsOf, valueOn } from '../series/series.ts';
import type { Bank } from './bank.ts';
import { FRESHNESS } from './freshness.ts';
import { gap, missing, type OrGap } from './gap.ts';
import type { FiledRatio } from './ratios.ts';

/** Policyholders bear most of the risk in an insurer's separate accounts, so this share is not debt. */
export const SEPARATE_ACCOUNTS_RELIEF = 0.6;

/** The market value of equity (`capital`) over debt plus that value (`base`). `day` is that of the debt. */
export interface MarketPosition extends FiledRatio {
  debt: number;
  liabilities: number;
  separateAccounts: number;
  marketCap: number;
  /** The inputs that are stale, in words. */
  flags: string[];
}

/** The one definition of debt and of market leverage. */
export function marketPositionOf(bank: Bank): OrGap<MarketPosition> {
  const { filings, day, knownBy } = bank;
  const cap = filings.last('market_cap', day);
  if (!cap) return missing(bank.data.until(day), bank.key, 'market_cap');
  if (day - cap.day > FRESHNESS.marketCap.tooOld)
    return gap('too_old', `Its last market capitalisation, of ${isoDate(cap.day)}, is too old to use.`);
  if (cap.value <= 0)
    return gap('not_positive', `Its market capitalisation on ${isoDate(cap.day)} is not positive.`);

  const liabilities = filings.last('total_liabilities', knownBy);
  if (!liabilities)
    return bank.missing(filings.last('total_assets', knownBy) ? 'book_equity' : 'total_liabilities');
  if (bank.isTooOld(liabilities.day)) return bank.tooOld(liabilities.day);
  const separate = bank.separateAccounts(liabilities.day);
  const separateAccounts = separate?.value ?? 0;
  const debt = liabilities.value - SEPARATE_ACCOUNTS_RELIEF * separateAccounts;
  if (debt <= 0)
    return gap(
      'not_positive',
      `Its debt on ${isoDate(liabilities.day)} is not positive.`,
      'check the units of its balance sheet',
    );

  const flags: string[] = [];
  if (day - cap.day > FRESHNESS.marketCap.stale) flags.push(`market cap of ${isoDate(cap.day)}`);
  if (bank.isStale(liabilities.day)) flags.push(`balance sheet of ${isoDate(liabilities.day)}`);
  if (separate && liabilities.day - separate.day > FRESHNESS.balanceSheet.stale)
    flags.push(`separate accounts of ${isoDate(separate.day)}`);
  return {
    capital: cap.value,
    base: debt + cap.value,
    day: liabilities.day,
    debt,
    liabilities: liabilities.value,
    separateAccounts,
    marketCap: cap.value,
    inputs: [...cap.inputs, ...liabilities.inputs, ...(separate?.inputs ?? [])],
    flags,
  };
}

/**
 * The market capital ratio on each of these ascending days; NaN where the bank has no market position.
 * Debt is looked up once for each filing, not for each day.
 */
export function marketRatiosOn(bank: Bank, days: Int32Array): Float64Array {
  const caps = bank.filings.series('market_cap');
  const filed = bank.filings.series('total_liabilities')?.days;
  const ratios = new Float64Array(days.length).fill(NaN);
  if (!caps || !filed) return ratios;
  let last: MarketPosition | undefined;
  for (let t = 0; t < days.length; t++) {
    const then = bank.on(days[t]);
    const cap = valueOn(caps, then.day) ?? 0;
    if (last && cap > 0 && last.day === filed[indexAsOf(filed, then.knownBy)] && !then.isTooOld(last.day))
      ratios[t] = cap / (last.debt + cap);
    else if (!failed(then.market)) ratios[t] = (last = then.market).capital / last.base;
  }
  return ratios;
}
