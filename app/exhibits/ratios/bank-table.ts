import type { Bank } from '../../bank/bank.ts';
import { fixed, inSentence, longDate } from '../../display/format.ts';
import { peersBySize, profileOf, RATIO_KEYS, RATIOS, trendOf } from '../../models/ratios/index.ts';
import { failed } from '../../outcome.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Table } from '../../results/result.ts';
import { sizesInWords } from './peers.ts';

/** One bank's ratios, with their change and its place among the banks of its size. */
export function ratiosTables(bank: Bank, banks: readonly Bank[]): Table[] {
  const own = profileOf(bank);
  // Capital and growth alone are on the page already.
  if (
    failed(own) ||
    RATIO_KEYS.every((key) => own.values[key] === null || /Capital|Growth/.test(RATIOS[key].topic))
  )
    return [];
  const profiles = banks
    .map((each) => (each === bank ? own : profileOf(each)))
    .filter((each) => !failed(each)) as (typeof own)[];
  const [peers] = peersBySize(profiles).filter(({ members }) => members.includes(own));
  const trend = trendOf(own);
  const rows = RATIO_KEYS.filter((key) => own.values[key] !== null).map((key) => ({
    topic: RATIOS[key].topic,
    ratio: RATIOS[key].label,
    value: own.values[key],
    change: trend?.changes[key] ?? null,
    peer_median: peers.median(key),
    percentile: peers.percentile(key, own.values[key]),
    key,
  }));
  const columns: Column[] = [
    { key: 'topic', label: 'Topic', format: 'text' },
    { key: 'ratio', label: 'Ratio', format: 'text' },
    { key: 'value', label: 'This bank', format: 'percent' },
    { key: 'change', label: 'Change', format: 'percent' },
    { key: 'peer_median', label: 'Median of peers', format: 'percent' },
    {
      key: 'percentile',
      label: 'Percentile',
      format: 'percent',
      digits: 0,
      help: 'The share of peers with a lower value.',
    },
    { key: 'key', label: 'Column', format: 'text', detail: true },
  ];
  const since = trend ? ` Changes are in percentage points since ${longDate(trend.since.day)}.` : '';
  const note = `Peers are the ${fixed(peers.members.length, 0)} banks of like size (${inSentence(sizesInWords(peers, bank.data.currency))}).${since}`;
  return [
    { name: 'ratios', title: 'Ratios', note, briefing: true, columns: hidingEmpty(columns, rows), rows },
  ];
}
