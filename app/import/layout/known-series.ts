import type { Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { currencyOf } from '../cells/units.ts';

const INDICES =
  /^(index|market|mkt|benchmark|marketindex|stockindex|marketreturns?|markt|marktindex|indice|indeks|marche|mercado|mercato|gspc|spx|sp500(tr)?|snp500|sandp500|spcomp|sprtrn|vwretd|djia?|dowjones(industrialaverage)?|ixic|ndx|ndq|nasdaq(com|composite|100)?|russell[123]000|will5000\w*|wilshire5000|ftse(100|250|350|mib|allshare)?|ukx|g?dax(i|30|40)?|cac(40)?|fchi|ibex(35)?|aex|smi|ssmi|bel20|wig20|omxs30|(euro)?stoxx(europe)?(50e?|600)?|sx5e|sxxp|nikkei(225)?|n225|topix|hsi|hangseng|msci(world|europe|acwi|usa))(index|composite)?$/;

/** Whether a name is that of a broad share index. */
export function isIndexName(name: string): boolean {
  return INDICES.test(compact(name)) || (/[ _-](index|indice)$/i.test(name) && !quotedMeasure(name));
}

/** `EURUSD` for `EUR/USD`, `EURUSD=X` or `EURUSD Curncy`. */
export function currencyPair(name: string): string | undefined {
  const [, base, quote] = /^([a-z]{3})[-/_ ]?([a-z]{3})(=x| curncy)?$/i.exec(name) ?? [];
  return base && currencyOf(base) && currencyOf(quote) ? `${base}${quote}`.toUpperCase() : undefined;
}

/** The measure of a series that is quoted like a price but is none. */
export function quotedMeasure(name: string): Measure | undefined {
  if (/^(cboe)?(vix(cls)?|vxo|vstoxx|v2x|vdax(new)?|volatilityindex)(index)?$/.test(compact(name)))
    return 'implied_volatility';
  return currencyPair(name) ? 'fx_rate' : undefined;
}
