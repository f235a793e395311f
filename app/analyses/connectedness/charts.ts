import { counted, fixed, listed } from '../../display/format.ts';
import { SPILLOVER_TO } from '../../exhibits/connectedness/columns.ts';
import { circleLayout, linkedLayout } from '../../math/graph-layout.ts';
import { mean, sum } from '../../math/statistics.ts';
import { sourcesOf, type ConnectedFirm, type Network } from '../../models/connectedness/index.ts';
import { byGroup, NO_GROUP } from '../../models/srisk/index.ts';
import type { Chart, NetworkChart } from '../../results/chart.ts';
import { bySpillover } from './tables.ts';

/** Up to this many firms fit around a circle, or can each have two arrows. */
const FEW_FIRMS = 40;
const MOST_LINKS = 80;
const MOST_GROUPS = 8;
const MOST_BARS = 20;

type Drawn = Pick<NetworkChart, 'nodes' | 'links'>;

/** `links` are between positions in the network's firms. */
function drawn(
  firms: ConnectedFirm[],
  links: NetworkChart['links'],
  sizeOf: (firm: ConnectedFirm) => number,
  layout: 'circle' | 'linked',
): Drawn {
  const places = new Map(firms.map(({ index }, place) => [index, place]));
  const own = links.map(({ from, to, weight }) => ({
    from: places.get(from) as number,
    to: places.get(to) as number,
    weight,
  }));
  const positions =
    layout === 'circle'
      ? circleLayout(firms.length)
      : linkedLayout(
          firms.length,
          own.map(({ from, to }) => [from, to]),
        );
  const isGrouped = byGroup(firms).size <= MOST_GROUPS;
  const nodes = firms.map((firm, place) => ({
    name: firm.entity.name,
    x: positions[place][0],
    y: positions[place][1],
    size: sizeOf(firm),
    ...(isGrouped && { group: firm.entity.group ?? NO_GROUP }),
  }));
  return { nodes, links: own };
}

/** Every firm spills over to every other, so only each one's largest sources are drawn. */
export function spilloverNetwork(network: Network): Chart {
  const { firms, spillovers } = network;
  const each = firms.length > FEW_FIRMS || firms.length < 4 ? 1 : 2;
  const links = firms.flatMap((firm) =>
    sourcesOf(network, firm)
      .slice(0, each)
      .map(({ index }) => ({ from: index, to: firm.index, weight: spillovers.shares[firm.index][index] })),
  );
  const arrows = (firm: ConnectedFirm): number => links.filter(({ from }) => from === firm.index).length;
  const most = Math.max(...firms.map(arrows));
  const hubs = firms.filter((firm) => arrows(firm) === most).map(({ entity }) => entity.name);
  const role = each === 1 ? 'the main source' : 'a main source';
  return {
    kind: 'network',
    name: 'network',
    title:
      hubs.length <= 2 && most > each
        ? `${listed(hubs)} ${hubs.length > 1 ? 'are each' : 'is'} ${role} of shocks for ${counted(most, 'firm')}`
        : 'Where each firm’s shocks come from',
    note: `Arrows come to each firm from the ${each === 1 ? 'one' : 'two'} with the largest share in its variance. A larger mark sends more arrows${firms.length > FEW_FIRMS ? ', and only the largest are named' : ''}.`,
    wide: true,
    briefing: true,
    size: { title: `Firms for which it is ${role}`, format: 'integer' },
    weight: { title: 'Share of variance', format: 'percent' },
    ...drawn(firms, links, arrows, 'linked'),
  };
}

export function grangerNetwork({ firms, links, linkCounts }: Network): Chart[] {
  if (links.length === 0) return [];
  const strongest = links
    .slice(0, MOST_LINKS)
    .map(({ from, to, statistic }) => ({ from, to, weight: Math.abs(statistic) }));
  const isFew = firms.length <= FEW_FIRMS;
  const shown = isFew
    ? [...byGroup(firms).values()].flat()
    : firms.filter(({ index }) => strongest.some(({ from, to }) => from === index || to === index));
  const cut =
    links.length > MOST_LINKS ? ` The strongest ${MOST_LINKS} of ${fixed(links.length, 0)} are drawn.` : '';
  return [
    {
      kind: 'network',
      name: 'granger',
      title: linkCounts.discoveries
        ? 'Whose price moves first'
        : 'No price is shown to move first: these links may be chance',
      note: `Granger links: an arrow points to the firm that follows a day later. A larger mark leads more firms.${cut}`,
      wide: true,
      size: { title: 'Firms it leads', format: 'integer' },
      weight: { title: 'Size of the t statistic', format: 'number' },
      ...drawn(shown, strongest, ({ grangerOut }) => grangerOut, isFew ? 'circle' : 'linked'),
    },
  ];
}

export function spilloverBars(network: Network): Chart {
  const firms = bySpillover(network).slice(0, MOST_BARS);
  return {
    kind: 'bars',
    name: 'spillovers',
    title:
      firms.length < network.firms.length
        ? `The ${MOST_BARS} firms that pass on most`
        : 'What each firm passes on and receives',
    categories: firms.map(({ entity }) => entity.name),
    value: { title: 'Shares of forecast variance', format: 'percent' },
    series: [
      { name: SPILLOVER_TO.label, values: firms.map(({ spilloverTo }) => spilloverTo) },
      { name: 'From others', values: firms.map(({ spilloverFrom }) => spilloverFrom), colour: 'muted' },
    ],
  };
}

export function groupsChart({ firms, spillovers: { shares } }: Network): Chart[] {
  const groups = byGroup(firms);
  if (groups.size < 2 || groups.size > MOST_GROUPS) return [];
  const [labels, members] = [[...groups.keys()], [...groups.values()]];
  const received = (firm: ConnectedFirm, sources: ConnectedFirm[]): number =>
    sum(sources.map((source) => (source === firm ? 0 : shares[firm.index][source.index])));
  return [
    {
      kind: 'heatmap',
      name: 'groups',
      wide: true,
      title: 'Spillovers between groups',
      note: 'The mean share of a firm’s variance that comes from each group’s other firms. A larger group accounts for more.',
      columns: { title: 'From', labels },
      rows: { title: 'To', labels },
      value: { title: 'Share of variance', format: 'percent' },
      cells: members.map((receivers) =>
        members.map((sources) => mean(receivers.map((firm) => received(firm, sources)))),
      ),
    },
  ];
}
