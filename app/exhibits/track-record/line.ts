import { counted, fixed, longDate, plainPercent } from '../../display/format.ts';
import { SHIPPED_RECORD, WORST_SHARE, type DateRecord } from '../../models/track-record/index.ts';
import type { Finding } from '../../results/result.ts';
import { parseIsoDate, type Day } from '../../series/dates.ts';

/** Among fewer banks, the worst 2% are too few to hold the failures. */
export const MANY_BANKS = 1000;

/** The track record in one line: the workspace's own, or else that of the shipped model. */
export function recordFinding(own: DateRecord | undefined): Finding {
  const { date, banks, listed, failures, hits, inWorst, inWorstByCapital } = own ?? SHIPPED_RECORD;
  const day = longDate(parseIsoDate(date) as Day);
  const worst = `. The ${plainPercent(WORST_SHARE)} of banks ranked worst included ${fixed(inWorst, 0)} of the failures; a ranking by equity alone found ${fixed(inWorstByCapital, 0)}`;
  return {
    tone: 'neutral',
    code: 'track_record',
    text: `Track record${own ? ' in this workspace' : ' of the tests on filings, for US banks'}: the list of ${day} held ${fixed(hits, 0)} of the ${counted(failures, 'bank')} that failed within two years, and ${fixed(listed - hits, 0)} that did not${banks >= MANY_BANKS ? worst : ''}.`,
  };
}
