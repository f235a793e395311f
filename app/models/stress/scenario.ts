import { plainPercent } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { findNamed } from '../../results/named.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate } from '../../series/dates.ts';
import { CRISIS, SCENARIO, type Scenario } from '../../series/documents.ts';
import type { StressOptions } from './options.ts';

const USUAL_ASSET_LOSS = 0.03;

function crises(data: Dataset): Named<Scenario>[] {
  return data.documents(CRISIS).map(({ name, start, end }) => ({ name, replay: { start, end } }));
}

/** The saved scenarios, then the workspace's crises as ready-made ones. */
function offeredScenarios(data: Dataset): Named<Scenario>[] {
  const saved = data.documents(SCENARIO);
  return [...saved, ...crises(data).filter(({ name }) => !saved.some((own) => own.name === name))];
}

export function hasAssetLoss({ assetLoss, losses = {} }: Scenario): boolean {
  return assetLoss !== undefined || Object.keys(losses).length > 0;
}

export function hasMarketShock({ marketFall, replay }: Scenario): boolean {
  return marketFall !== undefined || replay !== undefined;
}

function chosenPeriod({ from, to }: StressOptions, given: Scenario['replay']): Scenario['replay'] {
  if (!from && !to) return given;
  const [start, end] = [from ? parseIsoDate(from) : given?.start, to ? parseIsoDate(to) : given?.end];
  if (start === undefined || end === undefined)
    throw usageProblem('A replayed period needs both of its ends: set from and to.');
  if (end <= start)
    throw usageProblem(`A replayed period must end after it starts: set to later than ${isoDate(start)}.`);
  return { start, end };
}

/** The saved scenario as the other options change it, or the usual one for this kind of workspace. */
export function chosenScenario(
  options: StressOptions,
  data: Dataset,
  mostlyListed: boolean,
): Named<Scenario> {
  if (options.market_fall !== null && (options.crisis || options.from || options.to))
    throw usageProblem('A scenario has a market fall or a replayed period, not both: clear one of them.');
  const saved = options.scenario
    ? findNamed(offeredScenarios(data), options.scenario, 'scenario')
    : undefined;
  const crisis = options.crisis ? findNamed(crises(data), options.crisis, 'crisis') : undefined;
  const replay = options.market_fall === null ? chosenPeriod(options, (crisis ?? saved)?.replay) : undefined;
  const scenario: Scenario = {
    replay,
    marketFall: replay ? undefined : (options.market_fall ?? saved?.marketFall),
    assetLoss: options.asset_loss ?? saved?.assetLoss,
    losses: { ...saved?.losses, ...options.losses },
    rwaGrowth: options.rwa_growth ?? saved?.rwaGrowth,
  };
  if (!saved && !hasMarketShock(scenario) && !hasAssetLoss(scenario))
    Object.assign(scenario, mostlyListed ? { marketFall: options.d } : { assetLoss: USUAL_ASSET_LOSS });

  const origin = saved ?? crisis;
  if (!origin) return { ...scenario, name: shortName(scenario) };
  return {
    ...scenario,
    name: identity(origin) === identity(scenario) ? origin.name : `${origin.name}, changed`,
  };
}

function identity({ marketFall, replay, assetLoss, losses = {}, rwaGrowth = 0 }: Scenario): string {
  return JSON.stringify([marketFall, replay?.start, replay?.end, assetLoss, losses, rwaGrowth]);
}

/** The scenarios to set beside the chosen one. None looks past the as-of date unless it was asked for. */
export function comparedScenarios(
  options: StressOptions,
  data: Dataset,
  chosen: Named<Scenario>,
): Named<Scenario>[] {
  const offered = offeredScenarios(data);
  const others = options.compare.length
    ? options.compare.map((name) => findNamed(offered, name, 'scenario'))
    : offered.filter(({ replay }) => !replay || replay.end <= data.asOf);
  return [...new Set(others)].filter(({ name }) => name !== chosen.name);
}

function shortName({ marketFall, replay, assetLoss, losses = {} }: Scenario): string {
  const parts = [
    marketFall !== undefined && `market falls ${plainPercent(marketFall)}`,
    replay && `replay of ${isoDate(replay.start)} to ${isoDate(replay.end)}`,
    Object.keys(losses).length
      ? 'losses by group or bank'
      : assetLoss !== undefined && `${plainPercent(assetLoss)} of assets lost`,
  ];
  const name = parts.filter(Boolean).join(', ');
  return name[0].toUpperCase() + name.slice(1);
}
