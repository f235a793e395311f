import { monthEnd, validDay, type Day } from '../../series/dates.ts';
import { readDate } from '../cells/dates.ts';
import { compact } from '../cells/text.ts';
import { measureIn } from './labels.ts';
import { isDetail } from './measure-words.ts';
import { onlyQualifiers } from './qualifiers.ts';

export function stemOf(fileName: string): string {
  return fileName
    .replace(/^.*[/\\]/, '')
    .replace(/\.[a-z][a-z\d]{1,3}$/i, '')
    .replace(/ ?\(\d+\)$| - Copy$/i, '');
}

/** What download pages and people add to a name. */
const NOISE = new Set(
  `historical historic history historicalquotes historicaldata historicalprices quotes quote data daily weekly monthly stock stocks share download export
  table sheet tabelle feuil hoja foglio blad arkusz planilha book file input output test new final copy untitled report yahoo yfinance stooq investing
  historische daten historie donnees historiques datos historicos dati storici dados gegevens dane historyczne historiska прошлые данные gecmis verileri balance sheets balancesheet
  historique historis historico storico acciones azioni aktie aktienkursverlauf kursverlauf bilanz financials fundamentals bank banks firm firms quarterly annual`.split(
    /\s+/,
  ),
);

/** The parts of a set of accounts. Firms' names hold some of these words too, as in "Capital One". */
const SECTIONS = new Set(
  `ratio ratios ttm ltm ytd fy bs is cf pl income statement statements cash flow flows cashflow valuation measures metrics key stats statistics figures
  summary results overview capital profit loss and of financial position consolidated standalone quarters quarter year years yearly as originally reported restated
  earnings facts companyfacts main raw q h guv kennzahlen bilan balanco resultado resultados dre bilancio neraca laba rugi bilanco баланс
  貸借対照表 損益計算書 资产负债表 利润表 재무상태표 손익계산서`
    .split(/\s+/)
    .map(compact),
);

const DATE_STAMP = /(?<!russell)[_ -]+((19|20)\d\d([-_.]?\d\d){0,2}|\d{8,})(?!\d)/gi;
const TWO_WORD_MEASURE =
  /(market[_ -]?(cap|value)|total[_ -]?(assets|liabilities)|book[_ -]?equity|log[_ -]?return)[a-z]*/i;

function isNoise(word: string): boolean {
  if (!compact(word) || /^(de|del|des|du|las|delle|dla|voor|for)$/.test(word)) return true;
  const isTicker = /^[A-Z]{1,4}(\.[A-Z]{1,2})?$/.test(word) && word !== 'DATA';
  const measure = measureIn(word);
  return !isTicker && (NOISE.has(compact(word).replace(/\d+$/, '')) || (!!measure && !isDetail(measure)));
}

function isSection(word: string): boolean {
  return (
    SECTIONS.has(compact(word).replace(/\d+$/, '')) ||
    (/^(?![A-Z]{1,4}$)\p{L}+$/u.test(word) && (!!measureIn(word) || !!onlyQualifiers(word)?.unit))
  );
}

/** The entity that a file or sheet is named after, if the name says more than `HistoricalQuotes`. */
export function entityInName(stem: string): string | undefined {
  const stooq = /^\^?(.+?)(_[a-z]{2})?_[dwmqy]$/.exec(stem);
  if (stooq) return stooq[1];
  // A German security number is no name that another file would share.
  if (/^wkn[_ -]/i.test(stem)) return undefined;
  const parts = stem
    .replace(DATE_STAMP, '')
    .replace(/過去データ|历史数据|歷史數據/, '')
    .replace(TWO_WORD_MEASURE, '')
    .split(/([_ ]+|-(?=\p{L}{3}))/u);
  const noise = parts.map(isNoise);
  // A number belongs to the name before it, as in "Bank 1" and "Fund_2", but not in "Sheet 1".
  const isFiller = (at: number): boolean =>
    /^\d\d?$/.test(parts[at])
      ? at < 2 || (isFiller(at - 2) && !/^bank$/i.test(parts[at - 2]))
      : noise[at] || isSection(parts[at]) || /^(19|20)\d\d([-.]?\d\d|-?q\d){0,2}$/i.test(parts[at]);
  if (!/^(CF|IS|PL|KEY|[HQ])$/.test(stem) && parts.every((_, at) => isFiller(at))) return undefined;
  const endsName = (at: number): boolean =>
    /^([Cc]apital|[Ff]inancial|Income|Cash|Key|Main)$/.test(parts[at]) &&
    /\p{Ll}/u.test(parts[at - 2] ?? '') &&
    !/^(statement|flow|ratio|position|metric|stat|summary|result|highlight)/i.test(parts[at + 2] ?? '');
  // Sections follow a firm where a program has named the file: ZZB_monthly_valuation_measures.
  if (/_|-\p{L}{3}|^[A-Z\d.]{1,7} |[Ss]tatement|[Rr]atios/u.test(stem))
    for (let at = parts.length - 1; at > noise.indexOf(false) && isFiller(at) && !endsName(at); at--)
      noise[at] = true;
  let [first, last] = [noise.indexOf(false), noise.lastIndexOf(false)];
  if (first < 0) return undefined;
  // Noise on its own, but part of "Bank of America" and "Deutsche Bank".
  if (/^bank$/i.test(parts[first - 2] ?? '')) first -= 2;
  if (/^bank$/i.test(parts[last + 2] ?? '')) last += 2;
  return parts
    .slice(first, last + 1)
    .join('')
    .replace(/^\^|^%5E/i, '');
}

/** A date in a name or title, in a form that has one reading. */
export function dateInName(text: string): Day | undefined {
  const [, month, day, year] =
    /(?<!\d)(\d\d)[-_.]?(\d\d)[-_.]?((?:19|20)\d\d)(?!\d)/.exec(text)?.map(Number) ?? [];
  const readings = new Set(
    year ? [validDay(year, month, day), validDay(year, day, month)].filter((read) => read !== undefined) : [],
  );
  if (readings.size === 1) return [...readings][0];
  const written =
    /(?<!\d)(19|20)\d\d([-_.]?\d\d[-_.]?\d\d|[-_ ]?Q[1-4]|[-_]?\d\d)(?!\d)|Q[1-4][-_ ]?(19|20)\d\d/i.exec(
      text,
    )?.[0];
  if (written) return readDate(written.replaceAll('_', '-'), { order: 'ymd', system: '1900' });
  const [, shortYear, quarterMonth] = /^bhcf(\d\d)(03|06|09|12)/i.exec(text)?.map(Number) ?? [];
  return quarterMonth ? monthEnd(shortYear + (shortYear < 76 ? 2000 : 1900), quarterMonth) : undefined;
}
