import { gap, type OrGap } from '../../bank/gap.ts';
import type { CapitalRatio } from '../../bank/ratios.ts';
import { isBreach } from '../../bank/rulebook.ts';
import { UNDER_COMMUNITY_RATIO } from '../../bank/rules.ts';
import { judge, type Verdict } from '../../bank/verdict.ts';
import { listed } from '../../display/format.ts';
import type { Entity } from '../../series/entities.ts';
import { limitsThrough, ratioAfter, ratiosAfter, type Growth } from './limits.ts';
import type { ProjectionOptions } from './options.ts';
import { ownLossRatio, USUAL_OWN_WEIGHT } from './own-losses.ts';
import type { LeadingRatio, Position } from './position.ts';
import { filled, LOOK_AHEAD, scaled, type Shocked } from './rates.ts';
import {
  largestShortfall,
  rollForward,
  totalOf,
  type Flows,
  type Plan,
  type Quarter,
} from './roll-forward.ts';
import type { Setting } from './setting.ts';

export type Status =
  | 'Insolvent'
  | 'Breach'
  | 'Under community ratio'
  | 'In buffer'
  | 'Partly tested'
  | 'Not assessed'
  | 'Passes';

export const isBelowMinimum = (status: Status): boolean =>
  status === 'Insolvent' || status === 'Breach' || status === 'Under community ratio';

/** One bank under one scenario. */
export interface BankPath {
  entity: Entity;
  position: Position;
  plan: Plan;
  growth: Growth[];
  /** The multiple of the shock. */
  severity: number;
  /** In capital since the start, from quarter 0. */
  changes: number[];
  total: Flows;
  /** Over the horizon, in the order of its exposures; null for a class that has no rate. */
  classLosses: (number | null)[];
  /** What its own recent losses multiply the rates by. */
  lossScale: number;
  /** The quarter in which its leading ratio is lowest; 0 if that never falls below the start. */
  low: number;
  /** In the quarter in which it is nearest to a minimum, or furthest below one. */
  verdict: Verdict;
  status: Status;
  capitalNeeded: number;
}

type LoanLosses = Pick<BankPath, 'classLosses' | 'lossScale'> & { losses: Shocked };

function loanLossesOf(
  position: Position,
  setting: Setting,
  growth: Growth[],
  ownWeight: number | null,
): LoanLosses {
  const { horizon, severity } = setting;
  const ratio = ownLossRatio(position, setting.calibration);
  const [ofEquations, ofGiven] = [ratio ** (ownWeight ?? USUAL_OWN_WEIGHT), ratio ** (ownWeight ?? 0)];
  const losses = { calm: filled(horizon + LOOK_AHEAD, 0), stressed: filled(horizon + LOOK_AHEAD, 0) };
  const classLosses = position.exposures.map(([loanClass, amount]) => {
    const rates = setting.ratesOf(position, loanClass);
    if (!rates) return null;
    const weight = amount * (rates.given ? ofGiven : ofEquations);
    let total = 0;
    for (let at = 0; at < horizon + LOOK_AHEAD; at++) {
      const exposed = weight * growth[at].assets;
      losses.calm[at] += exposed * rates.calm[at];
      losses.stressed[at] += exposed * rates.stressed[at];
      if (at < horizon) total += exposed * scaled(rates, at, severity);
    }
    return total;
  });
  return { losses, classLosses, lossScale: setting.economy ? ofEquations : ofGiven };
}

/** A yearly loss before provisions of more than this share of assets belongs to a bank that has since shrunk. */
const LARGEST_LASTING_LOSS = 0.05;

function revenueOf(
  position: Position,
  setting: Setting,
  growth: Growth[],
  options: ProjectionOptions,
): Shocked {
  const assets = position.assets ?? position.loans;
  const yearly = Math.max(
    position.revenue ?? options.assumed_revenue * assets,
    -LARGEST_LASTING_LOSS * assets,
  );
  const fall = setting.isBaseline ? null : options.revenue_fall;
  // A bank that is given no revenue has none to lose.
  const gross =
    yearly === 0
      ? 0
      : Math.max(0, position.grossRevenue ?? setting.calibration.equations.revenueYield * assets);
  // A loss before provisions is often a single event, or a business being wound up, so it halves each year.
  const lasting = (at: number): number => (yearly < 0 ? 0.5 ** ((at + 1) / 4) : 1);
  const calm = setting.revenueShock.map((_, at) => (growth[at].assets * lasting(at) * yearly) / 4);
  const stressed = calm.map((revenue, at) =>
    fall === null
      ? revenue + growth[at].assets * gross * setting.revenueShock[at]
      : revenue - fall * Math.abs(revenue),
  );
  return { calm, stressed };
}

function otherLossesOf(
  position: Position,
  { horizon, isBaseline }: Setting,
  options: ProjectionOptions,
): Shocked {
  const calm = filled(horizon, 0);
  if (isBaseline) return { calm, stressed: calm };
  const stressed = filled(
    horizon,
    (options.operational_loss * (position.assets ?? position.loans)) / horizon,
  );
  stressed[0] += options.trading_loss * position.tradingAssets;
  return { calm, stressed };
}

/** Working them out again is quicker than keeping them for thousands of banks. */
export const quartersOf = ({ plan, severity }: BankPath): Quarter[] => rollForward(plan, severity);

type Course = Pick<BankPath, 'position' | 'changes' | 'growth'>;

/** Undefined for a ratio that the bank does not report. */
export function ratioIn(
  { position, changes, growth }: Course,
  id: LeadingRatio,
  quarter: number,
): CapitalRatio | undefined {
  const start = position.ratios[id];
  return start && ratioAfter(id, start, changes[quarter], growth[quarter]);
}

export function leadingIn(course: Course, quarter: number): CapitalRatio {
  return ratioIn(course, course.position.leading, quarter) as CapitalRatio;
}

export function verdictIn({ position, changes, growth }: Course, quarter: number): Verdict {
  return judge(ratiosAfter(position, changes[quarter], growth[quarter]), position.bank.rules);
}

/** The first quarter, from 0, in which a value is at its lowest. */
export function lowestQuarter(horizon: number, valueIn: (quarter: number) => number): number {
  let [lowest, least] = [0, valueIn(0)];
  for (let quarter = 1; quarter <= horizon; quarter++) {
    const value = valueIn(quarter);
    if (value < least) [lowest, least] = [quarter, value];
  }
  return lowest;
}

function statusOf(verdict: Verdict, capitalLeft: number, capitalNeeded: number): Status {
  if (capitalLeft <= 0) return 'Insolvent';
  if (!verdict.deciding) return capitalNeeded > 0 ? 'Breach' : 'Not assessed';
  if (isBreach(verdict.level))
    return verdict.category === UNDER_COMMUNITY_RATIO ? 'Under community ratio' : 'Breach';
  if (verdict.retained) return 'In buffer';
  return verdict.untested.length ? 'Partly tested' : 'Passes';
}

export function projectBank(
  position: Position,
  setting: Setting,
  growth: Growth[],
  options: ProjectionOptions,
): OrGap<BankPath> {
  const { horizon } = setting;
  const { losses, classLosses, lossScale } = loanLossesOf(position, setting, growth, options.own_losses);
  if (classLosses.length && classLosses.every((loss) => loss === null))
    return gap(
      'missing_item',
      `The scenario gives no loss rate for what it holds (${listed(
        position.exposures.map(([name]) => name),
        4,
      )}).`,
      'add a rate for the class "all"',
    );
  const plan: Plan = {
    losses,
    revenue: revenueOf(position, setting, growth, options),
    otherLosses: otherLossesOf(position, setting, options),
    allowance: position.allowance,
    dividend: options.payouts === 'none' ? 0 : position.dividends / 4,
    restrictsDividends: options.payouts === 'restricted',
    taxRate: options.tax_rate,
    limits: limitsThrough(position, growth, horizon, options.book_leverage_limit),
  };
  const quarters = rollForward(plan, setting.severity);
  const changes = [0, ...quarters.map(({ change }) => change)];
  const course = { position, changes, growth };
  const low = lowestQuarter(horizon, (quarter) => {
    const { capital, base } = leadingIn(course, quarter);
    return capital / base;
  });
  const tightest = lowestQuarter(horizon, (quarter) => changes[quarter] - plan.limits[quarter].minimum);
  const verdict = verdictIn(course, tightest);
  const capitalNeeded = largestShortfall(plan, quarters);
  return {
    entity: position.entity,
    position,
    changes,
    growth,
    plan,
    severity: setting.severity,
    total: totalOf(quarters),
    classLosses,
    lossScale,
    low,
    verdict,
    status: statusOf(verdict, leadingIn(course, low).capital, capitalNeeded),
    capitalNeeded,
  };
}
