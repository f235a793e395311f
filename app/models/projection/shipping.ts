import { dataProblem } from '../../errors.ts';
import { isPriceIndex, VARIABLES, type Quarterly } from '../../series/documents-projection.ts';
import type { Equations, Levels } from './equations.ts';
import { classesIn, estimate } from './estimate.ts';
import { pastValues, yearOfRates } from './record.ts';

/** All that the product knows of the past with no file. */
export interface Shipped {
  equations: Equations;
  /** The industry's loss rates in the year to each quarter, in basis points, from the first quarter of `firstYear`. */
  recentLosses: { firstYear: number; classes: Record<string, number[]> };
  /** The levels at the end of 2007 and in each later quarter. Prices start at 100. */
  crisis: Levels;
}

const FIRST_YEAR = 2001;
const CRISIS = { origin: 4 * 2007 + 3, quarters: 16 };

const rounded = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, (_, own) => (typeof own === 'number' ? Number(own.toPrecision(5)) : own)));

/** What `shipped.ts` holds, from the FDIC's totals and the Fed's history. */
export function toShip(industryDocuments: Quarterly[], historyDocuments: Quarterly[]): Shipped {
  const [industry, history] = [pastValues(industryDocuments), pastValues(historyDocuments)];
  const classes = classesIn(industry);
  const { revenue, revenueYield, loanShare, ...rest } = estimate(industry, history);
  if (!revenue || !revenueYield || !loanShare || classes.length === 0)
    throw dataProblem('Give the FDIC’s whole workbook of time series, and the Fed’s domestic history.');
  const last = Math.max(...(industry.get(classes[0])?.keys() ?? []));
  const years = Array.from({ length: last - 4 * FIRST_YEAR + 1 }, (_, at) =>
    yearOfRates(industry, classes, 4 * FIRST_YEAR + at),
  );
  const { unemployment, housePrices, propertyPrices, spread } = VARIABLES;
  const crisis = [unemployment, housePrices, propertyPrices, spread].map((variable) => {
    const level = (at: number): number => history.get(variable)?.get(CRISIS.origin + at) ?? NaN;
    const scale = isPriceIndex(variable) ? 100 / level(0) : 1;
    return [
      variable,
      Array.from({ length: CRISIS.quarters + 1 }, (_, at) => Number((scale * level(at)).toFixed(1))),
    ];
  });
  return rounded({
    equations: { ...rest, revenue, revenueYield, loanShare },
    recentLosses: {
      firstYear: FIRST_YEAR,
      classes: Object.fromEntries(
        classes.map((name) => [name, years.map((rates) => Math.round(1e4 * rates[name]))]),
      ),
    },
    crisis: Object.fromEntries(crisis),
  });
}
