import { dataProblem } from '../../errors.ts';
import { classicalErrors, leastSquares, ones } from '../../math/regression.ts';
import { covariance, dot, mean } from '../../math/statistics.ts';
import { ALL_LOANS, INDUSTRY_AMOUNTS, isPriceIndex } from '../../series/documents-projection.ts';
import {
  FORMS,
  LOSS_DRIVERS,
  REVENUE_DRIVERS,
  type Driver,
  type Equation,
  type Equations,
} from './equations.ts';
import type { PastValues } from './record.ts';

const FEWEST_QUARTERS = 24;
const LONGEST_REACH = 8;

/** Support in 2020 and 2021 broke the link from unemployment to losses, and the changes of 2022 reach back to them. */
const isLeftOut = (quarter: number): boolean => quarter >= 4 * 2020 && quarter < 4 * 2023;

const labelOf = (quarter: number): string => `${Math.floor(quarter / 4)} Q${(quarter % 4) + 1}`;

type Fit = Equation & { fitted: number[] };

function driverIn(history: PastValues, { variable, form }: Driver, quarter: number): number {
  const levels = Array.from(
    { length: LONGEST_REACH + 1 },
    (_, at) => history.get(variable)?.get(quarter - LONGEST_REACH + at) ?? NaN,
  );
  return FORMS[form](levels, LONGEST_REACH);
}

/** Least squares on the rate's own lag and its drivers. */
function fit(name: string, rates: Map<number, number>, drivers: Driver[], history: PastValues): Fit {
  const lacking = drivers.find(({ variable }) => !history.has(variable));
  if (lacking)
    throw dataProblem(
      `The history of the economy has no "${lacking.variable}": import it, or name other variables in the option drivers.`,
    );
  const rowOf = (quarter: number): number[] => [
    rates.get(quarter) ?? NaN,
    rates.get(quarter - 1) ?? NaN,
    ...drivers.map((driver) => driverIn(history, driver, quarter)),
  ];
  const fitted = [...rates.keys()].filter(
    (quarter) => !isLeftOut(quarter) && rowOf(quarter).every(Number.isFinite),
  );
  if (fitted.length < FEWEST_QUARTERS)
    throw dataProblem(
      `The equation for ${name} needs ${FEWEST_QUARTERS} quarters with both the industry's figures and the economy's, outside 2020 to 2022, and has ${fitted.length}: import a longer history.`,
    );
  const rows = fitted.map(rowOf);
  const [y, ...columns] = rows[0].map((_, column) => Float64Array.from(rows, (row) => row[column]));
  const result = leastSquares(y, [ones(y.length), ...columns]);
  if (!result || Math.abs(result.coefficients[1]) >= 1)
    throw dataProblem(
      `The equation for ${name} ${result ? 'does not settle, since its lag is 1 or more' : 'has a variable that never moves, or two that move as one'}: import a longer history, or choose other drivers.`,
    );
  const [constant, lag, ...coefficients] = result.coefficients;
  const errors = classicalErrors(result, y.length - result.coefficients.length).slice(2);
  return {
    constant,
    lag,
    terms: drivers.map((driver, at) => ({
      ...driver,
      coefficient: coefficients[at],
      standardError: errors[at],
    })),
    quarters: y.length,
    rSquared: 1 - dot(result.residuals, result.residuals) / (covariance(y, y) * (y.length - 1)),
    fitted,
  };
}

function overAssets(industry: PastValues, amount: string, times: number): Map<number, number> {
  const assets = industry.get(INDUSTRY_AMOUNTS.assets);
  return new Map(
    [...(industry.get(amount) ?? [])].flatMap(([quarter, value]) => {
      const base = assets?.get(quarter);
      return base ? [[quarter, (times * value) / base] as const] : [];
    }),
  );
}

export function classesIn(industry: PastValues): string[] {
  const amounts: string[] = Object.values(INDUSTRY_AMOUNTS);
  return [...industry.keys()].filter((name) => !amounts.includes(name));
}

/** An equation for each class in the industry's record, and for revenue if the record has it. `variables` replace the usual drivers of losses. */
export function estimate(
  industry: PastValues,
  history: PastValues,
  variables: string[] = [],
): Pick<Equations, 'sample' | 'losses'> & Partial<Equations> {
  const chosen = variables.map((variable): Driver => ({
    variable,
    form: isPriceIndex(variable) ? 'fall' : 'change',
  }));
  const quarters: number[] = [];
  const equation = (name: string, rates: Map<number, number> | undefined, drivers: Driver[]): Equation => {
    const { fitted, ...rest } = fit(name, rates ?? new Map(), drivers, history);
    quarters.push(...fitted);
    return rest;
  };
  const losses = Object.fromEntries(
    classesIn(industry).map((name) => {
      const usual = Object.hasOwn(LOSS_DRIVERS, name) ? LOSS_DRIVERS[name] : LOSS_DRIVERS[ALL_LOANS];
      return [name, equation(name, industry.get(name), chosen.length ? chosen : usual)];
    }),
  );
  const revenue = overAssets(industry, INDUSTRY_AMOUNTS.revenue, 4);
  const average = (amount: string, times: number): number =>
    mean([...overAssets(industry, amount, times).values()]);
  const others = revenue.size > 0 &&
    REVENUE_DRIVERS.every(({ variable }) => history.has(variable)) && {
      revenue: equation('revenue', revenue, REVENUE_DRIVERS),
      revenueYield: average(INDUSTRY_AMOUNTS.grossRevenue, 4),
      loanShare: average(INDUSTRY_AMOUNTS.loans, 1),
    };
  return { sample: [labelOf(Math.min(...quarters)), labelOf(Math.max(...quarters))], losses, ...others };
}
