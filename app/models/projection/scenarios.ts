// Which of the workspace's scenarios a run takes.
import { findNamed } from '../../results/named.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import {
  ECONOMIC_HISTORY,
  isPriceIndex,
  PROJECTION_SCENARIO,
  REPLAY_NAME,
  VARIABLES,
  type EconomicPaths,
  type ProjectionScenario,
} from '../../series/documents-projection.ts';
import { levelsOn } from './record.ts';
import { SHIPPED } from './shipped.ts';

export type Scenario = Named<ProjectionScenario>;

/** The crisis of 2008 as changes from today's levels; with no history imported, from those of 2007. */
export function replayOf2008(data: Dataset): Named<EconomicPaths> {
  const today = levelsOn(data.documents(ECONOMIC_HISTORY), data.asOf);
  const paths = Object.entries(SHIPPED.crisis).map(([variable, levels]) => {
    const origin = today.get(variable) ?? levels[0];
    const moved = levels.map((level) =>
      isPriceIndex(variable) ? (origin * level) / levels[0] : origin + level - levels[0],
    );
    return [variable, moved.map((level) => Number(level.toPrecision(12)))] as const;
  });
  return {
    name: REPLAY_NAME,
    type: 'economy',
    origin: Object.fromEntries(paths.map(([variable, levels]) => [variable, levels[0]])),
    variables: Object.fromEntries(paths.map(([variable, levels]) => [variable, levels.slice(1)])),
  };
}

export const isBaseline = ({ name }: Scenario): boolean => /\bbase(line)?\b/i.test(name.replaceAll('_', ' '));

/** "Supervisory Severely Adverse 2026" is "severely adverse". */
export function shortName(name: string): string {
  return name
    .toLowerCase()
    .replace(/\b(supervisory|scenario|\d{4}( q\d)?)\b/g, '')
    .replace(/[\W_]+/g, ' ')
    .trim();
}

function drivesLosses(scenario: Scenario): boolean {
  if (scenario.type === 'losses' || scenario.effects?.length) return true;
  return Object.values(VARIABLES).some((variable) => variable in scenario.variables);
}

/** The first by each score in turn, the lowest first. */
function best<Item>(items: readonly Item[], ...scores: ((item: Item) => number)[]): Item | undefined {
  return [...items].sort((a, b) => scores.reduce((order, score) => order || score(a) - score(b), 0))[0];
}

const QUARTER_DAYS = 91;

/** In half years, from the quarter after the as-of date. */
const distance =
  ({ asOf }: Dataset) =>
  ({ start }: Scenario): number =>
    start === undefined ? 0 : Math.round(Math.abs(start - asOf - QUARTER_DAYS) / (2 * QUARTER_DAYS));

/** By a part of its name. Among the same scenario of several years, the nearest to the as-of date. */
export function scenarioNamed(data: Dataset, name: string): Scenario {
  const stored = data.documents(PROJECTION_SCENARIO);
  const all = stored.some((own) => own.name === REPLAY_NAME) ? stored : [...stored, replayOf2008(data)];
  const wanted = name.toLowerCase().replaceAll('_', ' ');
  const partial = all.filter(
    (own) => own.name.toLowerCase().replaceAll('_', ' ').includes(wanted) && drivesLosses(own),
  );
  const whole = partial.filter((own) => shortName(own.name) === shortName(name));
  const alike = whole.length ? whole : partial;
  const isOne = new Set(alike.map((own) => shortName(own.name))).size === 1;
  const exact = all.find((own) => own.name.toLowerCase() === name.toLowerCase());
  return exact ?? (isOne ? best(alike, distance(data)) : undefined) ?? findNamed(all, name, 'scenario');
}

export function defaultScenario(data: Dataset): Scenario {
  const rank = ({ name }: Scenario): number =>
    /sever/i.test(name) ? 0 : /advers|stress/i.test(name) ? 1 : 2;
  const usable = data
    .documents(PROJECTION_SCENARIO)
    .filter((own) => !own.isDraft && !isBaseline(own) && drivesLosses(own));
  return best(usable, rank, distance(data)) ?? replayOf2008(data);
}

/** The baseline that came with a scenario: of the same type, and for the same dates. */
export function baselineFor(data: Dataset, scenario: Scenario): Scenario | undefined {
  return data
    .documents(PROJECTION_SCENARIO)
    .find(
      (own) =>
        isBaseline(own) && drivesLosses(own) && own.type === scenario.type && own.start === scenario.start,
    );
}
