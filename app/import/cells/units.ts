import { AMOUNT_UNITS, UNIT_POWERS, type AmountUnit, type Unit } from '../choices.ts';
import { folded } from './text.ts';

/** In the languages of the G20, and the other main ones of Europe. */
const UNIT_WORDS: Partial<Record<Unit, string>> = {
  ones: 'ones units unit',
  thousands: `k th thousand thousands ths thsd thous 000 000s 1000 1000s tsd tausend tausenden millier milliers miles migliaia mila milhares milhar
    duizend duizenden tys tysiacach tusen tusental tkr tis ribu ribuan тыс тысяч тысячах тысячи ألف آلاف بآلاف بالآلاف بالألف हजार हज़ार 千 천`,
  'ten-thousands': '万 萬 만',
  lakhs: 'lakh lac lacs लाख',
  millions: `m mm mn mln mio mil mill million millions 1000000 millionen millon millones milione milioni milhao milhoes miljoen miljoenen miljoner
    milionach mkr mnkr juta jutaan milyon млн миллион миллионов миллионах مليون ملايين بملايين بالملايين بالمليون मिलियन 百万 百萬 백만`,
  crores: 'crore cr crs करोड़ 千万 천만',
  'hundred-millions': '億 亿 억',
  billions: `b bn bln bil billion billions 1000000000 mrd mia md mds mld milliard milliards milliarde milliarden miliardo miliardi miljard miljarden miljarder
    millardos bilhao bilhoes miliardach mdkr miliar miliaran milyar млрд миллиард миллиардов миллиардах مليار مليارات بمليارات بالمليار अरब 十億 十亿 십억`,
  trillions:
    'tn trn trillion trillions billionen billones trilhao trilhoes triliun trilyun trilyon трлн триллионов تريليون 兆 万亿 조',
  percent:
    '% pct percent percentage prozent pourcent pourcentage porcentaje percentuale procent persen yuzde',
  fraction: 'fraction fractions decimal decimals',
};

const UNITS = new Map<string, Unit>([
  ...AMOUNT_UNITS.map((unit) => [unit, unit] as const),
  ...Object.entries(UNIT_WORDS).flatMap(([unit, words]) =>
    words.split(/\s+/).map((word) => [folded(word), unit as Unit] as const),
  ),
]);

const CODES =
  'USD EUR GBP CHF JPY CNY HKD SGD KRW INR IDR MYR THB TWD AUD NZD CAD MXN BRL ARS CLP COP SEK NOK DKK ISK PLN CZK HUF RON BGN HRK RSD UAH RUB TRY ILS SAR AED QAR KWD EGP ZAR NGN KES MAD PKR VND PHP LKR NPR BDT BHD OMR KZT';

/** Hundredths of a currency, in which some exchanges quote: pence, cents and agorot. */
export const MINOR_CURRENCIES: Partial<Record<string, string>> = {
  GBX: 'GBP',
  ZAC: 'ZAR',
  ILA: 'ILS',
  USX: 'USD',
};
/** These differ from their currency's code only by a small letter. */
export const MINOR_SIGNS: Partial<Record<string, string>> = { GBp: 'GBX', ILs: 'ILA', USd: 'USX' };

const CURRENCY_WORDS = {
  USD: '$ US$ U$ U$S dollars долл долларов',
  EUR: '€ euro euros евро avro',
  GBP: '£ pounds sterling',
  GBX: 'pence',
  JPY: '¥ yen 円',
  CNY: 'rmb renminbi yuan cnh',
  INR: '₹ rs rupee rupees रुपये रुपए',
  IDR: 'rp rupiah',
  KRW: '₩ won 원',
  RUB: '₽ руб рублей рублях rubles roubles',
  TRY: '₺ tl',
  SAR: 'ريال الريالات riyals',
  ZAR: 'rand',
  BRL: 'R$ reais',
  CAD: 'C$ CA$',
  AUD: 'A$ AU$',
  NZD: 'NZ$',
  MXN: 'MX$',
  TWD: 'NT$',
  HKD: 'HK$',
  SGD: 'S$',
  PLN: 'zł',
  CZK: 'Kč',
};

const CURRENCIES = new Map([
  ...[...CODES.split(' '), ...Object.keys(MINOR_CURRENCIES)].map((code) => [folded(code), code] as const),
  ...Object.entries(CURRENCY_WORDS).flatMap(([code, words]) =>
    words.split(' ').map((word) => [folded(word), code] as const),
  ),
]);

/** Unit words that mean something else beside one currency, or nothing without it: "R$ mil" is a thousand. */
const LOCAL_UNITS = new Map<string, AmountUnit>([
  ['IDR t', 'trillions'],
  ['BRL mil', 'thousands'],
  ['IDR rb', 'thousands'],
  ['IDR jt', 'millions'],
  ['BRL bi', 'billions'],
  ['BRL mi', 'millions'],
  ['TRY bin', 'thousands'],
  ['EUR bio', 'trillions'],
]);

/** Such words need no folding, which is slow. */
const isPlain = (word: string): boolean => /^[ -~]*$/.test(word);

/** `word` is in lower case. `currency` is the one that stands beside it. */
export function unitOf(word: string, currency = ''): Unit | undefined {
  return LOCAL_UNITS.get(`${currency} ${word}`) ?? UNITS.get(isPlain(word) ? word : folded(word));
}

export function isAmountUnit(unit: Unit | undefined): unit is AmountUnit {
  return unit !== undefined && unit in UNIT_POWERS;
}

export function unitOfPower(power: number): AmountUnit | undefined {
  return AMOUNT_UNITS.find((unit) => UNIT_POWERS[unit] === power);
}

/** The ISO code for a code, sign or name; or one of `MINOR_CURRENCIES`. */
export function currencyOf(word: string): string | undefined {
  return Object.hasOwn(MINOR_SIGNS, word)
    ? MINOR_SIGNS[word]
    : CURRENCIES.get(isPlain(word) ? word.toLowerCase() : folded(word));
}
