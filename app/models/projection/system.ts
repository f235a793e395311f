// All banks together.
import { pooled, type CapitalRatio } from '../../bank/ratios.ts';
import { sum } from '../../math/statistics.ts';
import { lowestQuarter, ratioIn, type BankPath } from './bank-path.ts';
import { LEADING_RATIOS, type LeadingRatio } from './position.ts';
import { totalOf, type Flows } from './roll-forward.ts';

export interface SystemPath {
  ratio: LeadingRatio;
  /** The banks that report that ratio. */
  members: BankPath[];
  /** Theirs, pooled, from quarter 0. */
  ratios: CapitalRatio[];
  low: number;
  /** Of all the banks, from the first quarter. */
  flows: Flows[];
}

/** The ratio that leads for most of the assets. */
export function systemRatio(banks: readonly BankPath[]): LeadingRatio {
  const sizes = LEADING_RATIOS.map((id) =>
    sum(
      banks.map(({ position }) => (position.leading === id ? (position.assets ?? position.loans) || 1 : 0)),
    ),
  );
  return LEADING_RATIOS[sizes.indexOf(Math.max(...sizes))];
}

export function systemPath(banks: readonly BankPath[], ratio: LeadingRatio, horizon: number): SystemPath {
  const members = banks.filter(({ position }) => position.ratios[ratio]);
  const ratios = Array.from({ length: horizon + 1 }, (_, quarter) =>
    pooled(members.map((bank) => ratioIn(bank, ratio, quarter) as CapitalRatio)),
  );
  return {
    ratio,
    members,
    ratios,
    low: lowestQuarter(horizon, (quarter) => ratios[quarter].capital / ratios[quarter].base),
    flows: Array.from({ length: horizon }, (_, at) => totalOf(banks.map(({ quarters }) => quarters[at]))),
  };
}

/** Each class's loans at the start and its losses over the horizon; null where it has no rate. */
export function lossesByClass(
  banks: readonly BankPath[],
): Map<string, { loans: number; losses: number | null }> {
  const classes = new Map<string, { loans: number; losses: number | null }>();
  for (const { position, classLosses } of banks)
    position.exposures.forEach(([loanClass, amount], at) => {
      const own = classes.get(loanClass) ?? { loans: 0, losses: null };
      const loss = classLosses[at];
      own.loans += amount;
      if (loss !== null) own.losses = (own.losses ?? 0) + loss;
      classes.set(loanClass, own);
    });
  return classes;
}
