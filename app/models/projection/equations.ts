// In the style of the CLASS model (Hirtle, Kovner, Vickery and Bhanot, 2015). Rates are yearly fractions.
import { ALL_LOANS, VARIABLES } from '../../series/documents-projection.ts';

/** How a variable enters an equation. Before the first level, the variable is taken to have stood still. */
export const FORMS = {
  /** In the variable's own unit, over four quarters. */
  change: (levels: readonly number[], at: number) => levels[at] - levels[Math.max(0, at - 4)],
  /** In logarithms, over eight quarters; a rise counts as nothing. */
  fall: (levels: readonly number[], at: number) =>
    Math.max(0, Math.log(levels[Math.max(0, at - 8)] / levels[at])),
  /** In the variable's own unit, over one quarter; a fall counts as nothing. */
  rise: (levels: readonly number[], at: number) => Math.max(0, levels[at] - levels[Math.max(0, at - 1)]),
};

export interface Driver {
  variable: string;
  form: keyof typeof FORMS;
}

/** rate = constant + lag × the last quarter's rate + Σ coefficient × driver. */
export interface Equation {
  constant: number;
  lag: number;
  terms: (Driver & { coefficient: number; standardError: number })[];
  quarters: number;
  rSquared: number;
}

export interface Equations {
  /** The first and last quarter fitted, as "1991 Q2". */
  sample: [string, string];
  /** Net charge-offs over loans, by class. */
  losses: Record<string, Equation>;
  /** Revenue before provisions over assets. */
  revenue: Equation;
  /** The industry's yearly gross revenue over assets, and loans over assets, on average. */
  revenueYield: number;
  loanShare: number;
}

const JOBS: Driver = { variable: VARIABLES.unemployment, form: 'change' };
const HOUSES: Driver = { variable: VARIABLES.housePrices, form: 'fall' };
const PROPERTY: Driver = { variable: VARIABLES.propertyPrices, form: 'fall' };

/** Secured loans follow the price of their security, and the others unemployment. */
export const LOSS_DRIVERS: Record<string, Driver[]> = {
  first_lien: [HOUSES],
  junior_lien: [HOUSES],
  construction: [PROPERTY, HOUSES],
  commercial_property: [PROPERTY],
  business: [JOBS],
  cards: [JOBS],
  consumer: [JOBS],
  other: [JOBS],
  [ALL_LOANS]: [JOBS, HOUSES],
};

export const REVENUE_DRIVERS: Driver[] = [{ variable: VARIABLES.spread, form: 'rise' }];

/** A class with no equation follows all loans, and so do assets. */
export function equationFor({ losses }: Equations, loanClass: string): string {
  return Object.hasOwn(losses, loanClass) ? loanClass : ALL_LOANS;
}

/** Each variable's level today, and then in each quarter. */
export type Levels = Record<string, number[]>;

/** Past its end, a path stays at its last level. */
export function extended(levels: readonly number[], quarters: number): number[] {
  return Array.from({ length: quarters + 1 }, (_, at) => levels[Math.min(at, levels.length - 1)]);
}

/** The rate in each coming quarter. A variable that the scenario lacks stands still. */
export function simulate(equation: Equation, today: number, levels: Levels, quarters: number): number[] {
  const terms = equation.terms
    .filter(({ variable }) => Object.hasOwn(levels, variable))
    .map((term) => ({ ...term, path: extended(levels[term.variable], quarters) }));
  let rate = today;
  return Array.from({ length: quarters }, (_, at) => {
    rate = equation.constant + equation.lag * rate;
    for (const { coefficient, form, path } of terms) rate += coefficient * FORMS[form](path, at + 1);
    return rate;
  });
}
