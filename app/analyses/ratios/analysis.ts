import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { banksOn } from '../../bank/banks.ts';
import { exclusionsFrom, type Gap } from '../../bank/gap.ts';
import { entitiesNamed } from '../../bank/names.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { sizesInWords } from '../../exhibits/ratios/peers.ts';
import {
  FEWEST_PEERS,
  PeerGroup,
  peersByGroup,
  peersBySize,
  profileOf,
  RATIO_KEYS,
  RATIOS,
  type Profile,
} from '../../models/ratios/index.ts';
import { failed } from '../../outcome.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import { withOneStop } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { spreadChart, summaryOf } from './summary.ts';
import { peersTable, ratiosTable, systemTable, type Peers } from './tables.ts';

const OPTIONS = defineOptions({
  ratio: {
    kind: 'choice',
    default: 'texas_ratio',
    choices: RATIO_KEYS.map((value) => ({ value, label: RATIOS[value].label })),
    label: 'Ratio in focus',
    help: 'It orders the banks, worst first, and is charted. If no bank reports it, another ratio is used.',
  },
  peers: {
    kind: 'choice',
    default: 'size',
    choices: [
      { value: 'size', label: 'Banks of like size' },
      { value: 'group', label: 'The bank’s group' },
      { value: 'list', label: 'My own list' },
    ],
    label: 'Peers',
    help: `Percentiles need at least ${FEWEST_PEERS} peers.`,
  },
  peer_list: {
    kind: 'names',
    default: [],
    source: 'firm',
    label: 'My list of peers',
    help: 'Firms or groups. Every bank is set against them.',
    when: { option: 'peers', is: ['list'] },
  },
  lag: ASSUMPTIONS.lag,
});

function peersOf(profiles: Profile[], { peers, peer_list }: Options<typeof OPTIONS>, data: Dataset): Peers[] {
  const of = (name: string, group: PeerGroup): Peers => ({ name, group, compared: group.members });
  if (peers === 'size')
    return peersBySize(profiles).map((group) => of(sizesInWords(group, data.currency), group));
  if (peers === 'group')
    return peersByGroup(profiles).map((group) => of(group.members[0].bank.entity.group ?? 'No group', group));
  const chosen = new Set(peer_list.flatMap((name) => entitiesNamed(data, 'peer_list', name)));
  const members = profiles.filter(({ bank }) => chosen.has(bank.entity));
  if (members.length < FEWEST_PEERS)
    throw usageProblem(
      `Your list has ${members.length} of the ${FEWEST_PEERS} peers needed, counting those with a filing: add more to peer_list.`,
    );
  return [{ name: 'My list', group: new PeerGroup(members), compared: profiles }];
}

export const ratios = defineAnalysis<typeof OPTIONS>({
  name: 'ratios',
  title: 'Ratios',
  summary:
    'Capital, asset quality, earnings, liquidity, concentration and growth, against peers and a year before.',
  screen: 'institutions',
  manual: 'early-warning.md#ratios',
  method: [
    'The ratios follow the FFIEC’s Uniform Bank Performance Report. Both sides of a ratio come from one filing, and income is the year to date at a yearly rate. A percentile is the share of peers with a lower value, so a high one is good for capital and bad for noncurrent loans. A change is since the filing nearest to a year before.',
    'The US guidance of 2006 on commercial property singles out a bank whose construction loans reach 100% of total capital, or all such loans 300%. The guidance also asks for growth of 50% in three years beside the 300%; that is not tested, so more banks are flagged here.',
  ],
  options: OPTIONS,
  tables: {
    ratios: 'One row a bank: each ratio, its percentile among peers, and its change.',
    system: 'One row a ratio: its spread over all banks, and its formula.',
    peers: 'One row a peer group, with its medians.',
  },
  needs: [['total_assets', 'total_liabilities', 'tier1_capital', 'cet1_capital']],
  pace: 'live',

  run(options, { data }) {
    const gaps = new Map<string, Gap>();
    const profiles = banksOn(data, options).flatMap((bank) => {
      const profile = profileOf(bank);
      if (!failed(profile)) return [profile];
      gaps.set(bank.key, profile);
      return [];
    });
    const focus = [options.ratio, ...RATIO_KEYS].find((key) =>
      profiles.some(({ values }) => values[key] !== null),
    );
    if (!focus)
      throw dataProblem(
        `No institution has a filing that gives a ratio on ${isoDate(data.asOf)}: choose another date, or import filings.`,
      );
    const peers = peersOf(profiles, options, data);
    const sourced = new Map(
      profiles.map((each) => [
        each,
        { bank: each.bank, inputs: [...each.bank.ratioInputs, ...each.filing.inputs] },
      ]),
    );
    const table = ratiosTable(peers, focus, sourced);
    const { figures, findings } = summaryOf(profiles);
    return {
      figures,
      findings: [...findings, ...dataFindings([...sourced.values()], gaps, data)].map(withOneStop),
      charts: [spreadChart(peers, focus)],
      tables: [table, systemTable(table.rows), peersTable(peers)],
      exclusions: exclusionsFrom(gaps),
    };
  },
});
