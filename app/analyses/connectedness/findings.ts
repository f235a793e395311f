import { FRESHNESS } from '../../bank/freshness.ts';
import {
  counted,
  fixed,
  formatPercent,
  formatValue,
  listed,
  longDate,
  plainPercent,
} from '../../display/format.ts';
import { placeInHistory, type DatedRow } from '../../exhibits/connectedness/history.ts';
import {
  absorbingFactors,
  TURBULENT_DAYS,
  type ByChance,
  type ConnectednessOptions,
  type Network,
} from '../../models/connectedness/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';
import { bySpillover } from './tables.ts';

/** A month this many times as unusual as an ordinary one is pointed out. */
const TURBULENT = 2;

export interface Telling {
  network: Network;
  chance: ByChance;
  history: DatedRow[];
  options: ConnectednessOptions;
}

const whole = (share: number): string => formatPercent(share, 0);
const aside = (text?: string): string => (text ? `, ${text}` : '');

export function keyFigures({ network, chance, options }: Telling): KeyFigure[] {
  const { spillovers, linkCounts, absorption, turbulence } = network;
  const byChance = (value: string): string => `chance gives ${value}`;
  const links =
    options.correction === 'none'
      ? byChance(fixed(options.significance * linkCounts.tests, 0))
      : 'corrected for chance';
  return [
    {
      label: 'Total spillover',
      value: formatPercent(spillovers.total),
      note: `Movement shared with others; ${byChance(whole(chance.spillover))}`,
    },
    {
      label: 'Granger links',
      value: fixed(network.links.length, 0),
      note: `One firm moves a day before another; ${links}`,
    },
    ...(absorption === null || chance.absorption === null
      ? []
      : [
          {
            label: 'Absorption ratio',
            value: formatPercent(absorption),
            note: `Movement due to a few factors; ${byChance(whole(chance.absorption))}`,
          },
        ]),
    {
      label: 'Turbulence',
      value: formatValue(turbulence.ratio, 'multiple'),
      note: 'How unusual the last month was; 1 is ordinary',
      tone: turbulence.ratio >= TURBULENT ? 'warning' : 'neutral',
    },
  ];
}

function headline({ network, chance, history }: Telling): Finding {
  const { firms, spillovers } = network;
  const opening = `Among ${counted(firms.length, 'firm')}, ${whole(spillovers.total)} of the movement in a firm’s share price comes with shocks to the others`;
  // The shuffled figure is one draw, so a small excess over it means nothing.
  if (spillovers.total < 1.25 * chance.spillover + 0.01)
    return { tone: 'neutral', text: `${opening}, which is about what unrelated firms would show by chance.` };
  const leaders = bySpillover(network)
    .slice(0, Math.min(3, firms.length >> 1))
    .map(({ entity }) => entity.name);
  return {
    tone: 'neutral',
    text: `${opening}${aside(placeInHistory(history, 'total_spillover'))}. ${listed(leaders)} ${leaders.length > 1 ? 'pass' : 'passes'} on the most.`,
  };
}

function linksFinding({ network: { firms, links, linkCounts }, options }: Telling): Finding {
  const { tests, uncorrected, discoveries } = linkCounts;
  const most = Math.max(...firms.map(({ grangerOut }) => grangerOut));
  const leaders = firms.filter(({ grangerOut }) => grangerOut === most).map(({ entity }) => entity.name);
  const remaining = options.correction === 'none' ? discoveries : links.length;
  const sentences = [
    `One firm’s return${options.scale_by_garch ? ', scaled by its volatility,' : ''} helps to forecast another’s in ${fixed(uncorrected, 0)} of ${counted(tests, 'pair')}, where a test at ${plainPercent(options.significance)} would find about ${fixed(options.significance * tests, tests < 100 ? 1 : 0)} by chance.`,
    uncorrected > 0 &&
      `After a correction for chance, ${remaining ? fixed(remaining, 0) : 'none'} ${remaining > 1 ? 'remain' : 'remains'}.`,
    remaining > 0 &&
      leaders.length <= 3 &&
      `${listed(leaders)} ${leaders.length > 1 ? 'each lead' : 'leads'} ${counted(most, 'firm')}${options.correction === 'none' ? ' before the correction' : ''}.`,
  ];
  return { tone: 'neutral', text: sentences.filter(Boolean).join(' ') };
}

function comovementFindings({
  network: { firms, absorption, turbulence },
  chance,
  history,
}: Telling): Finding[] {
  const factors = absorbingFactors(firms.length);
  const isMostlyChance = absorption !== null && Number(chance.absorption) > 0.75 * absorption;
  const doubt = isMostlyChance ? ' Unrelated firms with the same volatilities would give most of that.' : '';
  const absorbed: Finding =
    absorption === null
      ? {
          tone: 'warning',
          text: 'There is no absorption ratio: the window has too few days for so many firms.',
        }
      : {
          tone: 'neutral',
          text: `${factors === 1 ? 'One common factor explains' : `The ${factors} largest common factors explain`} ${whole(absorption)} of all variance${aside(placeInHistory(history, 'absorption_ratio'))}.${doubt}`,
        };
  const turbulent: Finding = {
    tone: 'warning',
    text: `The last ${TURBULENT_DAYS} days were turbulent: prices strayed from their usual pattern, and turbulence was ${fixed(turbulence.ratio, 1)} times its level on the days before${aside(placeInHistory(history, 'turbulence_ratio'))}.`,
  };
  return turbulence.ratio >= TURBULENT ? [turbulent, absorbed] : [absorbed];
}

function cautions({ network, options }: Telling, asOf: number): Finding[] {
  const { firms, days, spillovers, unscaled, gaps } = network;
  const last = days[days.length - 1];
  const patchy = firms.filter(({ daysMissed }) => daysMissed).map(({ entity }) => entity.name);
  const leftOut = [...gaps.values()].filter(({ code }) => code !== 'not_listed' && code !== 'left').length;
  const texts = [
    spillovers.penalty > 0 &&
      `${counted(days.length, 'day')} are few for ${counted(firms.length, 'firm')}${options.lags > 1 ? ` and ${options.lags} lags` : ''}, so the VAR behind the spillovers was shrunk by ridge regression. Compare its figures only with those of as many firms.`,
    leftOut > 0 &&
      `${counted(leftOut, 'listed firm')} ${leftOut > 1 ? 'are' : 'is'} left out${firms.length === options.most_firms ? `, and the ${options.most_firms} largest are modelled` : ''}; the list of exclusions says why.`,
    patchy.length > 0 &&
      `On some days there is no price for ${listed(patchy, 4)}, and the last one stands. A firm whose price comes late can seem to follow the others.`,
    unscaled.length > 0 &&
      `No volatility model could be fitted for ${listed(
        unscaled.map((index) => firms[index].entity.name),
        4,
      )}, whose returns are not scaled.`,
    asOf - last > FRESHNESS.market.stale &&
      `The returns end on ${longDate(last)}, the last day on which most firms have a price.`,
  ];
  return findingsFrom(texts, { tone: 'warning' });
}

export function findings(telling: Telling, asOf: number): Finding[] {
  return [
    headline(telling),
    linksFinding(telling),
    ...comovementFindings(telling),
    {
      tone: 'neutral',
      code: 'model_limit',
      text: 'These are links between share prices, not exposures: they do not show who owes whom, or what causes what.',
    },
    ...cautions(telling, asOf),
  ];
}
