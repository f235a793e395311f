import { MEASURE_NAMES, MEASURES, type Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { indexed } from './vocabulary.ts';

// The names of measures: plain, in XBRL (us-gaap and ifrs-full) and at data vendors. See `indexed` for how they are written.

const MAIN_WORDS: Partial<Record<Measure, string>> = {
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
    capitalizacao valordemercado marktkapitalisatie beurswaarde kapitalizacja borsvarde marketcapintraday
    kapitalisasipasar piyasadegeri капитализация рыночнаякапитализация 時価総額 总市值 市值 시가총액`,
  total_assets: `totalassets totalasset assetstotal totassets bstotasset totalconsolidatedassets bookassets balancesheettotal bilanzsumme
    bilanzsummen gesamtaktiva summeaktiva totalactif totalactifs totaldelactif totaldesactifs totalbilan totaldubilan activototal activostotales
    totalactivo totalactivos totaleattivo totaleattivita ativototal ativostotais balanstotaal totaleactiva sumabilansowa aktywarazem balansomslutning
    summederaktiva totaldeactivos totaldelactivo totaldoativo totaldeativos totaledellattivo totalaset jumlahaset totalaktiva jumlahaktiva toplamaktifler toplamaktif
    aktiftoplami toplamvarliklar varliklartoplami всегоактивов итогоактивов итогоактивы активывсего 総資産 総資産額 資産合計 資産の部合計 总资产 资产总计 资产总额 资产合计
    總資產 資產總計 資產總額 자산총계 총자산 إجماليالأصول إجماليالموجودات مجموعالموجودات कुलसंपत्ति कुलआस्तियां |
    assets aktiva actif actifs activo activos attivo attivita ativo ativos activa aktywa tillgangar aset активы`,
  total_liabilities: `totalliabilities liabilitiestotal totliabilities totalliab bstotliab2 bookliabilities gesamtverbindlichkeiten summeverbindlichkeiten
    verbindlichkeitengesamt verbindlichkeiteninsgesamt summederverbindlichkeiten totalliabilitiesnetminorityinterest totaldupassif passivitatotali
    totalpassif totalpassifs totaldesdettes totaldettes pasivototal pasivostotales totalpasivo totalpasivos totalepassivita passivototal totaleverplichtingen
    totaldepasivos totaldelpasivo totaldopassivo passivoexigivel passivocirculanteeexigivelalongoprazo passivocirculanteeexigivelalongoprazoeresultadosdeexerciciosfuturos totalliabilitas jumlahliabilitas
    totalkewajiban jumlahkewajiban toplamyukumlulukler всегообязательств итогообязательств итогообязательства 負債合計 負債の部合計 总负债 负债合计 负债总额 負債總計 負債總額
    부채총계 총부채 إجماليالمطلوبات إجماليالالتزامات कुलदेयताएं |
    liabilities liability liab liabs verbindlichkeiten fremdkapital schulden passif passifs dettes pasivo pasivos passivita passivo passivos
    verplichtingen zobowiazania skulder liabilitas kewajiban обязательства | debt`,
  book_equity: `bookequity bookvalueofequity shareholdersequity stockholdersequity totalshareholdersequity
    totalstockholdersequity totalshareholderequity shareholderequity totalstockholderequity totalbankequitycapital equityattributabletoownersofparent
    shareholdersfunds totalshareholdersfunds totalequitycapital eigenkapital capitauxpropres patrimonioneto patrimonionetto patrimonioliquido
    capitalproprio eigenvermogen kapitalwlasny egetkapital |
    totalequity equitytotal totalequitygrossminorityinterest stockholdersequityincludingportionattributabletononcontrollinginterest networth totalcapitauxpropres
    totaldescapitauxpropres summeeigenkapital totalpatrimonioneto totalpatrimonio capitalcontable totalekuitas jumlahekuitas ekuitas ozkaynaklar toplamozkaynaklar
    собственныйкапитал итогокапитал итогокапитала 純資産 純資産額 純資産合計 純資産の部合計 股东权益 股东权益合计 所有者权益 所有者权益合计 净资产 權益總計 權益總額 자본총계
    إجماليحقوقالملكية حقوقالملكية إجماليحقوقالمساهمين | equitycapital |
    equity bookvalue commonequity totalcommonequity commonstockequity totcommoneqy commonshareholdersequity fondspropres fondospropios patrimonio buchwert`,
  separate_accounts: 'separateaccounts separateaccount separateaccountassets separateaccountliabilities',
  cet1_capital: `cet1 cet1capital commonequitytier1 commonequitytier1capital totalcommonequitytier1capital totalcet1capital commonequitytier1cet1capital commonequitytier1cet1
    commonequitytieronecapital harteskernkapital fondspropresdebasedecategorie1 capitaleprimariodiclasse1 capitalprincipal modalintiutama cekirdeksermaye
    базовыйкапитал 核心一级资本净额 普通株式等tier1資本の額 보통주자본`,
  tier1_capital: `tier1 tier1capital totaltier1capital tiericapital tieronecapital tieroneriskbasedcapital tier1riskbasedcapital t1capital bstier1capital kernkapital
    fondspropresdecategorie1 capitaldenivel1 capitalediclasse1 patrimoniodereferencianiveli capitalniveli modalinti anasermaye основнойкапитал 一级资本净额 기본자본`,
  rwa: `rwa rwas riskweightedassets totalriskweightedassets bsriskweightedassets totalriskexposureamount trea risikogewichteteaktiva risikoaktiva
    actifsponderes activosponderadosporriesgo attivitaponderateperilrischio risicogewogenactiva
    totalrwa ativosponderadospelorisco ativosponderadospeloriscorwa atmr asettertimbangmenurutrisiko riskagirliklivarliklar 风险加权资产 リスクアセット 위험가중자산`,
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

/** The rest of a filing. Each is also known by its own name and label. */
const DETAIL_WORDS: Partial<Record<Measure, string>> = {
  total_capital: `totalcapitalbase totalregulatorycapital regulatorycapital totalriskbasedcapital ownfunds totalownfunds eigenmittel patrimoniodereferencia 资本净额`,
  average_assets: 'averagetotalassets totalaverageassets avgassets adjustedaverageassets',
  intangibles: `goodwillandintangibleassets goodwillandotherintangibleassets goodwillandintangibles intangibleassetsnetincludinggoodwill intangibleassetsandgoodwill
    totalintangibleassets | immateriellevermogenswerte 无形资产 無形固定資産 무형자산`,
  loans: `grossloans grossloan totalloans totalgrossloans totalloansandleases grossloansandleases loansandleasesreceivablenetofdeferredincome grossadvances grossloansandadvances
      grossloansadvancestocustomers financingreceivableexcludingaccruedinterestbeforeallowanceforcreditloss notesreceivablegross carteiradecreditoclassificada |
    loansandleases loansandadvances loansandadvancestocustomers customerloans loanstocustomers advances kredite kundenkredite forderungenankunden
      pretsalaclientele prestamos carteradecredito creditiversoclientela carteiradecredito operacoesdecredito kredit kredityangdiberikan krediler
      кредитыклиентам 貸出金 贷款总额 发放贷款和垫款 대출채권 |
    netloans netloan loansnet netloansandleases netadvances loansandleasesreceivablenetreportedamount financingreceivableexcludingaccruedinterestafterallowanceforcreditloss`,
  loans_first_lien: 'firstlienloans | residentialmortgages residentialmortgageloans',
  loans_junior_lien: 'juniorlienloans | homeequityloans',
  loans_construction: 'constructionandlanddevelopment constructionandlanddevelopmentloans',
  loans_commercial_property: 'commercialrealestateloans creloans',
  loans_business: 'commercialandindustrialloans ciloans',
  loans_cards: 'cardloans',
  loans_consumer: '| consumerloans',
  loan_allowance: `allowanceforloanlosses allowanceforloanandleaselosses allowanceforloansandleaselosses loanlossreserves loanlossreserve reserveforloanlosses
    loansandleasesreceivableallowance financingreceivableallowanceforcreditlossexcludingaccruedinterest 貸倒引当金 贷款损失准备 대손충당금 |
    allowanceforcreditlosses financingreceivableallowanceforcreditlosses`,
  noncurrent_loans: `noncurrentloansandleases nonperformingloans totalnonperformingloans npls grossnpa grossnpas notleidendekredite 不良贷款 不良贷款余额 고정이하여신 | impairedloans`,
  foreclosed_assets:
    'otherrealestateowned oreo otherrealestateandforeclosedassets otherrealestateownedforeclosed realestateacquiredthroughforeclosure',
  htm_cost:
    'heldtomaturitysecurities securitiesheldtomaturity htmsecurities debtsecuritiesheldtomaturityexcludingaccruedinterestafterallowanceforcreditloss',
  htm_fair_value: 'heldtomaturitysecuritiesfairvalue',
  afs_cost: 'availableforsaledebtsecuritiesamortizedcostbasis availableforsalesecuritiesamortizedcost',
  afs_fair_value:
    'availableforsalesecuritiesdebtsecurities | availableforsalesecurities securitiesavailableforsale afssecurities',
  trading_assets:
    'tradingaccountassets financialassetsheldfortrading handelsaktiva | tradingsecurities tradingassetsecurities',
  cash: `cashandbalancesduefromdepositoryinstitutions cashandcashequivalents cashandequivalents cashequivalents cashandcashequivalentsatcarryingvalue 現金預け金 |
    cashandduefrombanks cashandbalanceswithcentralbanks barreserve disponibilidades`,
  deposits: `totaldeposits depositstotal | customerdeposits totalcustomerdeposits depositsfromcustomers customeraccounts einlagen kundeneinlagen depots depotsdelaclientele
    depositos depositostotais depositi danapihakketiga mevduat средстваклиентов 預金 吸收存款 存款总额 예수부채 예수금 ودائعالعملاء`,
  minority_interests: 'minorityinterest noncontrollinginterests noncontrollinginterest',
  accumulated_oci:
    'accumulatedothercomprehensiveincomeloss accumulatedothercomprehensiveincomelossnetoftax aoci',
  income_taxes: 'incometaxexpense incometaxexpensebenefit taxprovision',
  uninsured_deposits: 'estimateduninsureddeposits depositliabilityuninsured',
  borrowings: 'totalborrowings | borrowing borrowedfunds 借用金 차입부채',
  net_interest_income: `interestincomeexpensenet interestrevenueexpense zinsuberschuss margedinteret margendeintereses marginediinteresse pendapatanbungabersih netfaizgeliri
    чистыепроцентныедоходы 利息净收入 순이자이익`,
  noninterest_income: 'totalnoninterestincome',
  noninterest_expense: 'totalnoninterestexpense totalnoninterestexpenses noninterestexpenses',
  provisions: `provisionforloanlosses provisionforcreditlosses provisionsforcreditlosses provisionforloanandleaselosses provisionforloanleaseandotherlosses
    loanlossprovisions loanlossprovision risikovorsorge`,
  pretax_income: `incomebeforetax incomebeforetaxes incomebeforeincometaxes profitbeforetax profitlossbeforetax pretaxprofit earningsbeforetax ebtinclunusualitems
    incomelossfromcontinuingoperationsbeforeincometaxesextraordinaryitemsnoncontrollinginterest ergebnisvorsteuern resultatavantimpots labasebelumpajak 利润总额`,
  net_income: `netincomeloss netprofit profitaftertax netearnings jahresuberschuss resultatnet beneficioneto resultadoneto utilidadneta utilenetto lucroliquido lababersih
    netkar netdonemkari чистаяприбыль 当期純利益 净利润 당기순이익 صافيالربح صافيالدخل | profitloss profitfortheyear profitfortheperiod`,
  net_charge_offs: 'netloanchargeoffs netwriteoffs allowanceforloanandleaselosseswriteoffsnet',
  dividends:
    'dividendspaid cashdividendspaid totaldividendspaid cashdividends paymentsofdividends | commondividendspaid paymentsofdividendscommonstock',
};

/**
 * Whether a measure is one of a filing's details, such as loans or net income. Their names are everyday words
 * that statements also use for other things, so they are read with more care, and hold up no import.
 */
export function isDetail(measure: Measure): boolean {
  return !(measure in MAIN_WORDS);
}

/** Details by their own names and labels, which are taken as they stand. */
export const OWN_NAMES = new Map(
  MEASURE_NAMES.filter(isDetail).flatMap((name) =>
    [name, MEASURES[name].label].map((words) => [compact(words), name] as const),
  ),
);

/** A detail's own name ranks with its second list of words, since "Total loans" says more than "Loans". */
export const OWN_RANK = 1;

export const MEASURE_INDEX = new Map([
  ...[...OWN_NAMES].map(([words, name]) => [words, { name, rank: OWN_RANK }] as const),
  ...indexed(DETAIL_WORDS),
  ...indexed(MAIN_WORDS),
]);
