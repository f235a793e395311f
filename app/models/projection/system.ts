// All banks together.
import { pooled, type CapitalRatio } from '../../bank/ratios.ts';
import { lowestQuarter, quartersOf, type BankPath } from './bank-path.ts';
import { ratioAfter, type Growth } from './limits.ts';
import { LEADING_RATIOS, type LeadingRatio } from './position.ts';
import { addTo, totalOf, type Flows } from './roll-forward.ts';

/** A class's loans at the start, and its losses over the horizon: null where it has no rate. */
export interface ClassLosses {
  loans: number;
  losses: number | null;
}

export interface SystemPath {
  ratio: LeadingRatio;
  /** The banks that report that ratio. */
  members: BankPath[];
  /** Theirs, pooled, from quarter 0. */
  ratios: CapitalRatio[];
  low: number;
  /** From the first quarter: those of the members, and those of all the banks. */
  memberFlows: Flows[];
  flows: Flows[];
  /** Of all the banks, the largest loss first. */
  classes: Map<string, ClassLosses>;
}

/** The ratio that leads for most of the assets. */
export function systemRatio(banks: readonly BankPath[]): LeadingRatio {
  const sizes = LEADING_RATIOS.map(() => 0);
  for (const { position } of banks)
    sizes[LEADING_RATIOS.indexOf(position.leading)] += (position.assets ?? position.loans) || 1;
  return LEADING_RATIOS[sizes.indexOf(Math.max(...sizes))];
}

function lossesByClass(banks: readonly BankPath[]): SystemPath['classes'] {
  const classes: SystemPath['classes'] = new Map();
  for (const {
    position: { exposures },
    classLosses,
  } of banks)
    for (let at = 0; at < exposures.length; at++) {
      const [loanClass, amount] = exposures[at];
      const loss = classLosses[at];
      let own = classes.get(loanClass);
      if (!own) classes.set(loanClass, (own = { loans: 0, losses: null }));
      own.loans += amount;
      if (loss !== null) own.losses = (own.losses ?? 0) + loss;
    }
  return new Map([...classes].sort(([, a], [, b]) => (b.losses ?? 0) - (a.losses ?? 0)));
}

function flowsOf(banks: readonly BankPath[], horizon: number): Flows[] {
  const flows = Array.from({ length: horizon }, () => totalOf([]));
  for (const bank of banks) quartersOf(bank).forEach((quarter, at) => addTo(flows[at], quarter));
  return flows;
}

export function systemPath(
  banks: readonly BankPath[],
  ratio: LeadingRatio,
  growth: Growth[],
  horizon: number,
): SystemPath {
  const members = banks.filter(({ position }) => position.ratios[ratio]);
  const start = pooled(members.map(({ position }) => position.ratios[ratio] as CapitalRatio));
  const memberFlows = flowsOf(members, horizon);
  const others = flowsOf(
    banks.filter(({ position }) => !position.ratios[ratio]),
    horizon,
  );
  const ratios = growth.slice(0, horizon + 1).map((size, quarter) => {
    const { netIncome, dividends } = totalOf(memberFlows.slice(0, quarter));
    return ratioAfter(ratio, start, netIncome - dividends, size);
  });
  return {
    ratio,
    members,
    ratios,
    low: lowestQuarter(horizon, (quarter) => ratios[quarter].capital / ratios[quarter].base),
    memberFlows,
    flows: others.map((flows, at) => addTo(flows, memberFlows[at])),
    classes: lossesByClass(banks),
  };
}
