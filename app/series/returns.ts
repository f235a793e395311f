import type { Series } from './series.ts';

/** What a firm or index has for returns: prices, or simple returns. */
export interface Quotes extends Series {
  measure: 'price' | 'return';
}

/** The longest closure of a major exchange (Tokyo, 2019) put 11 days between two closes. */
export const LONGEST_DAILY_STEP = 11;

export interface PairedReturns {
  /** The day on which each return ends. */
  days: Int32Array;
  firm: Float64Array;
  market: Float64Array;
}

/** The log return from position `from` to position `to`; not finite where there is none. */
function logReturn(quotes: Quotes, from: number, to: number): number {
  if (quotes.measure === 'price') return Math.log(quotes.values[to] / quotes.values[from]);
  let total = 0;
  for (let index = from + 1; index <= to; index++) total += Math.log1p(quotes.values[index]);
  return total;
}

/** Whether a one-day return ends at this position, taking the series alone. */
function hasOwnReturn(quotes: Quotes, index: number): boolean {
  if (index === 0) return quotes.measure === 'return';
  return quotes.days[index] - quotes.days[index - 1] <= LONGEST_DAILY_STEP;
}

/**
 * Daily log returns between the dates that both series have, so that each pair spans the same
 * days. A step across a long gap is no day's return, and is left out.
 */
export function pairedLogReturns(firm: Quotes, market: Quotes): PairedReturns {
  const most = Math.min(firm.days.length, market.days.length);
  const days = new Int32Array(most);
  const firmReturns = new Float64Array(most);
  const marketReturns = new Float64Array(most);
  let count = 0;
  let lastFirm = -1;
  let lastMarket = -1;
  for (let f = 0, m = 0; f < firm.days.length && m < market.days.length;) {
    if (firm.days[f] < market.days[m]) f++;
    else if (firm.days[f] > market.days[m]) m++;
    else {
      const follows = lastFirm >= 0 && firm.days[f] - firm.days[lastFirm] <= LONGEST_DAILY_STEP;
      if (follows || (hasOwnReturn(firm, f) && hasOwnReturn(market, m))) {
        firmReturns[count] = logReturn(firm, follows ? lastFirm : f - 1, f);
        marketReturns[count] =
          market === firm ? firmReturns[count] : logReturn(market, follows ? lastMarket : m - 1, m);
        days[count] = firm.days[f];
        if (Number.isFinite(firmReturns[count] + marketReturns[count])) count++;
      }
      lastFirm = f++;
      lastMarket = m++;
    }
  }
  return {
    days: days.subarray(0, count),
    firm: firmReturns.subarray(0, count),
    market: marketReturns.subarray(0, count),
  };
}

/** One series' daily log returns, without those across long gaps. */
export function dailyLogReturns(quotes: Quotes): Series {
  const { days, firm } = pairedLogReturns(quotes, quotes);
  return { days, values: firm };
}
