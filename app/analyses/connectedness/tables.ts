import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import {
  GRANGER_IN,
  GRANGER_OUT,
  SPILLOVER_FROM,
  SPILLOVER_TO,
} from '../../exhibits/connectedness/columns.ts';
import { FIRM_COLUMNS, firmCells } from '../../exhibits/connectedness/firm-columns.ts';
import {
  receiversOf,
  sourcesOf,
  type ByChance,
  type ConnectedFirm,
  type Network,
} from '../../models/connectedness/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

/** For each firm, the table of spillovers lists at most this many sources. */
const MOST_SOURCES = 50;

const ABSORPTION: Column = {
  key: 'absorption_ratio',
  label: 'Absorption ratio',
  format: 'percent',
  help: 'The share of all the firms’ variance that a fifth as many common factors explain.',
};

const PAIR: Column[] = [
  { key: 'from', label: 'From', format: 'entity' },
  { key: 'to', label: 'To', format: 'entity' },
];

export const SYSTEM_COLUMNS: Column[] = [
  { key: 'firms', label: 'Firms', format: 'integer' },
  { key: 'total_spillover', label: 'Total spillover', format: 'percent' },
  { key: 'granger_links', label: 'Granger links', format: 'integer' },
  { key: 'granger_density', label: 'Pairs linked', format: 'percent' },
  ABSORPTION,
  {
    key: 'turbulence',
    label: 'Turbulence',
    format: 'number',
    detail: true,
    help: 'The last month’s mean squared Mahalanobis distance from the days before it.',
  },
  { key: 'turbulence_ratio', label: 'Turbulence, against usual', format: 'multiple', digits: 2 },
  {
    key: 'ridge_penalty',
    label: 'Shrinkage of the VAR',
    format: 'number',
    detail: true,
    help: 'Zero is least squares.',
  },
];

export function systemCells({ firms, spillovers, links, linkCounts, absorption, turbulence }: Network): Row {
  return {
    firms: firms.length,
    total_spillover: spillovers.total,
    granger_links: links.length,
    granger_density: links.length / linkCounts.tests,
    absorption_ratio: absorption,
    turbulence: turbulence.distance,
    turbulence_ratio: turbulence.ratio,
    ridge_penalty: spillovers.penalty,
  };
}

export const LINK_COLUMNS = [SPILLOVER_TO, SPILLOVER_FROM, GRANGER_OUT, GRANGER_IN];

export function linkCells({ spilloverTo, spilloverFrom, grangerOut, grangerIn }: ConnectedFirm): Row {
  return {
    spillover_to: spilloverTo,
    spillover_from: spilloverFrom,
    granger_out: grangerOut,
    granger_in: grangerIn,
  };
}

export function bySpillover({ firms }: Network): ConnectedFirm[] {
  return [...firms].sort((a, b) => b.spilloverTo - a.spilloverTo);
}

export function firmsTable(network: Network): Table {
  const rows = bySpillover(network).map((firm, place) => ({
    rank: place + 1,
    ...firmCells(firm.entity),
    ...linkCells(firm),
    spillover_net: firm.spilloverTo - firm.spilloverFrom,
    moves_most: receiversOf(network, firm)[0].bank.key,
    moved_most_by: sourcesOf(network, firm)[0].bank.key,
    absorption_ratio: network.absorption,
    total_spillover: network.spillovers.total,
    days_missed: firm.daysMissed || null,
    doubts: doubtsCell(firm),
  }));
  const columns: Column[] = [
    { key: 'rank', label: 'Rank', format: 'integer' },
    ...FIRM_COLUMNS,
    ...LINK_COLUMNS,
    {
      key: 'spillover_net',
      label: 'Net spillover',
      format: 'percent',
      detail: true,
      help: 'To others, less from others.',
    },
    {
      key: 'moves_most',
      label: 'Moves most',
      format: 'entity',
      help: 'The firm in whose variance it has its largest share.',
    },
    { key: 'moved_most_by', label: 'Moved most by', format: 'entity', detail: true },
    { ...ABSORPTION, detail: true },
    { key: 'total_spillover', label: 'Total spillover', format: 'percent', detail: true },
    { key: 'days_missed', label: 'Days without a price', format: 'integer', detail: true },
    DOUBTS,
  ];
  return { name: 'firms', title: 'Firms', briefing: true, columns: hidingEmpty(columns, rows), rows };
}

export function systemTable(network: Network, chance: ByChance, significance: number): Table {
  const { days, linkCounts } = network;
  return {
    name: 'system',
    title: 'System',
    note: '“By chance” is what unrelated firms would show.',
    columns: [
      ...SYSTEM_COLUMNS,
      { key: 'spillover_by_chance', label: 'Spillover by chance', format: 'percent' },
      {
        key: 'links_by_chance',
        label: 'Links by chance',
        format: 'number',
        digits: 1,
        help: 'Before any correction.',
      },
      { key: 'absorption_by_chance', label: 'Absorption by chance', format: 'percent' },
      { key: 'first_return', label: 'First return', format: 'date', detail: true },
      { key: 'last_return', label: 'Last return', format: 'date', detail: true },
    ],
    rows: [
      {
        ...systemCells(network),
        spillover_by_chance: chance.spillover,
        links_by_chance: significance * linkCounts.tests,
        absorption_by_chance: chance.absorption,
        first_return: isoDate(days[0]),
        last_return: isoDate(days[days.length - 1]),
      },
    ],
  };
}

export function spilloversTable(network: Network): Table {
  const { firms, spillovers } = network;
  const cut =
    firms.length > MOST_SOURCES + 1 ? ` Only each firm’s ${MOST_SOURCES} largest sources are listed.` : '';
  return {
    name: 'spillovers',
    title: 'Spillovers',
    note: `The share of the second firm’s forecast variance that comes with shocks to the first.${cut}`,
    columns: [...PAIR, { key: 'share', label: 'Share', format: 'percent' }],
    rows: firms
      .flatMap((firm) =>
        sourcesOf(network, firm)
          .slice(0, MOST_SOURCES)
          .map(({ bank, index }) => ({
            from: bank.key,
            to: firm.bank.key,
            share: spillovers.shares[firm.index][index],
          })),
      )
      .sort((a, b) => b.share - a.share),
  };
}

export function linksTable({ firms, links }: Network): Table {
  return {
    name: 'links',
    title: 'Granger links',
    note: 'The first firm’s return helps to forecast the second’s on the next day. A negative statistic means in the opposite direction.',
    columns: [
      ...PAIR,
      { key: 't_statistic', label: 't statistic', format: 'number' },
      { key: 'p_value', label: 'p-value', format: 'number', digits: 4, floor: 0.0001 },
    ],
    rows: links.map(({ from, to, statistic, pValue }) => ({
      from: firms[from].bank.key,
      to: firms[to].bank.key,
      t_statistic: statistic,
      p_value: pValue,
    })),
  };
}
