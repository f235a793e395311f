import type { Dataset, Observation } from './dataset.ts';
import type { Day } from './dates.ts';
import type { Measure } from './measures.ts';

/** A figure that was reported, or worked out from reported ones of the same day. */
export interface Figure {
  value: number;
  day: Day;
  inputs: Observation[];
}

/** Ages in days. A stale input is used and flagged; one that is too old excludes the firm. */
export const FRESHNESS = {
  market: { stale: 7, tooOld: 45 },
  balanceSheet: { stale: 190, tooOld: 550 },
} as const;

type Item = 'total_assets' | 'total_liabilities' | 'book_equity';

/** Assets = liabilities + equity, solved for each item as `first + sign · second`. */
const IDENTITY: Record<Item, [first: Measure, sign: number, second: Measure]> = {
  total_assets: ['total_liabilities', 1, 'book_equity'],
  total_liabilities: ['total_assets', -1, 'book_equity'],
  book_equity: ['total_assets', -1, 'total_liabilities'],
};

/** The last day on or before `day` that has both measures. */
function latestPair(data: Dataset, entity: string, first: Measure, second: Measure, day: Day): Observation[] {
  for (let limit = day; ;) {
    const a = data.latest(entity, first, limit);
    const b = data.latest(entity, second, limit);
    if (!a || !b) return [];
    if (a.day === b.day) return [a, b];
    limit = Math.min(a.day, b.day);
  }
}

/** An item of the last balance sheet on or before `day`: as reported, else from the other two. */
export function balanceSheetItem(
  data: Dataset,
  entity: string,
  item: Item,
  day: Day = data.asOf,
): Figure | undefined {
  const reported = data.latest(entity, item, day);
  const [first, sign, second] = IDENTITY[item];
  const inputs = latestPair(data, entity, first, second, day);
  if (inputs.length && (!reported || inputs[0].day > reported.day))
    return { value: inputs[0].value + sign * inputs[1].value, day: inputs[0].day, inputs };
  return reported && { value: reported.value, day: reported.day, inputs: [reported] };
}
