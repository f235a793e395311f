// How a bank's own recent losses scale the industry's rates.
import { banksOn } from '../../bank/banks.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ALL_LOANS, ASSETS, type FedTest } from '../../series/documents-projection.ts';
import type { Calibration } from './calibration.ts';
import { equationFor } from './equations.ts';
import type { ProjectionOptions } from './options.ts';
import { loanClassesIn, positionOf, type Position } from './position.ts';

export const USUAL_OWN_WEIGHT = 0.5;

/** One year of losses says little, so a bank's own count as no less than a quarter of the industry's, and no more than four times. */
const FURTHEST_FROM_INDUSTRY = 4;

/** A bank's recent charge-offs over those that its mix of loans implies; 1 where it reports none. */
export function ownLossRatio(
  { chargeOffs, exposures, day }: Position,
  { equations, recentRate }: Calibration,
): number {
  let implied = 0;
  for (const [loanClass, amount] of exposures) {
    const share = loanClass === ASSETS ? equations.loanShare : 1;
    implied += share * amount * Math.max(0, recentRate(equationFor(equations, loanClass), day));
  }
  if (chargeOffs === undefined || implied <= 0) return 1;
  return Math.min(FURTHEST_FROM_INDUSTRY, Math.max(1 / FURTHEST_FROM_INDUSTRY, chargeOffs / implied));
}

/**
 * The Fed's rates are those of the firms that it tested, and not of the average bank. So each is divided by
 * those firms' mean scale, if most of them are in the workspace. Only their filings are read, and none of their results.
 */
export function ratesForAverageBank(
  { firms, lossRates }: FedTest,
  calibration: Calibration,
  { lag, own_losses }: ProjectionOptions,
  data: Dataset,
): Record<string, number> {
  const ids = new Set(firms.map(({ rssd }) => rssd));
  const tested = data.firms.filter(({ identifiers, key }) => ids.has(identifiers.rssd ?? key));
  const classes = loanClassesIn(data.measures);
  const positions = banksOn(data, { lag }, tested).flatMap((bank) => {
    const position = positionOf(bank, classes);
    return failed(position) ? [] : [position];
  });
  if (2 * positions.length <= ids.size) return lossRates;
  const meanScale = (loanClass: string): number => {
    let [loans, scaled] = [0, 0];
    for (const position of positions)
      for (const [name, amount] of position.exposures) {
        if (name !== loanClass && loanClass !== ALL_LOANS) continue;
        loans += amount;
        scaled += amount * ownLossRatio(position, calibration) ** (own_losses ?? USUAL_OWN_WEIGHT);
      }
    return loans ? scaled / loans : 1;
  };
  return Object.fromEntries(Object.entries(lossRates).map(([name, rate]) => [name, rate / meanScale(name)]));
}
