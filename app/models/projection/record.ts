import { quarterNumber, type Day } from '../../series/dates.ts';
import { VARIABLES, type Quarterly } from '../../series/documents-projection.ts';

/** Past values by variable, then by the number of the quarter. */
export type PastValues = Map<string, Map<number, number>>;

/** Of two documents that give one value, the later stands. */
export function pastValues(documents: readonly Quarterly[]): PastValues {
  const past: PastValues = new Map();
  for (const { start, variables } of documents) {
    const first = quarterNumber(start);
    for (const [variable, values] of Object.entries(withSpread(variables))) {
      const own = past.get(variable) ?? new Map<number, number>();
      values.forEach((value, at) => value !== null && own.set(first + at, value));
      past.set(variable, own);
    }
  }
  return past;
}

/** Adds the credit spread, where it is not given, as the BBB yield less the ten-year yield. */
export function withSpread(variables: Quarterly['variables']): Quarterly['variables'] {
  const [corporate, treasury] = [variables[VARIABLES.corporateYield], variables[VARIABLES.treasuryYield]];
  if (VARIABLES.spread in variables || !corporate || !treasury) return variables;
  const spread = corporate.map((own, at) => {
    const safe = treasury[at] ?? null;
    return own === null || safe === null ? null : Number((own - safe).toPrecision(12));
  });
  return { ...variables, [VARIABLES.spread]: spread };
}

const lastQuarter = ({ start, variables }: Quarterly): number =>
  quarterNumber(start) + Math.max(...Object.values(variables).map(({ length }) => length)) - 1;

/**
 * The levels in the quarter of `day`. Price indices are revised and rebased, so the history that
 * ends soonest after that day is preferred: it was published with the scenario.
 */
export function levelsOn(histories: readonly Quarterly[], day: Day): Map<string, number> {
  const past = pastValues([...histories].sort((a, b) => lastQuarter(b) - lastQuarter(a)));
  const quarter = quarterNumber(day);
  return new Map(
    [...past].flatMap(([variable, values]) => {
      const level = values.get(quarter);
      return level === undefined ? [] : [[variable, level] as const];
    }),
  );
}

/** Each class's mean rate over the four quarters up to this one, where all four are known. */
export function yearOfRates(
  industry: PastValues,
  classes: string[],
  quarter: number,
): Record<string, number> {
  return Object.fromEntries(
    classes.flatMap((name) => {
      const total = [0, 1, 2, 3].reduce(
        (sum, back) => sum + (industry.get(name)?.get(quarter - back) ?? NaN),
        0,
      );
      return Number.isNaN(total) ? [] : [[name, total / 4]];
    }),
  );
}
