import type { Unit } from '../choices.ts';

const UNIT_WORDS: Record<Unit, string> = {
  ones: 'ones units unit',
  thousands:
    'k thousand thousands ths thous 000 000s 1000 1000s tsd tausend milliers miles migliaia milhares duizend duizenden tys tysiacach tusen tusental tkr',
  millions:
    'm mm mn mln mio mil mill million millions millionen millones milioni milhoes miljoen miljoenen miljoner milionach mkr mnkr',
  billions:
    'b bn bln billion billions mrd md mds mld milliard milliards milliarden miliardi miljard miljarden miljarder bilhoes miliardach mdkr',
  trillions: 'tn trn trillion trillions billionen',
  percent: '% pct percent percentage prozent pourcent pourcentage porcentaje percentuale procent',
  fraction: 'fraction fractions decimal decimals',
};

const UNITS = new Map(
  Object.entries(UNIT_WORDS).flatMap(([unit, words]) =>
    words.split(' ').map((word) => [word, unit as Unit] as const),
  ),
);

const CODES =
  'USD EUR GBP CHF JPY CNY HKD SGD KRW INR IDR MYR THB TWD AUD NZD CAD MXN BRL ARS CLP COP SEK NOK DKK ISK PLN CZK HUF RON BGN HRK RSD UAH RUB TRY ILS SAR AED QAR KWD EGP ZAR NGN KES MAD PKR VND PHP';

const CURRENCIES = new Map([
  ...CODES.split(' ').map((code) => [code, code] as const),
  ...Object.entries({
    $: 'USD',
    US$: 'USD',
    U$: 'USD',
    '€': 'EUR',
    '£': 'GBP',
    '¥': 'JPY',
    '₹': 'INR',
    C$: 'CAD',
    A$: 'AUD',
    R$: 'BRL',
    HK$: 'HKD',
    S$: 'SGD',
    EURO: 'EUR',
    EUROS: 'EUR',
    DOLLARS: 'USD',
    POUNDS: 'GBP',
    STERLING: 'GBP',
    YEN: 'JPY',
    ZL: 'PLN',
    ZŁ: 'PLN',
    KČ: 'CZK',
  }),
]);

/** `word` is in lower case. */
export function unitOf(word: string): Unit | undefined {
  return UNITS.get(word);
}

/** The ISO code for a code, sign or name. */
export function currencyOf(word: string): string | undefined {
  return CURRENCIES.get(word.toUpperCase());
}
