import type { Bank } from '../../bank/bank.ts';
import {
  leverageOf,
  RATIO_LABELS,
  ratioOf,
  REGULATORY_RATIOS,
  type RatioId,
  type Ratios,
} from '../../bank/ratios.ts';
import type { DecidingFigure, Verdict } from '../../bank/verdict.ts';
import { fixed, formatPercent, formatValue, inSentence, listed, plainPercent } from '../../display/format.ts';
import type { Column, Row, Tone } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

export const LEVEL_TONES: Record<Verdict['level'], Tone> = {
  sound: 'good',
  untested: 'neutral',
  restricted: 'warning',
  breach: 'alert',
  severe: 'alert',
};

/** Each ratio's name in CSV, the same in every analysis. Book equity is shown as leverage. */
export const RATIO_KEYS = {
  cet1: 'cet1_ratio',
  tier1_ratio: 'tier1_ratio',
  total_capital: 'total_capital_ratio',
  tier1_leverage: 'tier1_leverage',
  exposure_leverage: 'exposure_leverage',
  book: 'book_leverage',
  market: 'market_ratio',
} as const satisfies Record<RatioId, string>;

const HELP: Partial<Record<RatioId, string>> = {
  tier1_leverage:
    'Tier 1 over average assets, as in the US; where these are not reported, over total assets.',
  exposure_leverage: 'Tier 1 over leverage exposure: Basel’s leverage ratio, and the US supplementary one.',
  book: 'Total assets over book equity.',
};

export function ratioColumn(id: RatioId): Column {
  return {
    key: RATIO_KEYS[id],
    label: RATIO_LABELS[id],
    format: id === 'book' ? 'multiple' : 'percent',
    help: HELP[id],
  };
}

export function ratioCell(ratios: Ratios, id: RatioId): number | null {
  return id === 'book' ? leverageOf(ratios[id]) : ratioOf(ratios[id]);
}

/** Enough digits that a ratio just below its threshold does not read as equal to it. */
function digitsToTell(value: number, threshold: number): number {
  return [1, 2, 3].find((digits) => fixed(value, digits) !== fixed(threshold, digits)) ?? 1;
}

/** "CET1 ratio 4.0%, under the minimum of 4.5%". */
export function decidingInWords({ ratio, value, threshold, met, of, filed }: DecidingFigure): string {
  const label = RATIO_LABELS[ratio];
  if (ratio === 'book') {
    if (value === null || value <= 0) return 'No book equity';
    const digits = digitsToTell(1 / value, 1 / threshold);
    return `${label} ${formatValue(1 / value, 'multiple', digits)}, ${met ? 'within' : 'over'} the limit of ${formatValue(1 / threshold, 'multiple', digits)}`;
  }
  if (value === null) return `${label}: nothing is left`;
  // A rule's threshold keeps its digits. The top of a buffer is worked out, and has no end of them.
  const digits = digitsToTell(100 * value, 100 * threshold);
  const least = plainPercent(Number(threshold.toFixed(of === 'buffer' ? Math.max(4, digits + 2) : 5)));
  const line =
    typeof of === 'object'
      ? `the ${least} for ${inSentence(of.category)}`
      : `the ${of === 'buffer' ? 'top of the buffer at' : `${of ?? 'minimum'} of`} ${least}`;
  return `${label} ${formatPercent(value, digits)}${filed === undefined ? '' : ` on ${isoDate(filed)}`}, ${met ? 'above' : 'under'} ${line}`;
}

export function untestedInWords(untested: readonly RatioId[]): string {
  return listed(untested.map((id) => inSentence(RATIO_LABELS[id])));
}

/** The figure that decides a verdict, and the tests that could not be made. */
export function verdictInWords({
  deciding,
  untested,
}: Pick<Verdict, 'deciding'> & { untested: readonly RatioId[] }): string {
  if (!deciding) return 'It reports no regulatory capital ratio';
  return decidingInWords(deciding) + (untested.length ? `; not tested: ${untestedInWords(untested)}` : '');
}

export function categoryColumn(verdicts: readonly Verdict[]): Column {
  return {
    key: 'category',
    label: 'Capital category',
    format: 'text',
    tones: Object.fromEntries(verdicts.map(({ category, level }) => [category, LEVEL_TONES[level]])),
    help: 'Under the bank’s rulebook. A test that could not be made is never a pass.',
  };
}

const FILED = [...REGULATORY_RATIOS, 'book'] as const;

/** A bank's category and ratios, under the same names in every analysis. All but the category are details. */
export function capitalColumns(banks: readonly Bank[]): Column[] {
  const verdicts = banks.map(({ verdict }) => verdict);
  const details: Column[] = [
    { key: 'deciding', label: 'Deciding figure', format: 'text' },
    { key: 'rulebook', label: 'Rulebook', format: 'text' },
    ...FILED.map(ratioColumn),
  ];
  return [
    { ...categoryColumn(verdicts), detail: !verdicts.some(({ deciding }) => deciding) },
    ...details.map((column) => ({ ...column, detail: true })),
  ];
}

export function capitalCells({ verdict, rules, ratios }: Bank): Row {
  const row: Row = {
    category: verdict.category,
    deciding: verdictInWords(verdict),
    rulebook: rules.rulebook,
  };
  for (const id of FILED) row[RATIO_KEYS[id]] = ratioCell(ratios, id);
  return row;
}
