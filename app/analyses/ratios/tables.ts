import { DOUBTS, doubtsCell, type Sourced } from '../../exhibits/bank/data-notes.ts';
import { median, quantile } from '../../math/statistics.ts';
import {
  known,
  overPropertyGuidance,
  RATIO_KEYS,
  RATIOS,
  trendOf,
  type PeerGroup,
  type Profile,
  type RatioKey,
} from '../../models/ratios/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Cell, Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

export interface Peers {
  name: string;
  group: PeerGroup;
  /** The banks that are set against the group. */
  compared: readonly Profile[];
}

const SHOWN: RatioKey[] = [
  'tier1_leverage',
  'cet1_ratio',
  'noncurrent_ratio',
  'texas_ratio',
  'pretax_roa',
  'liquid_ratio',
];
const KEYS = RATIO_KEYS.map((key) => ({ key, percentile: `${key}_percentile`, change: `${key}_change` }));

function ratioColumn(key: RatioKey, focus?: RatioKey): Column {
  const { label, formula } = RATIOS[key];
  return { key, label, format: 'percent', help: formula, detail: key !== focus && !SHOWN.includes(key) };
}

function rowOf(profile: Profile, { name, group }: Peers, sourced: Sourced | undefined): Row {
  const { bank, filing, values } = profile;
  const trend = trendOf(profile);
  const cells: [string, Cell][] = [
    ['firm', bank.key],
    ['total_assets', known(filing.item('total_assets'))],
    ['over_property_guidance', overPropertyGuidance(profile)],
    ['peer_group', name],
    ['filed', isoDate(filing.day)],
    ['compared_with', trend ? isoDate(trend.since.day) : null],
    ['doubts', sourced ? doubtsCell(sourced) : null],
  ];
  for (const { key, percentile, change } of KEYS)
    cells.push(
      [key, values[key]],
      [percentile, group.percentile(key, values[key])],
      [change, trend?.changes[key] ?? null],
    );
  return Object.fromEntries(cells);
}

export function ratiosTable(peers: Peers[], focus: RatioKey, sourced: Map<Profile, Sourced>): Table {
  const sign = RATIOS[focus].worse === 'higher' ? 1 : -1;
  // A bank with no capital left has no ratio to capital, and is worse than any that has.
  const badness = ({ values }: Profile): number =>
    values[focus] === null
      ? ((values.tier1_leverage ?? 1) <= 0 ? 1 : -1) * Number.MAX_VALUE
      : sign * values[focus];
  const rows = peers
    .flatMap((own) => own.compared.map((profile) => ({ profile, own })))
    .sort((a, b) => badness(b.profile) - badness(a.profile))
    .map(({ profile, own }) => rowOf(profile, own, sourced.get(profile)));
  const columns: Column[] = [
    { key: 'firm', label: 'Institution', format: 'entity' },
    { key: 'total_assets', label: 'Total assets', format: 'amount' },
    ...KEYS.flatMap(({ key, percentile, change }): Column[] => {
      const [{ label }, detail] = [RATIOS[key], key !== focus];
      return [
        ratioColumn(key, focus),
        { key: percentile, label: `${label}: percentile`, format: 'percent', digits: 0, detail },
        { key: change, label: `${label}: change`, format: 'percent', detail },
      ];
    }),
    { key: 'over_property_guidance', label: 'Over property guidance', format: 'boolean' },
    { key: 'peer_group', label: 'Peers', format: 'text', detail: true },
    { key: 'filed', label: 'Filing', format: 'date', detail: true },
    { key: 'compared_with', label: 'Earlier filing', format: 'date', detail: true },
    DOUBTS,
  ];
  return {
    name: 'ratios',
    title: 'Every bank',
    note: `Ordered by “${RATIOS[focus].label}”, worst first. A change is in percentage points since the earlier filing.`,
    columns: hidingEmpty(columns, rows),
    rows,
  };
}

export function systemTable(banks: readonly Row[]): Table {
  const numbers = (key: string): number[] =>
    banks.map((row) => row[key]).filter((cell) => typeof cell === 'number');
  const rows = KEYS.flatMap(({ key, change }): Row[] => {
    const [values, changes] = [numbers(key), numbers(change)];
    if (values.length === 0) return [];
    const { topic, label, formula, worse } = RATIOS[key];
    return [
      {
        topic,
        ratio: label,
        median: median(values),
        worst_tenth: quantile(values, worse === 'higher' ? 0.9 : 0.1),
        median_change: changes.length ? Number(median(changes).toFixed(5)) : null,
        banks: values.length,
        key,
        formula,
      },
    ];
  });
  const columns: Column[] = [
    { key: 'topic', label: 'Topic', format: 'text' },
    { key: 'ratio', label: 'Ratio', format: 'text' },
    { key: 'median', label: 'Median bank', format: 'percent' },
    { key: 'worst_tenth', label: 'Worst tenth from', format: 'percent' },
    { key: 'median_change', label: 'Median change', format: 'percent' },
    { key: 'banks', label: 'Banks', format: 'integer' },
    { key: 'key', label: 'Column', format: 'text', detail: true },
    { key: 'formula', label: 'Formula', format: 'text', detail: true },
  ];
  return { name: 'system', title: 'The system', briefing: true, columns: hidingEmpty(columns, rows), rows };
}

export function peersTable(peers: Peers[]): Table {
  const rows = peers.map(({ name, group }) => ({
    peer_group: name,
    banks: group.members.length,
    ...Object.fromEntries(RATIO_KEYS.map((key) => [key, group.median(key)])),
  }));
  const columns: Column[] = [
    { key: 'peer_group', label: 'Peers', format: 'text' },
    { key: 'banks', label: 'Banks', format: 'integer' },
    ...RATIO_KEYS.map((key) => ratioColumn(key)),
  ];
  return { name: 'peers', title: 'Medians of peers', columns: hidingEmpty(columns, rows), rows };
}
