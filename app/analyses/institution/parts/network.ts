import { fixed, formatChance, listed } from '../../../display/format.ts';
import { GRANGER_OUT, SPILLOVER_TO } from '../../../exhibits/connectedness/columns.ts';
import { distanceInWords, distanceTone, placeInWords } from '../../../exhibits/default-risk/distance.ts';
import {
  CONNECTEDNESS_OPTIONS,
  networkOn,
  receiversOf,
  sourcesOf,
  type ConnectedFirm,
  type Network,
} from '../../../models/connectedness/index.ts';
import { DEFAULT_RISK_OPTIONS, firmDefaults, withDistance } from '../../../models/default-risk/index.ts';
import { failed } from '../../../outcome.ts';
import type { Chart } from '../../../results/chart.ts';
import { readOptions } from '../../../results/options.ts';
import type { Finding } from '../../../results/result.ts';
import { withOneStop } from '../../../results/sections.ts';
import { lacking, peerMeasure, type Part, type Subject } from '../part.ts';

const NAMED = 3;
const MOST_BARS = 8;

function defaultRiskOf({ bank, options: { k, k_for, lag }, context, told }: Subject): Part {
  const { firms, gaps } = firmDefaults(context.data, readOptions(DEFAULT_RISK_OPTIONS, { k, k_for, lag }));
  const measured = withDistance(firms);
  const place = measured.findIndex(({ entity }) => entity === bank.entity);
  if (place < 0) {
    const why = gaps.get(bank.key) ?? firms.find(({ entity }) => entity === bank.entity)?.merton;
    return why && failed(why) ? lacking('distance to default', why) : { findings: [] };
  }
  const { distanceToDefault, cds, inputs } = measured[place];
  const spread = cds && !told.includes('cds') ? ` of ${fixed(cds.spread, 0)} basis points` : '';
  const priced = cds
    ? ` Its CDS spread${spread} prices the chance of default within a year at ${formatChance(cds.probability)}.`
    : '';
  const standing = `${placeInWords(place, measured.length)}.${priced}`;
  const finding: Finding = told.includes('distance')
    ? { tone: 'neutral', text: `By distance to default, it is ${standing}` }
    : {
        tone: distanceTone(distanceToDefault),
        text: `Going by its share price, it is ${distanceInWords(distanceToDefault)}: ${standing}`,
      };
  return { findings: [finding], inputs };
}

function neighboursChart(network: Network, firm: ConnectedFirm): Chart {
  const { shares } = network.spillovers;
  const to = ({ index }: ConnectedFirm): number => shares[index][firm.index];
  const from = ({ index }: ConnectedFirm): number => shares[firm.index][index];
  const closest = sourcesOf(network, firm)
    .sort((a, b) => to(b) + from(b) - to(a) - from(a))
    .slice(0, MOST_BARS);
  return {
    kind: 'bars',
    name: 'neighbours',
    title: 'The firms whose shares move most with its own',
    categories: closest.map(({ entity }) => entity.name),
    value: { title: 'Share of forecast variance', format: 'percent' },
    series: [
      { name: 'It moves them', values: closest.map(to) },
      { name: 'They move it', values: closest.map(from) },
    ],
  };
}

async function linksOf({ bank, context }: Subject): Promise<Part> {
  const network = await networkOn(readOptions(CONNECTEDNESS_OPTIONS, {}), context);
  // With no other listed firm there is no network to be missing from.
  if (failed(network)) return { findings: [] };
  const firm = network.firms.find(({ entity }) => entity === bank.entity);
  if (!firm) {
    const why = network.gaps.get(bank.key);
    return why ? lacking('links to other firms', why) : { findings: [] };
  }
  const names = (others: ConnectedFirm[]): string =>
    listed(others.slice(0, NAMED).map(({ entity }) => entity.name));
  const text = `Its share price most moves those of ${names(receiversOf(network, firm))}, and is most moved by ${names(sourcesOf(network, firm))}. These are links between prices, not exposures.`;
  return {
    findings: [withOneStop({ tone: 'neutral', text })],
    charts: [neighboursChart(network, firm)],
    peers: [
      peerMeasure('Connectedness', SPILLOVER_TO, network.firms, ({ spilloverTo }) => spilloverTo),
      peerMeasure('Connectedness', GRANGER_OUT, network.firms, ({ grangerOut }) => grangerOut),
    ],
    inputs: firm.inputs,
  };
}

/** What its share price says of its default risk, and of its links to other firms. */
export async function networkPart(subject: Subject): Promise<Part> {
  const { bank } = subject;
  // The part on SRISK has already said that it has no share prices.
  if (bank.departure || !bank.data.quotes(bank.key)) return { findings: [] };
  const [risk, links] = [defaultRiskOf(subject), await linksOf(subject)];
  const inputs = [...(risk.inputs ?? []), ...(links.inputs ?? [])];
  return {
    ...links,
    findings: [...risk.findings, ...links.findings],
    inputs: inputs.length ? inputs : undefined,
  };
}
