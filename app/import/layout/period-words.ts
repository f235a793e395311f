/** The months that a flow covers, or `ytd` for those since the start of the fiscal year. */
export type FlowMonths = number | 'ytd';

const COUNTS: Record<string, number> = { one: 1, three: 3, six: 6, nine: 9, twelve: 12 };

/** "Quarterly" is not among them, since quarterly filings often give the year to date. */
const PERIOD_WORDS = new RegExp(
  String.raw`(?<![\p{L}\d])(?:(?<ytd>ytd|year[-_ ]to[-_ ]date|kumuliert|acumulado|累計|累计)` +
    String.raw`|(?<year>ttm|ltm|trailing(?: twelve months| 12 months)?|annual|yearly|full[-_ ]year|jahrlich|annuel|anual)` +
    String.raw`|(?<count>1|3|6|9|12|one|three|six|nine|twelve)[-_ ]?months?(?: ended)?)(?![\p{L}\d])`,
  'gu',
);

/** The one length of period that a folded text names. */
export function monthsIn(text: string): FlowMonths | undefined {
  const named = new Set(
    Array.from(text.matchAll(PERIOD_WORDS), ({ groups = {} }): FlowMonths =>
      groups.ytd ? 'ytd' : groups.year ? 12 : (COUNTS[groups.count] ?? Number(groups.count)),
    ),
  );
  return named.size === 1 ? [...named][0] : undefined;
}

export function withoutPeriodWords(text: string): string {
  return text.replace(PERIOD_WORDS, ' ');
}

/** The months in a cell that gives a period: `FY`, `FY2024`, `2024`, `9M`, `TTM` or `3 months Mar-31-2024`. */
export function monthsOfPeriod(cell: string): FlowMonths | undefined {
  const text = cell.toLowerCase().replace(/\s+/g, ' ');
  if (/^(fy ?[-\d/]*|(19|20)\d\d( ?fy)?)$|^year end/.test(text)) return 12;
  if (/^quarter end/.test(text)) return 3;
  return Number(/^(1|3|6|9|12)m$/.exec(text)?.[1]) || monthsIn(text);
}
