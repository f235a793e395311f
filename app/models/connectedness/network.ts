import { banksOn } from '../../bank/banks.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { contentKey, mapCached } from '../../compute/cached.ts';
import { normalised } from '../../math/principal-axes.ts';
import { dot } from '../../math/statistics.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { chosenFirms, noneMeasured, returnPanel, type PanelFirm } from '../return-panel/index.ts';
import type { ByChance, Estimate, Request } from './estimate.ts';
import { surviving, type GrangerLink } from './granger.ts';
import type { ConnectednessOptions } from './options.ts';
import { chanceTask, networkTask } from './tasks.ts';

/** Two listings of one share differ only by rounding. */
const TWIN_CORRELATION = 0.9999;

export interface ConnectedFirm extends PanelFirm {
  /** Its position in `firms`, in the spillover shares and in the links. */
  index: number;
  spilloverTo: number;
  spilloverFrom: number;
  grangerOut: number;
  grangerIn: number;
}

export interface Network extends Omit<Estimate, 'links'> {
  days: Day[];
  firms: ConnectedFirm[];
  /** After the chosen correction, the strongest first. */
  links: GrangerLink[];
  /** Of `tests` ordered pairs, how many pass alone, and how many after the control of false discoveries. */
  linkCounts: { tests: number; uncorrected: number; discoveries: number };
  gaps: Map<string, Gap>;
}

/** One of each set of twins: counted twice, a firm would seem to be its own closest neighbour. */
function withoutTwins(firms: PanelFirm[], gaps: Map<string, Gap>): PanelFirm[] {
  const shapes = firms.map(({ returns }) => normalised(returns));
  return firms.filter(({ bank }, i) => {
    const twin = firms.find((_, j) => j < i && dot(shapes[i], shapes[j]) > TWIN_CORRELATION);
    if (twin)
      gaps.set(
        bank.key,
        gap('no_fit', `Its returns are the same as those of ${twin.entity.name}, which stands for both.`),
      );
    return !twin;
  });
}

function workFor(
  firms: readonly PanelFirm[],
  options: ConnectednessOptions,
): { key: string; input: Request }[] {
  const { lags, steps, significance, scale_by_garch } = options;
  const settings = { lags, steps, significance, scale_by_garch };
  const series = firms.map(({ returns }) => returns);
  return [
    {
      key: `${contentKey(...series)} ${series.length} ${Object.values(settings)}`,
      input: { series, ...settings },
    },
  ];
}

/** The links between the firms' share prices on the context's date. */
export async function networkOn(options: ConnectednessOptions, context: Context): Promise<OrGap<Network>> {
  const { data } = context;
  // No filing is read, so the publication lag plays no part.
  const panel = returnPanel(banksOn(data, { lag: 0 }, chosenFirms(data, options.firms)), options);
  const { days, gaps } = panel;
  const firms = withoutTwins(panel.firms, gaps);
  if (firms.length < 2) {
    const found = firms.length ? 'there is one' : 'there are none';
    return noneMeasured(
      `A network needs two firms with daily returns, and on ${isoDate(data.asOf)} ${found}`,
      gaps,
      data,
    );
  }
  const [found] = await mapCached(context, networkTask, workFor(firms, options), {
    message: 'Estimating the network',
    bytes: ({ links }) => 1000 + 8 * firms.length ** 2 + 80 * links.length,
  });
  const tests = firms.length * (firms.length - 1);
  const links = surviving(found.links, tests, options.significance, options.correction);
  const connected = firms.map((firm, index) => ({
    ...firm,
    index,
    spilloverTo: found.spillovers.to[index],
    spilloverFrom: found.spillovers.from[index],
    grangerOut: 0,
    grangerIn: 0,
  }));
  for (const { from, to } of links) {
    connected[from].grangerOut++;
    connected[to].grangerIn++;
  }
  const discoveries = surviving(found.links, tests, options.significance, 'false_discovery').length;
  return {
    ...found,
    days,
    gaps,
    links,
    firms: connected,
    linkCounts: { tests, uncorrected: found.links.length, discoveries },
  };
}

export async function byChance(
  { firms }: Network,
  options: ConnectednessOptions,
  context: Context,
): Promise<ByChance> {
  const [found] = await mapCached(context, chanceTask, workFor(firms, options), {
    message: 'Shuffling the days',
  });
  return found;
}

/** The other firms, those that account for most of this one's variance first. */
export function sourcesOf({ firms, spillovers }: Network, { index }: ConnectedFirm): ConnectedFirm[] {
  const shares = spillovers.shares[index];
  return firms.filter((other) => other.index !== index).sort((a, b) => shares[b.index] - shares[a.index]);
}

/** The other firms, those of whose variance this one accounts for most first. */
export function receiversOf(
  { firms, spillovers: { shares } }: Network,
  { index }: ConnectedFirm,
): ConnectedFirm[] {
  return firms
    .filter((other) => other.index !== index)
    .sort((a, b) => shares[b.index][index] - shares[a.index][index]);
}
