import type { Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import type { Cell } from '../files/sheet.ts';

// Headings in English, German, French, Spanish, Italian, Portuguese, Dutch, Polish and Swedish, written as
// `compact` leaves them. Within a list, `|` separates ranks: where a table has two, the earlier is used.

const MEASURE_WORDS: Partial<Record<Measure, string>> = {
  price: `adjclose adjustedclose adjusted adjustedprice adjprice closeadj adjustedclosingprice totalreturnindex totreturnindexgrossdvds
      bereinigterschlusskurs clotureajustee coursajuste cierreajustado |
    close closelast closeprice closingprice closingprices pxlast lastprice schluss schlusskurs schlusskurse cloture coursdecloture
      cierre chiusura fechamento slot slotkoers zamkniecie stangning slutkurs 終値 收盘 收市 |
    price prices shareprice shareprices stockprice stockprices last indexlevel level kurs kurse aktienkurs aktienkurse preis preise zuletzt letzter
      cours prix dernier precio precios cotizacion cotizaciones ultimo prezzo prezzi quotazione quotazioni preco precos cotacao koers koersen
      laatste cena ceny kursy ostatnio senaste terakhir simdi цена`,
  return: `return returns ret rets totalreturn totalreturns dailyreturn dailyreturns monthlyreturn stockreturn stockreturns
    rendite renditen tagesrendite tagesrenditen aktienrendite aktienrenditen rendement rendements rendementen rentabilite rentabilidad rentabilidades
    rendimiento rendimientos rendimento rendimenti retorno retornos stopazwrotu stopyzwrotu avkastning`,
  market_cap: `marketcap marketcaps mcap mcaps mktcap mktcaps marketcapitalisation marketcapitalization marketcapitalisations
    marketcapitalizations capitalisation capitalization capitalisations capitalizations caps cap marketvalue marketvalues
    marketvalueofequity currentmarketcap marketequity mv mve curmktcap marktkapitalisierung marktkapitalisierungen marktwert marktwerte borsenwert boersenwert
    capitalisationboursiere capitalizacion capitalizacionbursatil capitalizzazione capitalizzazioni capitalizzazionedimercato
    capitalizacao valordemercado marktkapitalisatie beurswaarde kapitalizacja borsvarde`,
  total_assets: `totalassets totalasset assetstotal totassets bstotasset totalconsolidatedassets bookassets balancesheettotal bilanzsumme
    bilanzsummen gesamtaktiva summeaktiva totalactif totalactifs totaldelactif totaldesactifs totalbilan totaldubilan activototal activostotales
    totalactivo totalactivos totaleattivo totaleattivita ativototal ativostotais balanstotaal totaleactiva sumabilansowa aktywarazem balansomslutning |
    assets aktiva actif actifs activo activos attivo attivita ativo ativos activa aktywa tillgangar`,
  total_liabilities: `totalliabilities liabilitiestotal totliabilities totalliab bstotliab2 bookliabilities gesamtverbindlichkeiten summeverbindlichkeiten
    verbindlichkeitengesamt verbindlichkeiteninsgesamt summederverbindlichkeiten totalliabilitiesnetminorityinterest totaldupassif passivitatotali
    totalpassif totalpassifs totaldesdettes totaldettes pasivototal pasivostotales totalpasivo totalpasivos totalepassivita passivototal totaleverplichtingen |
    liabilities liability liab liabs verbindlichkeiten fremdkapital schulden passif passifs dettes pasivo pasivos passivita passivo passivos
    verplichtingen zobowiazania skulder | debt`,
  book_equity: `bookequity totalequity equitytotal bookvalueofequity shareholdersequity stockholdersequity totalshareholdersequity
    totalstockholdersequity totalequitycapital equitycapital eigenkapital capitauxpropres patrimonioneto patrimonionetto patrimonioliquido
    capitalproprio eigenvermogen kapitalwlasny egetkapital |
    equity bookvalue commonequity totcommoneqy commonshareholdersequity fondspropres fondospropios patrimonio buchwert`,
  separate_accounts: 'separateaccounts separateaccount separateaccountassets separateaccountliabilities',
  cet1_capital:
    'cet1 cet1capital commonequitytier1 commonequitytier1capital harteskernkapital fondspropresdebasedecategorie1 capitaleprimariodiclasse1',
  tier1_capital:
    'tier1 tier1capital t1capital bstier1capital kernkapital fondspropresdecategorie1 capitaldenivel1 capitalediclasse1',
  rwa: `rwa rwas riskweightedassets totalriskweightedassets bsriskweightedassets totalriskexposureamount trea risikogewichteteaktiva risikoaktiva
    actifsponderes activosponderadosporriesgo attivitaponderateperilrischio risicogewogenactiva`,
  leverage_exposure: `leverageexposure totalleverageexposure leverageratioexposure totalleverageratioexposure exposuremeasure totalexposuremeasure
    totalexposure gesamtrisikopositionsmessgrosse`,
  var_99: `var valueatrisk tradingvar totalvar totaltradingvar valeurenrisque valorenriesgo |
    avgvar averagevar averagetradingvar averagevalueatrisk`,
  implied_volatility:
    'impliedvolatility impliedvolatilities impliedvol impvol ivol implizitevolatilitat volatiliteimplicite volatilidadimplicita volatilitaimplicita',
  cds_spread: 'cds cdsspread cdsspreads cdspremium cds5y 5ycds',
  fx_rate:
    'fx fxrate fxrates exchangerate exchangerates wechselkurs wechselkurse devisenkurs tauxdechange tipodecambio tassodicambio taxadecambio wisselkoers',
};

const HEADING_WORDS = {
  date: `date dates datum fecha data tarih dato pvm дата datetime timestamp tradedate tradingdate tradingday pricedate reportdate reportingdate
      referencedate refdate asof asofdate observationdate datadate valuedate stichtag berichtsdatum handelstag datedarrete dataarrete |
    period periodend periodending enddate quarterend monthend reportingperiod referenceperiod timeperiod yearmonth yearquarter yyyymm yyyymmdd
      periode periodo okres zeitraum day tag jour dia giorno time zeit`,
  quarter: 'quarter qtr quartal trimestre kwartaal kwartal kvartal',
  month: 'month monat mois mes mese maand miesiac manad',
  year: 'year fiscalyear fyear jahr annee exercice ano anno jaar rok',
  entity: `entity entityid firm firmid firmcode bankid bankcode institutionid companyid key id code kennung |
    bank banks firms institution company issuer stock security instrument asset institut unternehmen firma gesellschaft banque etablissement
      societe entreprise entite banco entidad empresa banca societa azienda instituicao instelling bedrijf spolka`,
  name: `name entityname firmname bankname companyname institutionname legalname longname fullname securityname bezeichnung nom nombre nome
    denominazione naam nazwa namn`,
  group: 'group peergroup sector gruppe sektor groupe secteur grupo gruppo settore groep grupa',
  currency:
    'currency ccy curr cur currencycode wahrung waehrung devise monnaie moneda divisa valuta moeda waluta',
  unit: 'unit units scale einheit unite unidad unita unidade eenheid jednostka',
  measure: `measure item variable metric indicator field series concept kennzahl position merkmal mesure indicateur poste medida
    indicador concepto misura voce indicatore maatstaf`,
  value:
    'value values amount obsvalue wert betrag valeur montant valor importe valore importo waarde bedrag wartosc kwota varde belopp',
  horizon: 'horizon horizondays holdingperiod varhorizon haltedauer',
  confidence: 'confidence confidencelevel varconfidence konfidenzniveau',
  /** The other columns of a price file. */
  quote: `open high low volume vol change changepct chg dividends stocksplits capitalgains openint turnover vwap pxopen pxhigh pxlow pxvolume
    erster eroffnung eroffn eroeffnung hoch tief stuecke stucke volumen umsatz ouverture ouv plushaut plusbas haut bas variation apertura
    maximo minimo massimo abertura maxima minima hoog laag otwarcie najwyzszy najnizszy wolumen wol zmiana max min`,
  total: `total totals sum subtotal grandtotal average mean median count summe gesamt gesamtsumme insgesamt mittelwert durchschnitt somme moyenne
    totale totaal suma razem promedio totalgeneral avg allbanks allfirms allinstitutions totalbanks sectortotal systemtotal allebanken`,
};

/** Identifier schemes. */
const SCHEME_WORDS = {
  ticker: 'ticker tickers symbol tic ric symbole simbolo kurzel',
  rssd: 'rssd rssdid idrssd rssd9001',
  lei: 'lei leicode idlei',
  isin: 'isin',
  permno: 'permno lpermno',
  gvkey: 'gvkey',
  cusip: 'cusip',
  wkn: 'wkn',
};

export type Heading = keyof typeof HEADING_WORDS;
export type Scheme = keyof typeof SCHEME_WORDS;
export const SCHEMES = Object.keys(SCHEME_WORDS) as Scheme[];

function indexed<Name extends string>(
  words: Partial<Record<Name, string>>,
): Map<string, { name: Name; rank: number }> {
  return new Map(
    (Object.entries(words) as [Name, string][]).flatMap(([name, ranks]) =>
      ranks.split('|').flatMap((list, rank) =>
        list
          .trim()
          .split(/\s+/)
          .map((word) => [word, { name, rank }] as const),
      ),
    ),
  );
}

export const MEASURE_INDEX = indexed(MEASURE_WORDS);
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
