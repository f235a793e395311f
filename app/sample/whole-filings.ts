import type { BatchContent, Filing } from '../series/batch.ts';
import { partsOf, type Day } from '../series/dates.ts';
import { isFlow, type Measure } from '../series/measures.ts';
import type { FirmOutcome } from '../series/outcomes.ts';
import { SAMPLE_BANKS } from './banks.ts';
import { COMMUNITY_BANKS, recordCommunityBank } from './community-banks.ts';
import { QUARTERS, type Recorder } from './filing.ts';
import { recordListedFilings } from './listed-filings.ts';

/** Every bank's whole filings, and what became of the small ones. `histories` has the large banks' totals. */
export function wholeFilings(histories: BatchContent['series']): {
  filings: Filing[];
  outcomes: FirmOutcome[];
} {
  const firms = [...SAMPLE_BANKS, ...COMMUNITY_BANKS].map(({ key }) => key);
  const columns = QUARTERS.map(() => new Map<Measure, Float64Array>());
  const recorderOf =
    (key: string) =>
    (day: Day): Recorder => {
      const [firm, items] = [firms.indexOf(key), columns[QUARTERS.indexOf(day)]];
      return (measure, value) => {
        let values = items.get(measure);
        if (!values) items.set(measure, (values = new Float64Array(firms.length).fill(NaN)));
        // Filings are in whole thousands.
        values[firm] = Math.round(1000 * value) / 1000 + 0;
      };
    };
  for (const bank of SAMPLE_BANKS)
    recordListedFilings(
      bank,
      histories.filter(({ entity }) => entity === bank.key),
      recorderOf(bank.key),
    );
  const outcomes = COMMUNITY_BANKS.flatMap(({ key }) => recordCommunityBank(key, recorderOf(key)) ?? []);
  const filings = QUARTERS.map((day, at): Filing => ({
    day,
    currency: 'USD',
    firms,
    items: [...columns[at]].map(([measure, values]) => ({
      measure,
      months: isFlow(measure) ? partsOf(day).month : undefined,
      values,
    })),
  }));
  return { filings, outcomes };
}
