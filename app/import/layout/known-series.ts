import type { Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { currencyOf } from '../cells/units.ts';

/** Patterns for whole names, written as `compact` leaves them. */
const INDEX_NAMES = String.raw`index market mkt rm benchmark (market|stock)index (market|mkt|index|marketindex)ret(urns?)?
  markt markt(index|renditen?) indice indeks marche mercado mercato
  gspc spx sp500(tr)? snp500 sandp500 spcomp sprtrn vwretd djia? dowjones(industrialaverage)? ixic ndx ndq
  nasdaq(com|composite|100)? russell[123]000 will5000\w* wilshire5000 sptsx(60)? gsptse i?bovespa bvsp
  ftse(100|250|350|mib|allshare)? ukx g?dax(i|30|40)? cac(40)? fchi ibex(35)? aex smi ssmi bel20 atx psi20 wig20
  omx(s|c|h|stockholm|copenhagen|helsinki)(20|25|30) (euro)?stoxx(europe)?(50e?|600)? sx5e sxxp bist100
  nikkei(225)? n225 topix hsi hangseng kospi nifty50 (bse)?sensex csi300 (sp)?asx200 msci(world|europe|acwi|usa)`;
const INDICES = new RegExp(`^(${INDEX_NAMES.split(/\s+/).join('|')})(index|composite)?$`);

const SECURITY = /^\S+( \S+){0,2} (Equity|Index|Curncy|Comdty|Corp|Govt)$/i;

/** Bloomberg's `JPM US Equity`. "Total Equity" and "Market Index" have the same form, but no ticker in capitals. */
export function isSecurity(label: string): boolean {
  return SECURITY.test(label) && /^[A-Z\d][A-Z\d/.&]* /.test(label) && !/^(TOTAL|BOOK|COMMON) /.test(label);
}

/** Whether a name is that of a broad share index. */
export function isIndexName(name: string): boolean {
  return INDICES.test(compact(name)) || (/[ _-](index|indice)$/i.test(name) && !quotedMeasure(name));
}

/** Currencies that the ECB's history of rates still lists. */
const RETIRED = /^(CYP|EEK|LTL|LVL|MTL|ROL|SIT|SKK|TRL)$/;

/** `EURUSD` for `EUR/USD`, `EURUSD=X` or `EURUSD Curncy`. Yahoo's `JPY=X` is `USDJPY`. */
export function currencyPair(name: string): string | undefined {
  const [, base, quote] =
    /^([a-z]{3})[-/_ ]?([a-z]{3})(=x| curncy)?$/i.exec(name.replace(/^[a-z]{3}=x$/i, 'USD$&')) ?? [];
  const isCode = (code: string): boolean => currencyOf(code) === code.toUpperCase() || RETIRED.test(code);
  return base && isCode(base) && isCode(quote) ? `${base}${quote}`.toUpperCase() : undefined;
}

/** The measure of a series that is quoted like a price but is none. */
export function quotedMeasure(name: string): Measure | undefined {
  if (/^(cboe)?(vix(cls)?|vxo|vstoxx|v2x|vdax(new)?|volatilityindex)(index)?$/.test(compact(name)))
    return 'implied_volatility';
  return currencyPair(name) ? 'fx_rate' : undefined;
}
