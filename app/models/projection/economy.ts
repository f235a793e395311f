// An economic scenario made ready to run: with today's levels, and the user's changes.
import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import {
  classNamed,
  ECONOMIC_HISTORY,
  isPriceIndex,
  quarterAfter,
  variableNamed,
  VARIABLES,
  type EconomicPaths,
  type Effect,
} from '../../series/documents-projection.ts';
import type { Levels } from './equations.ts';
import { levelsOn, withSpread } from './record.ts';

export interface Economy {
  levels: Levels;
  effects: Effect[];
  quarters: number;
  /** The variables whose level today is not known, and was worked back from the scenario's first two quarters. */
  guessedOrigins: string[];
  /** Each variable that was left out for a blank, with the first quarter that has one. */
  blanks: Map<string, number>;
}

/** A price index that moves by more than this in the first quarter is on another base than the history's. */
const LARGEST_STEP = Math.log(1.3);

function workedBack(variable: string, [first, second = first]: number[]): number {
  return Number((isPriceIndex(variable) ? (first * first) / second : 2 * first - second).toPrecision(12));
}

export function economyOf(scenario: Named<EconomicPaths>, data: Dataset): Economy {
  const { start, origin = {}, effects = [] } = scenario;
  const variables = withSpread(scenario.variables);
  const history =
    start === undefined ? undefined : levelsOn(data.documents(ECONOMIC_HISTORY), quarterAfter(start, -1));
  const given = withSpread(
    Object.fromEntries(Object.entries(origin).map(([name, level]) => [name, [level]])),
  );
  const quarters = Math.max(0, ...Object.values(variables).map(({ length }) => length));
  const economy: Economy = { levels: {}, effects, quarters, guessedOrigins: [], blanks: new Map() };
  for (const [variable, values] of Object.entries(variables)) {
    const path = values.filter((value) => value !== null);
    if (path.length < quarters) {
      economy.blanks.set(variable, [...values, null].indexOf(null) + 1);
      continue;
    }
    const past = history?.get(variable);
    const fits =
      past !== undefined && !(isPriceIndex(variable) && Math.abs(Math.log(path[0] / past)) > LARGEST_STEP);
    const today = given[variable]?.[0] ?? (fits ? past : undefined);
    if (today === undefined) economy.guessedOrigins.push(variable);
    economy.levels[variable] = [today ?? workedBack(variable, path), ...path];
  }
  return economy;
}

/** "unemployment.4" is the name and the count. */
export function editedCell(key: string, last: number, first = 0): [name: string, at: number] {
  const [, name, digits] = /^(.+)\.(\d+)$/.exec(key) ?? [];
  if (name && Number(digits) >= first && Number(digits) <= last) return [name, Number(digits)];
  throw usageProblem(
    `The option edits needs a name, a point and a number from ${first} to ${last}, not "${key}".`,
  );
}

export function variableIn(variables: Iterable<string>, name: string): string | undefined {
  const wanted = variableNamed(name).toLowerCase();
  return [...variables].find((own) => own.toLowerCase() === wanted);
}

export function withEdits(
  economy: Economy,
  edits: Record<string, number>,
  added: Record<string, number>,
): Economy {
  const levels = structuredClone(economy.levels);
  const find = (name: string, option: string): string => {
    const variable = variableIn(Object.keys(levels), name);
    if (variable) return variable;
    throw usageProblem(
      `The option ${option} names "${name}", and the scenario has ${listed(Object.keys(levels))}. To add a variable, give its level today: edits=${name}.0:100.`,
    );
  };
  const cells = Object.entries(edits).map(
    ([key, level]) => [...editedCell(key, economy.quarters), level] as const,
  );
  for (const [name, at, level] of cells)
    if (at === 0 && !variableIn(Object.keys(levels), name))
      levels[variableNamed(name)] = Array.from({ length: economy.quarters + 1 }, () => level);
  const known = new Set<string>();
  for (const [name, at, level] of cells) {
    const variable = find(name, 'edits');
    if (level <= 0 && isPriceIndex(variable))
      throw usageProblem(
        `${variable} are an index, and must stay above zero: change ${name}.${at} in the option edits.`,
      );
    // The spread is the gap between the two yields, and so moves with either.
    const sign = Number(variable === VARIABLES.corporateYield) - Number(variable === VARIABLES.treasuryYield);
    if (sign && VARIABLES.spread in levels)
      levels[VARIABLES.spread][at] += sign * (level - levels[variable][at]);
    levels[variable][at] = level;
    if (at === 0) known.add(variable);
  }
  const effects = Object.entries(added).map(([key, size]): Effect => {
    const [, name, loanClass] = /^(.+)\/([^/]+)$/.exec(key) ?? [];
    if (!name) throw usageProblem(`The option effects needs a variable, a slash and a class, not "${key}".`);
    return { variable: find(name, 'effects'), loanClass: classNamed(loanClass), size };
  });
  const kept = economy.effects.filter(
    (own) =>
      !effects.some(({ variable, loanClass }) => variable === own.variable && loanClass === own.loanClass),
  );
  return {
    ...economy,
    levels,
    effects: [...kept, ...effects].filter(({ size }) => size !== 0),
    guessedOrigins: economy.guessedOrigins.filter((variable) => !known.has(variable)),
  };
}

/** The variables that the equations need and the scenario lacks. It cannot run with a blank in one, or with none. */
export function lackingIn(
  name: string,
  { levels, blanks, effects }: Economy,
  needed: string[],
  reserve: string[],
): string[] {
  const lacking = [...needed, ...reserve].filter((variable) => !Object.hasOwn(levels, variable));
  const blank = [...lacking, ...effects.map(({ variable }) => variable)].find((variable) =>
    blanks.has(variable),
  );
  if (blank)
    throw dataProblem(
      `The scenario "${name}" has no value for "${blank}" in its quarter ${blanks.get(blank)}: fill it in, and import the file again.`,
    );
  if (effects.length === 0 && needed.every((variable) => lacking.includes(variable)))
    throw dataProblem(
      `The scenario "${name}" has none of the variables that drive losses (${listed(needed)}): add one, or say what its own variables do with the option effects.`,
    );
  return lacking;
}
