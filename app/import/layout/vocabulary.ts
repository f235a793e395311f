import { compact } from '../cells/text.ts';
import type { Cell } from '../files/sheet.ts';

// Headings other than measures, in the languages of the G20 and the main ones of Europe. See `indexed` for how they are written.

const HEADING_WORDS = {
  date: `date dates datum fecha data tarih dato pvm дата datetime timestamp tradedate tradingdate tradingday pricedate reportdate reportingdate
      referencedate refdate asof asofdate observationdate datadate valuedate stichtag berichtsdatum handelstag datedarrete dataarrete
      tanggal database datadereferencia 日期 日付 年月日 報告日 报告期 报告日期 基準日 決算期 날짜 일자 기준일 التاريخ दिनांक отчетнаядата |
    periodend periodending periodended periodenddate enddate end quarterend quarterended monthend fiscaldateending fiscalperiodend balancesheetdate instant ddate repdte risdate |
    period donem период 期间 期間 年月 기간 reportingperiod referenceperiod timeperiod yearmonth yearquarter yyyymm yyyymmdd
      periode periodo okres zeitraum day tag jour dia giorno time zeit`,
  quarter: 'quarter qtr fiscalquarter fiscalperiod fp quartal trimestre kwartaal kwartal kvartal',
  month: 'month monat mois mes mese maand miesiac manad',
  year: 'year fiscalyear financialyear fy fyear calendaryear lastavailyear jahr geschaftsjahr annee exercice ano anno jaar rok tahun yil год 年 年度 年份 연도 السنة वर्ष',
  /** The first day of a flow's period. */
  start: 'start startdate periodstart periodstartdate periodbegin',
  /** The length of a flow's period, as a number or in words. */
  months: 'months periodmonths monthscovered duration qtrs periodtype',
  /** The day on which a figure was published. */
  filed: 'filed filingdate fillingdate datefiled fileddate accepteddate',
  entity: `entity entityid firm firmid firmcode bankid bankcode institutionid companyid key id code kennung |
    bank banks firms institution company issuer stock security instrument asset institut unternehmen firma gesellschaft banque etablissement
      societe entreprise entite banco entidad empresa banca societa azienda instituicao instelling bedrijf spolka
      банк 銀行 银行 机构 은행 회사 البنك बैंक`,
  name: `name entityname firmname bankname companyname institutionname legalname longname fullname securityname bezeichnung nom nombre nome
    denominazione naam nazwa namn companynamelatinalphabet nameofthebank nameofbank nama namabank bankaadi наименование наименованиебанка 銀行名 会社名 银行名称 公司名称 机构名称 은행명 회사명 اسمالبنك`,
  group: 'group peergroup sector gruppe sektor groupe secteur grupo gruppo settore groep grupa',
  currency:
    'currency ccy curr cur currencycode reportedcurrency reportingcurrency financialcurrency matauang parabirimi валюта 通貨 币种 货币 통화 wahrung waehrung devise monnaie moneda divisa valuta moeda waluta',
  unit: 'unit units einheit unite unidad unita unidade eenheid jednostka uom unitmeasure unitofmeasure satuan birim единицаизмерения 単位 单位 단위',
  /** A power of ten, as in SDMX, or a unit beside a column of currencies. */
  multiplier: 'unitmult unitmultiplier multiplier scale',
  measure: `measure item variable metric indicator field series concept kennzahl position merkmal mesure indicateur poste medida
    indicador concepto misura voce indicatore maatstaf xbrltag lineitem particulars показатель 項目 科目 项目 指标 항목 계정과목`,
  value:
    'value values val amount obsvalue wert betrag valeur montant valor importe valore importo waarde bedrag wartosc kwota varde belopp nilai tutar значение 金額 金额 금액',
  horizon: 'horizon horizondays holdingperiod varhorizon haltedauer',
  confidence: 'confidence confidencelevel varconfidence konfidenzniveau',
  /** The other columns of a price file. */
  quote: `open high low volume vol change changepct chg dividends stocksplits capitalgains openint turnover vwap pxopen pxhigh pxlow pxvolume
    erster eroffnung eroffn eroeffnung hoch tief stuecke stucke volumen umsatz ouverture ouv plushaut plusbas haut bas variation apertura
    maximo minimo massimo abertura maxima minima hoog laag otwarcie najwyzszy najnizszy wolumen wol zmiana max min`,
  total: `total totals sum subtotal grandtotal average mean median count summe gesamt gesamtsumme insgesamt mittelwert durchschnitt somme moyenne
    totale totaal suma razem promedio totalgeneral avg allbanks allfirms allinstitutions totalbanks sectortotal systemtotal allebanken
    jumlah toplam итого всего 合計 合计 总计 합계 allscheduledcommercialbanks`,
};

/** Identifier schemes. */
const SCHEME_WORDS = {
  ticker: 'ticker tickers symbol tic ric symbole simbolo kurzel',
  rssd: 'rssd rssdid idrssd rssd9001 fedrssd',
  lei: 'lei leicode idlei',
  isin: 'isin',
  permno: 'permno lpermno',
  gvkey: 'gvkey',
  cusip: 'cusip',
  wkn: 'wkn',
  fdic: 'fdic cert fdiccert fdiccertificate fdiccertificatenumber',
  cik: 'cik',
};

export type Heading = keyof typeof HEADING_WORDS;
export type Scheme = keyof typeof SCHEME_WORDS;
export const SCHEMES = Object.keys(SCHEME_WORDS) as Scheme[];

/** Words are written without spaces or punctuation. Within a list, `|` separates ranks: where a table has two, the earlier is used. */
export function indexed<Name extends string>(
  words: Partial<Record<Name, string>>,
): Map<string, { name: Name; rank: number }> {
  return new Map(
    (Object.entries(words) as [Name, string][]).flatMap(([name, ranks]) =>
      ranks
        .split('|')
        .flatMap((list, rank) =>
          (list.match(/\S+/g) ?? []).map((word) => [compact(word), { name, rank }] as const),
        ),
    ),
  );
}

const HEADING_INDEX = indexed({ ...HEADING_WORDS, ...SCHEME_WORDS });

/** What a heading names, whatever it adds in brackets. */
export function headingOf(cell: Cell): { name: Heading | Scheme; rank: number } | undefined {
  const bare = HEADING_INDEX.get(compact(String(cell).replace(/[([].*/, '')));
  return HEADING_INDEX.get(compact(cell)) ?? (bare?.name === 'total' ? undefined : bare);
}

/** The best column with one of these headings, in order of preference. */
export function columnHeaded(labels: readonly Cell[], ...names: (Heading | Scheme)[]): number | undefined {
  const headings = labels.map(headingOf);
  for (const name of names) {
    const ranks = headings.map((heading) => (heading?.name === name ? heading.rank : Infinity));
    const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
    if (best < Infinity) return ranks.indexOf(best);
  }
  return undefined;
}
