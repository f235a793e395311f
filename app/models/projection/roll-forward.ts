import { allowedDividend, type Limits } from './limits.ts';
import { LOOK_AHEAD, scaled, type Shocked } from './rates.ts';

/** All that decides one bank's path. Amounts are in millions, for each coming quarter. */
export interface Plan {
  /** They run `LOOK_AHEAD` quarters past the horizon. */
  losses: Shocked;
  revenue: Shocked;
  /** Trading and operational losses. */
  otherLosses: Shocked;
  /** At the start. A bank that reports none provides for each loss as it comes. */
  allowance: number | undefined;
  dividend: number;
  restrictsDividends: boolean;
  taxRate: number;
  /** From quarter 0. */
  limits: Limits[];
}

export interface Quarter {
  revenue: number;
  loanLosses: number;
  provisions: number;
  otherLosses: number;
  tax: number;
  netIncome: number;
  dividends: number;
  allowance: number;
  /** In capital, since the start. */
  change: number;
}

export type Flows = Omit<Quarter, 'allowance' | 'change'>;

/** A large multiple of a recovery is no gain; only a rate that was given as negative is one. */
function lossIn(losses: Shocked, at: number, multiple: number): number {
  return Math.max(scaled(losses, at, multiple), Math.min(0, multiple * losses.stressed[at]));
}

/** The quarters from the first, under a multiple of the shock. */
export function rollForward(plan: Plan, multiple: number): Quarter[] {
  const quarters: Quarter[] = [];
  let [held, profitSoFar, taxSoFar, change] = [plan.allowance ?? 0, 0, 0, 0];
  for (let at = 0; at < plan.revenue.stressed.length; at++) {
    const loanLosses = lossIn(plan.losses, at, multiple);
    let coming = 0;
    for (let ahead = 1; ahead <= LOOK_AHEAD; ahead++) coming += lossIn(plan.losses, at + ahead, multiple);
    // What was built up may be released; what the bank started with may not.
    const allowance = plan.allowance === undefined ? 0 : Math.max(plan.allowance, coming);
    const provisions = loanLosses + allowance - held;
    const revenue = scaled(plan.revenue, at, multiple);
    const otherLosses = scaled(plan.otherLosses, at, multiple);
    const pretax = revenue - provisions - otherLosses;
    profitSoFar += pretax;
    const tax = plan.taxRate * Math.max(0, profitSoFar) - taxSoFar;
    const netIncome = pretax - tax;
    const dividends = plan.restrictsDividends
      ? allowedDividend(plan.dividend, change + netIncome, netIncome, plan.limits[at + 1])
      : plan.dividend;
    held = allowance;
    taxSoFar += tax;
    change += netIncome - dividends;
    quarters.push({
      revenue,
      loanLosses,
      provisions,
      otherLosses,
      tax,
      netIncome,
      dividends,
      allowance,
      change,
    });
  }
  return quarters;
}

export function addTo(total: Flows, flows: Flows): Flows {
  total.revenue += flows.revenue;
  total.loanLosses += flows.loanLosses;
  total.provisions += flows.provisions;
  total.otherLosses += flows.otherLosses;
  total.tax += flows.tax;
  total.netIncome += flows.netIncome;
  total.dividends += flows.dividends;
  return total;
}

export function totalOf(quarters: readonly Flows[]): Flows {
  return quarters.reduce(addTo, {
    revenue: 0,
    loanLosses: 0,
    provisions: 0,
    otherLosses: 0,
    tax: 0,
    netIncome: 0,
    dividends: 0,
  });
}

/** Less than this, in millions, is the noise of binary arithmetic. */
const NOISE = 1e-9;

/** The capital that it would have to start with, beyond its own, to meet its minimums in every quarter; with payouts as projected. */
export function largestShortfall({ limits }: Plan, quarters: readonly Quarter[]): number {
  let largest = limits[0].minimum;
  for (let at = 0; at < quarters.length; at++)
    largest = Math.max(largest, limits[at + 1].minimum - quarters[at].change);
  return largest > NOISE ? largest : 0;
}

export const LARGEST_MULTIPLE = 10;
const STEPS_IN_ONE = 100;

/** The smallest multiple of the shock, in hundredths, that takes the bank below a minimum; null if ten times does not. */
export function breakingMultiple(plan: Plan): number | null {
  const breaks = (steps: number): boolean =>
    largestShortfall(plan, rollForward(plan, steps / STEPS_IN_ONE)) > 0;
  // Starting from the scenario itself keeps the answer in step with the bank's verdict.
  let [safe, broken] = breaks(STEPS_IN_ONE)
    ? [-1, STEPS_IN_ONE]
    : [STEPS_IN_ONE, LARGEST_MULTIPLE * STEPS_IN_ONE];
  if (safe > 0 && !breaks(broken)) return null;
  while (broken - safe > 1) {
    const middle = (safe + broken) >> 1;
    if (breaks(middle)) broken = middle;
    else safe = middle;
  }
  return broken / STEPS_IN_ONE;
}
