// The industry's loss rates and revenue under an economic scenario.
import { sum } from '../../math/statistics.ts';
import type { Day } from '../../series/dates.ts';
import { ALL_LOANS, ASSETS } from '../../series/documents-projection.ts';
import type { Calibration } from './calibration.ts';
import type { Economy } from './economy.ts';
import { equationFor, extended, simulate, type Levels } from './equations.ts';
import { USUAL_QUARTERS } from './options.ts';
import { LOOK_AHEAD, remembered, type ClassRates, type RateSource, type Shocked } from './rates.ts';

/**
 * Makes the tested scenario give the Fed's rate. It is the shock that is enlarged, so that a baseline
 * stays mild; only where there is no shock to enlarge, or the Fed's rate is lower, is the whole path scaled.
 */
function towards(rate: number, tested: Shocked, own: Shocked): Shocked {
  const [calm, stressed] = [tested.calm, tested.stressed].map((path) => sum(path.slice(0, USUAL_QUARTERS)));
  if (rate > stressed && stressed > calm) {
    const times = (rate - calm) / (stressed - calm);
    const enlarged = own.stressed.map((value, at) =>
      Math.max(0, own.calm[at] + times * (value - own.calm[at])),
    );
    return { calm: own.calm, stressed: enlarged };
  }
  const scale = (path: number[]): number[] =>
    path.map((value) => (stressed > 0 ? (value * rate) / stressed : rate / USUAL_QUARTERS));
  return { calm: scale(own.calm), stressed: scale(own.stressed) };
}

function classRates(
  calibration: Calibration,
  economy: Economy,
  loanClass: string,
  day: Day,
  quarters: number,
): ClassRates {
  const { equations, target } = calibration;
  const name = equationFor(equations, loanClass);
  const path = (levels: Levels, length: number): number[] =>
    simulate(equations.losses[name], calibration.recentRate(name, day), levels, length).map(
      (rate) => Math.max(0, rate) / 4,
    );
  const under = (levels: Levels, length: number): Shocked => ({
    calm: path({}, length),
    stressed: path(levels, length),
  });
  const fedRate = target?.rates[name];
  const plain = under(economy.levels, quarters);
  let { calm, stressed } =
    target && fedRate !== undefined ? towards(fedRate, under(target.levels, USUAL_QUARTERS), plain) : plain;
  for (const { variable, size } of economy.effects.filter((own) =>
    [loanClass, ALL_LOANS].includes(own.loanClass),
  )) {
    const levels = extended(economy.levels[variable], quarters);
    stressed = stressed.map((rate, at) => rate + (size * (levels[at + 1] - levels[0])) / 4);
  }
  const share = loanClass === ASSETS ? equations.loanShare : 1;
  [calm, stressed] = [calm, stressed].map((rates) => rates.map((rate) => share * Math.max(0, rate)));
  return { calm, stressed, given: false };
}

export function economicRates(calibration: Calibration, economy: Economy, horizon: number): RateSource {
  const ratesOn = remembered((loanClass, day) =>
    classRates(calibration, economy, loanClass, day, horizon + LOOK_AHEAD),
  );
  return ({ day }, loanClass) => ratesOn(loanClass, day);
}

/** What the scenario adds to each quarter's revenue, as a share of the yearly gross revenue. It is zero or less. */
export function revenueShock({ equations }: Calibration, { levels }: Economy, horizon: number): number[] {
  const { revenue, revenueYield } = equations;
  return simulate({ ...revenue, constant: 0 }, 0, levels, horizon).map(
    (change) => Math.min(0, change) / revenueYield / 4,
  );
}
