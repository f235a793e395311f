import { MONTHS } from '../display/format.ts';
import { MEASURE_NAMES, MEASURES } from '../series/measures.ts';
import { AMOUNT_UNITS, YEAR_ENDS, type Choices, type Setting } from './choices.ts';

export interface SettingInfo {
  label: string;
  /** How to set it on the command line. */
  flag: string;
  /** Each value with its words; absent where the value is typed. */
  options?: Record<string, string>;
  placeholder?: string;
}

/** How each setting is put to the user, in the window and on the command line. */
export const SETTING_INFO: Record<Setting, SettingInfo> = {
  measure: {
    label: 'Measure',
    flag: '--measure, such as --measure price or --measure total_assets',
    options: Object.fromEntries(MEASURE_NAMES.map((name) => [name, MEASURES[name].label])),
  },
  entity: { label: 'Entity', flag: '--entity NAME', placeholder: 'Ticker or other key' },
  role: {
    label: 'Role',
    flag: '--role firm, index or series',
    options: { firm: 'Firms', index: 'Market index', series: 'Other series' },
  },
  date: { label: 'Date', flag: '--date YYYY-MM-DD', placeholder: 'YYYY-MM-DD' },
  unit: {
    label: 'Amounts in',
    flag: '--unit ones, thousands, millions or billions',
    options: Object.fromEntries(
      AMOUNT_UNITS.map((unit) => [unit, unit[0].toUpperCase() + unit.slice(1).replace('-', ' ')]),
    ),
  },
  currency: { label: 'Currency', flag: '--currency, such as --currency EUR', placeholder: 'Not stated' },
  rateUnit: {
    label: 'Rates in',
    flag: '--unit fraction or --unit percent',
    options: { fraction: 'Fractions (0.05)', percent: 'Percent (5)' },
  },
  returns: {
    label: 'Returns',
    flag: '--returns log or --returns simple',
    options: { simple: 'Simple', log: 'Logarithmic' },
  },
  confidence: {
    label: 'VaR confidence',
    flag: '--confidence, such as --confidence 0.95',
    options: { '0.95': '95%', '0.975': '97.5%', '0.98': '98%', '0.99': '99%', '0.999': '99.9%' },
  },
  horizon: { label: 'VaR horizon in days', flag: '--horizon DAYS', placeholder: '1' },
  months: {
    label: 'Months in a flow',
    flag: '--months 3, 6, 12 or ytd',
    options: {
      '1': 'One month',
      '3': 'A quarter',
      '6': 'Half a year',
      '9': 'Nine months',
      '12': 'Twelve months',
      ytd: 'Year to date',
    },
  },
  yearEnd: {
    label: 'Fiscal year ends in month',
    flag: '--year-end MONTH, such as --year-end 3 for March',
    options: Object.fromEntries(YEAR_ENDS.map((month, at) => [month, MONTHS[at]])),
  },
  dateOrder: {
    label: 'Date order',
    flag: '--date-order dmy or --date-order mdy (or ymd)',
    options: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
  },
  dateSystem: {
    label: 'Serial dates from',
    flag: '--date-system 1900 or 1904',
    options: { '1900': '1900', '1904': '1904' },
  },
  dates: {
    label: 'Dates',
    flag: '--dates as-written or period-end',
    options: { 'as-written': 'As written', 'period-end': 'End of their period' },
  },
  decimal: {
    label: 'Decimal mark',
    flag: '--decimal point or --decimal comma',
    options: { point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' },
  },
  encoding: {
    label: 'Encoding',
    flag: '--encoding, such as --encoding utf-8, windows-1250 or shift_jis',
    placeholder: 'windows-1252',
  },
};

/** "Measure: Price; Bilanz: total_assets". */
export function describeChoices({ columns, sheets, ...choices }: Choices): string {
  const settings = (Object.keys(SETTING_INFO) as Setting[]).flatMap((setting) => {
    const { label, options } = SETTING_INFO[setting];
    const value = choices[setting];
    return value === undefined ? [] : [[label, options?.[value] ?? value]];
  });
  return [...settings, ...Object.entries({ ...sheets, ...columns })]
    .map((pair) => pair.join(': '))
    .join('; ');
}
